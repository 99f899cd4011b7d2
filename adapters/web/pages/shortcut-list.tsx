import type { JSX } from 'preact';
import { Dialog, openDialog } from '../controls/dialog.js';

const SHORTCUTS = {
  Anywhere: [
    ['Ctrl K', 'Go to a #room or a @person, or search'],
    ['Alt ↑ ↓', 'The room above or below'],
    ['Alt Shift ↑ ↓', 'The next room with something unread'],
    ['Ctrl /', 'This list'],
  ],
  'While writing': [
    ['Enter', 'Send'],
    ['Shift Enter', 'New line'],
    ['↑', 'Edit your last message'],
    ['Ctrl ↑', 'Go to the messages'],
    ['Esc', 'Drop the reply, close the thread, or go to the latest'],
  ],
  'On a message': [
    ['↑ ↓', 'The one above or below'],
    ['+', 'React'],
    ['R', 'Reply'],
    ['T', 'Open its thread'],
    ['E', 'Edit'],
    ['L', 'Copy its link'],
    ['U', 'Mark unread from here'],
    ['P', 'Pin or unpin'],
    ['Delete', 'Delete'],
    ['Esc', 'Back to writing'],
  ],
} as const;

export function showShortcuts(): void {
  openDialog(<ShortcutsDialog />);
}

function ShortcutsDialog(): JSX.Element {
  return (
    <Dialog title="Keyboard shortcuts">
      {Object.entries(SHORTCUTS).map(([where, shortcuts]) => (
        <section key={where}>
          <h3>{where}</h3>
          <dl class="shortcuts">
            {shortcuts.map(([keys, effect]) => (
              <div key={keys}>
                <dt>
                  {keys.split(' ').map((key) => (
                    <kbd key={key}>{key}</kbd>
                  ))}
                </dt>
                <dd>{effect}</dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </Dialog>
  );
}
