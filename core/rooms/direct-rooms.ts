import { changeAccess } from '../access/access-changes.js';
import type { Batch } from '../ledger/batch.js';
import type { Directory } from '../model/directory.js';
import type { Room, User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';

// What sets the room of two people apart from a private one.

/** The newest, since format 1 could hold several. It also let one remove the other, and such a room is not theirs. */
export function directRoomOf(directory: Directory, one: User, other: User): Room | undefined {
  const rooms = Array.from(directory.standingsByUser.get(one.id), ({ room }) => directory.room(room));
  const isTheirs = ({ id, pair = [], deleted }: Room): boolean =>
    !deleted &&
    pair.includes(one.id) &&
    pair.includes(other.id) &&
    pair.every((user) => directory.membership(id, user).standing !== 'removed');
  return rooms.filter(isTheirs).sort((a, b) => b.id - a.id)[0];
}

/** A direct room comes back to whoever left it, with the next message or when they open it. */
export function bringBack(batch: Batch, room: Room, by: User, users = room.pair ?? []): void {
  const { directory } = batch;
  for (const user of users) {
    const membership = directory.membership(room.id, user);
    if (membership.standing !== 'left') continue;
    changeAccess(
      batch,
      { users: [directory.user(user)], rooms: [room] },
      { caller: { user: by.id }, added: true },
      () => batch.save('membership', { ...membership, standing: 'added' }),
    );
  }
}

/** What was said to one person is not theirs to show to a third. */
export async function refuseIfOthersWrote(batch: Batch, room: Room, user: User): Promise<void> {
  const store = await batch.stored();
  if ((await store.findMessages({ room: room.id, notBy: user.id, from: 'newest', limit: 1 })).length > 0) {
    throw new Refusal(
      'forbidden',
      'Nobody can be added to a direct room once the other has written there; make a new room',
    );
  }
}
