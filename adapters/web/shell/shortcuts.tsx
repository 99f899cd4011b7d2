import type { Room } from '../api/shapes.js';
import { openDialog, openedDialog } from '../controls/dialog.js';
import { handleKey, isTyping } from '../controls/keys.js';
import { showShortcuts } from '../pages/shortcut-list.js';
import { readingOf } from '../state/readings.js';
import { sortedRooms } from '../state/rooms.js';
import { navigate, openRoomId, roomPath, searchPath } from '../state/route.js';
import { isDrawerOpen } from '../state/screen.js';
import { Switcher } from './switcher.js';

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
