import { signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { catchBack } from '../state/route.js';
import { Form } from './form.js';
import { IconButton } from './icon.js';

/** There is one at a time. */
export const openedDialog = signal<JSX.Element | undefined>();

export function openDialog(dialog: JSX.Element): void {
  openedDialog.value = dialog;
}

export function closeDialog(): void {
  openedDialog.value = undefined;
}

export function Dialog({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    const release = catchBack(() => closeDialog());
    return () => {
      release();
      // Closing, unlike removing, gives the focus back to where it was.
      dialog?.close();
    };
  }, []);

  return (
    <dialog
      ref={element}
      aria-labelledby={titleId}
      onCancel={closeDialog}
      onMouseDown={({ target, currentTarget, detail }) => {
        // The second click of a double click was meant for the button that opened it.
        if (target === currentTarget && detail < 2) closeDialog();
      }}
    >
      <div class="dialog-body">
        <h2 id={titleId}>
          <bdi>{title}</bdi>
        </h2>
        {children}
        <IconButton icon="close" label="Close" onClick={closeDialog} />
      </div>
    </dialog>
  );
}

interface Question {
  title: string;
  consequence: ComponentChildren;
  action: string;
  run: () => Promise<unknown>;
}

/** Asks before something that is hard to undo. */
export function confirmFirst({ title, consequence, action, run }: Question): void {
  openDialog(
    <Dialog key={title} title={title}>
      <Form action={action} isDangerous onCancel={closeDialog} onSubmit={() => run().then(closeDialog)}>
        <p>{consequence}</p>
      </Form>
    </Dialog>,
  );
}
