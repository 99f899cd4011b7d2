import type { Room } from '../api/shapes.js';
import { openDialog, openedDialog } from '../controls/dialog.js';
import { handleKey, isTyping } from '../controls/keys.js';
import { showShortcuts } from '../pages/shortcut-list.js';
import { hasNews } from '../state/attention.js';
import { closeDrawer, isDrawerOpen, navigate, openRoomId, roomPath, searchPath } from '../state/route.js';
import { sections } from './sections.js';
import { Switcher } from './switcher.js';

export function runShortcut(event: KeyboardEvent): void {
  if (openedDialog.value) return;
  handleKey(event, {
    'Ctrl+k': () => openDialog(<Switcher />),
    'Ctrl+/': showShortcuts,
    'Alt+ArrowUp': () => step(-1),
    'Alt+ArrowDown': () => step(1),
    'Alt+Shift+ArrowUp': () => step(-1, hasNews),
    'Alt+Shift+ArrowDown': () => step(1, hasNews),
    '/': !isTyping(event) && (() => navigate(searchPath())),
    '?': !isTyping(event) && showShortcuts,
    Escape: isDrawerOpen.value && closeDrawer,
  });
}

function step(direction: 1 | -1, isWanted: (room: Room) => boolean = () => true): void {
  const { calling, starred, direct, others } = sections.value;
  const rooms = [...calling, ...starred, ...direct, ...others];
  if (direction === -1) rooms.reverse();
  const here = rooms.findIndex(({ id }) => id === openRoomId());
  const next = [...rooms.slice(here + 1), ...rooms.slice(0, Math.max(here, 0))].find(isWanted);
  if (next) navigate(roomPath(next.id));
}
