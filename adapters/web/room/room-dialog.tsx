import type { JSX } from 'preact';
import { request } from '../api/request.js';
import type { Room } from '../api/shapes.js';
import { closeDialog, confirmFirst, Dialog, openDialog } from '../controls/dialog.js';
import { goOutOf, setArchived } from '../state/room-actions.js';
import { manages, moderates, rooms, titleOf } from '../state/rooms.js';
import { attempt } from '../state/toast.js';
import { LeaveDialog } from './leave-dialog.js';
import { RoomPreferences } from './room-preferences.js';
import { Facts, Settings } from './room-settings.js';

export function RoomDialog({ id }: { id: string }): JSX.Element {
  const room = rooms.value.get(id);
  if (!room) return <Dialog title="Room settings">You are no longer in this room.</Dialog>;
  return (
    <Dialog title={titleOf(room)}>
      <RoomPreferences room={room} />
      <div class="dialog-foot stack">{manages(room) ? <Settings room={room} /> : <Facts room={room} />}</div>
      <p class="quiet">
        In other clients and for bots, this room's handle is <code>{room.handle}</code>
      </p>
      <div class="dialog-foot buttons">
        <button class="button" onClick={() => openDialog(<LeaveDialog room={room} />)}>
          Leave room
        </button>
        {moderates(room) && (
          <button
            class="button"
            onClick={() => (room.archived ? attempt(setArchived(room, false).then(closeDialog)) : archive(room))}
          >
            {room.archived ? 'Unarchive room' : 'Archive room'}
          </button>
        )}
        {manages(room) && (
          <button class="button" onClick={() => remove(room)}>
            Delete room
          </button>
        )}
      </div>
    </Dialog>
  );
}

function archive(room: Room): void {
  confirmFirst({
    title: `Archive ${titleOf(room)}?`,
    consequence: 'It leaves the sidebar for everyone, and can only be read. Search and “Browse rooms” still find it.',
    action: 'Archive',
    run: () => setArchived(room, true),
  });
}

function remove(room: Room): void {
  confirmFirst({
    title: `Delete ${titleOf(room)}?`,
    consequence: 'It goes for everyone, and its name is free again. Only a room without messages can be deleted.',
    action: 'Delete',
    run: () => request('DELETE', `/channels/${room.id}`).then(() => goOutOf(room)),
  });
}
