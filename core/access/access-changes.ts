import type { Batch } from '../ledger/batch.js';
import type { Caller } from '../model/caller.js';
import type { LossReason } from '../model/events.js';
import type { RoomId, UserId } from '../model/ids.js';
import type { Room, User } from '../model/records.js';
import { isIn, isShown } from './access.js';
import { announceListing, settlePresence } from './presence.js';

export interface AccessCause {
  readonly caller?: Caller;
  /** An explicit add or a rejoin. */
  readonly added?: boolean;
  readonly reason?: LossReason;
}

/** Runs `change`, then announces which of these users gained or lost which of these rooms by it. */
export function changeAccess(
  batch: Batch,
  affected: { readonly users: readonly User[]; readonly rooms: readonly Room[] },
  { caller, added = false, reason = 'access' }: AccessCause,
  change: () => void,
): void {
  const { directory } = batch;
  /** Those of the users who are in the room, each with whether they show among its people. */
  const whoIsIn = (id: RoomId): Map<UserId, boolean> => {
    const room = directory.room(id);
    const users = affected.users.map((user) => directory.user(user.id)).filter((user) => isIn(directory, user, room));
    return new Map(users.map((user) => [user.id, isShown(directory, user, room)]));
  };

  const rooms = affected.rooms.map(({ id }) => ({ room: id, before: whoIsIn(id) }));
  change();
  for (const { room, before } of rooms) {
    const after = whoIsIn(room);
    const [lost, gained] = [onlyIn(before, after), onlyIn(after, before)];
    const cause = { room, by: caller?.user, origin: caller?.session };
    if (lost.users.length > 0) batch.emit({ type: 'room-lost', ...cause, ...lost, reason });
    if (gained.users.length > 0) batch.emit({ type: 'room-gained', ...cause, ...gained, added });
    settleAccess(batch, directory.room(room), [...lost.users, ...gained.users]);
    if (!added)
      announceListing(
        batch,
        gained.users.filter((user) => after.get(user)),
        [directory.room(room)],
        true,
      );
  }
}

function onlyIn(these: Map<UserId, boolean>, others: Map<UserId, boolean>): { users: UserId[]; unlisted?: UserId[] } {
  const users = [...these.keys()].filter((user) => !others.has(user));
  const unlisted = users.filter((user) => !these.get(user));
  return unlisted.length > 0 ? { users, unlisted } : { users };
}

/** Lets the sessions and the presence of these users follow their new access to the room. */
export function settleAccess(batch: Batch, room: Room, users: readonly UserId[]): void {
  const { directory } = batch;
  for (const user of users.map((id) => directory.user(id))) {
    if (!isIn(directory, user, room)) {
      for (const session of [...directory.sessionsByUser.get(user.id)]) {
        if (session.receives === 'all' || !session.receives.includes(room.id)) continue;
        batch.save('session', { ...session, receives: session.receives.filter((id) => id !== room.id) });
      }
    }
    settlePresence(batch, user, room);
  }
}
