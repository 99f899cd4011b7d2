import type { Batch } from '../ledger/batch.js';
import type { Caller } from '../model/caller.js';
import type { LossReason } from '../model/events.js';
import type { RoomId, Seq, UserId } from '../model/ids.js';
import { NO_EXCEPTIONS } from '../model/read-state.js';
import { directPeople, type Role, type Room, type User } from '../model/records.js';
import { isIn, isShown } from './access.js';
import { announceListing } from './announcements.js';
import { changePresence, isCrowded } from './presence.js';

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
  const users = affected.users.map(({ id }) => id);
  /** Those of the users who are in the room, each with whether the others are told if that changes. */
  const whoIsIn = (id: RoomId): Map<UserId, boolean> => {
    const room = directory.room(id);
    // One change of role would otherwise be told to everyone, once for each room.
    // The people of a direct room never change, whoever has put it out of sight.
    const isQuiet = (!added && reason === 'access' && isCrowded(batch, room)) || directPeople(room) !== undefined;
    const inside = users.map((user) => directory.user(user)).filter((user) => isIn(directory, user, room));
    return new Map(inside.map((user) => [user.id, !isQuiet && isShown(directory, user, room)]));
  };

  const rooms = affected.rooms.map(({ id }) => ({ room: id, before: whoIsIn(id) }));
  changePresence(
    batch,
    users,
    affected.rooms.map(({ id }) => directory.room(id)),
    () => {
      change();
      for (const { room, before } of rooms) {
        exitLost(batch, directory.room(room));
        const after = whoIsIn(room);
        const [lost, gained] = [onlyIn(before, after), onlyIn(after, before)];
        const cause = { room, by: caller?.user, origin: caller?.session };
        if (lost.users.length > 0) batch.emit({ type: 'room-lost', ...cause, ...lost, reason });
        startAfresh(batch, room, gained.users);
        if (gained.users.length > 0) batch.emit({ type: 'room-gained', ...cause, ...gained, added });
        const listed = added ? [] : gained.users.filter((user) => after.get(user));
        announceListing(batch, listed, [directory.room(room)], true);
      }
    },
  );
}

/**
 * Nothing from before someone came in is news to them. Several come in at once only when a room is opened to their role.
 * The room then notes that once, for all who have no membership on record, since they may be a hundred thousand.
 */
function startAfresh(batch: Batch, room: RoomId, users: readonly UserId[]): void {
  const { directory, next } = batch;
  const recorded =
    users.length > 1 ? new Set(Array.from(directory.membershipsByRoom.get(room), ({ user }) => user)) : undefined;
  const openedTo: Partial<Record<Role, Seq>> = {};
  for (const user of users) {
    if (recorded?.has(user) === false) openedTo[directory.user(user).role] = next.seq;
    else batch.save('membership', { ...directory.membership(room, user), ...NO_EXCEPTIONS, since: next.seq });
  }
  if (Object.keys(openedTo).length === 0) return;
  const old = directory.room(room);
  batch.save('room', { ...old, openedTo: { ...old.openedTo, ...openedTo } });
}

function onlyIn(these: Map<UserId, boolean>, others: Map<UserId, boolean>): { users: UserId[]; unlisted?: UserId[] } {
  const users = [...these.keys()].filter((user) => !others.has(user));
  const unlisted = users.filter((user) => !these.get(user));
  return unlisted.length > 0 ? { users, unlisted } : { users };
}

/** Takes the room from the sessions that have entered it, where their user is no longer in it. */
export function exitLost(batch: Batch, room: Room): void {
  const { directory } = batch;
  for (const user of [...directory.attendance.entered(room.id).keys()]) {
    if (isIn(directory, directory.user(user), room)) continue;
    for (const session of [...directory.sessionsByUser.get(user)]) {
      if (session.receives === 'all' || !session.receives.includes(room.id)) continue;
      batch.save('session', { ...session, receives: session.receives.filter((id) => id !== room.id) });
    }
  }
}
