import type { JSX } from 'preact';
import type { Room } from '../api/shapes.js';
import { Dialog, openDialog, openedDialog } from '../controls/dialog.js';
import { handleKey, isTyping } from '../controls/keys.js';
import { sortedRooms } from '../state/directory.js';
import { readingOf } from '../state/readings.js';
import { navigate, openRoomId, roomPath, searchPath } from '../state/route.js';
import { isDrawerOpen } from '../state/screen.js';
import { Switcher } from './switcher.js';

const SHORTCUTS = {
  Anywhere: [
    ['Ctrl K', 'Go to a room or a person, or search'],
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
    ['R', 'Reply'],
    ['T', 'Open its thread'],
    ['E', 'Edit'],
    ['L', 'Copy its link'],
    ['Delete', 'Delete'],
    ['Esc', 'Back to writing'],
  ],
} as const;

export function runShortcut(event: KeyboardEvent): void {
  if (openedDialog.value) return;
  const isUnread = ({ id }: Room): boolean => readingOf(id).unread > 0;
  handleKey(event, {
    'Ctrl+k': () => openDialog(<Switcher />),
    'Ctrl+/': showShortcuts,
    'Alt+ArrowUp': () => step(-1),
    'Alt+ArrowDown': () => step(1),
    'Alt+Shift+ArrowUp': () => step(-1, isUnread),
    'Alt+Shift+ArrowDown': () => step(1, isUnread),
    '/': !isTyping(event) && (() => navigate(searchPath())),
    '?': !isTyping(event) && showShortcuts,
    Escape: isDrawerOpen.value && (() => (isDrawerOpen.value = false)),
  });
}

function step(direction: 1 | -1, isWanted: (room: Room) => boolean = () => true): void {
  const rooms = direction === 1 ? sortedRooms.value : sortedRooms.value.toReversed();
  const here = rooms.findIndex(({ id }) => id === openRoomId());
  const next = [...rooms.slice(here + 1), ...rooms.slice(0, Math.max(here, 0))].find(isWanted);
  if (next) navigate(roomPath(next.id));
}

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
