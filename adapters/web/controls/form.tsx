import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useState } from 'preact/hooks';
import { reasonOf } from '../api/failure.js';
import { attempt } from '../state/toast.js';
import { Reason } from './placeholders.js';
import { useSinglePress } from './single-press.js';

interface FormProps {
  action: string;
  /** What it throws is shown. So is a string that it gives, as a success. */
  onSubmit: (field: (name: string) => string, form: HTMLFormElement) => Promise<unknown>;
  isDangerous?: boolean;
  onCancel?: () => void;
  children?: ComponentChildren;
}

export function Form({ action, onSubmit, isDangerous, onCancel, children }: FormProps): JSX.Element {
  const [state, setState] = useState<{ failure?: string; success?: string }>({});

  const { isBusy, run } = useSinglePress();

  async function submit(form: HTMLFormElement): Promise<void> {
    const data = new FormData(form);
    setState({});
    const outcome = await onSubmit((name) => (data.get(name) as string | null) ?? '', form);
    setState({ success: typeof outcome === 'string' ? outcome : undefined });
  }

  return (
    <form
      class="form"
      onSubmit={(event) => {
        event.preventDefault();
        run(() => submit(event.currentTarget)).catch((error: unknown) => setState({ failure: reasonOf(error) }));
      }}
    >
      {children}
      <Reason text={state.failure} />
      <div class="form-end">
        <button class={isDangerous ? 'button danger' : 'button primary'} aria-disabled={isBusy}>
          {action}
        </button>
        {onCancel && (
          <button type="button" class="button" onClick={onCancel}>
            Cancel
          </button>
        )}
        <span class="success" role="status">
          {state.success}
        </span>
      </div>
    </form>
  );
}

/** A button that asks something of the server, with no form around it. */
export function ActionButton({
  action,
  children,
}: {
  action: () => Promise<unknown>;
  children: ComponentChildren;
}): JSX.Element {
  const { isBusy, run } = useSinglePress();
  return (
    <button type="button" class="button" aria-disabled={isBusy} onClick={() => attempt(run(action))}>
      {children}
    </button>
  );
}

interface FieldProps {
  label: string;
  name: string;
  hint?: string;
  initial?: string;
  autocomplete?: 'off' | 'username' | 'nickname' | 'current-password' | 'new-password';
  isOptional?: boolean;
  wantsFocus?: boolean;
}

export function Field({
  label,
  name,
  hint,
  initial,
  autocomplete = 'off',
  isOptional,
  wantsFocus,
}: FieldProps): JSX.Element {
  const id = useId();
  useLayoutEffect(() => {
    if (wantsFocus) document.getElementById(id)?.focus();
  }, []);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        name={name}
        {...(autocomplete.endsWith('password') ? { type: 'password' } : { type: 'text' })}
        dir="auto"
        defaultValue={initial}
        autocomplete={autocomplete}
        autocapitalize="off"
        required={!isOptional}
        aria-describedby={hint && `${id}-hint`}
      />
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}
