import { idsOf, isIn } from './access.js';
import type { Batch } from './batch.js';
import type { Caller } from './caller.js';
import type { LossReason } from './events.js';
import type { RoomId, UserId } from './ids.js';
import { settlePresence } from './presence.js';
import type { Room, User } from './records.js';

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
  const whoIsIn = (room: RoomId): UserId[] =>
    idsOf(affected.users).filter((user) => isIn(directory, directory.user(user), directory.room(room)));

  const before = affected.rooms.map(({ id }) => ({ room: id, were: new Set(whoIsIn(id)) }));
  change();
  for (const { room, were } of before) {
    const gained = whoIsIn(room).filter((user) => !were.delete(user));
    const lost = [...were];
    const cause = { room, by: caller?.user, origin: caller?.session };
    if (lost.length > 0) batch.emit({ type: 'room-lost', ...cause, users: lost, reason });
    if (gained.length > 0) batch.emit({ type: 'room-gained', ...cause, users: gained, added });
    settleAccess(batch, directory.room(room), [...lost, ...gained]);
  }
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
