import type { Batch } from '../ledger/batch.js';
import type { Directory } from '../model/directory.js';
import type { UserId } from '../model/ids.js';
import type { Room, User } from '../model/records.js';
import { DAY, HOUR, type Micros } from '../model/time.js';
import { isIn, rolesIn, standsIn } from './access.js';

// Who is present where follows from sessions and access, and is stored nowhere.

/** A room logs arrivals and departures for this long after a session was last in it by entering. */
const WATCHED_FOR = 7 * DAY;
const NOTE_ENTRY_EVERY = HOUR;

export function isReceiving({ attendance }: Directory, user: UserId, room: Room): boolean {
  return attendance.receivesAll(user) || attendance.entered(room.id).has(user);
}

export function presentIn(directory: Directory, room: Room): User[] {
  const { attendance, standings } = directory;
  const everyone = [
    ...byRole(directory, room).flatMap((users) => [...users]),
    ...standings.in(room.id).keys(),
    ...attendance.entered(room.id).keys(),
  ];
  return Array.from(new Set(everyone), (id) => directory.user(id)).filter(
    (user) => isIn(directory, user, room) && isReceiving(directory, user.id, room),
  );
}

function byRole(directory: Directory, room: Room): ReadonlySet<UserId>[] {
  const { members, guests } = directory.attendance;
  const roles = rolesIn(directory, room);
  return roles === 'all' ? [members, guests] : roles === 'members' ? [members] : [];
}

/** Whether more than `count` are present. That seldom needs a look at anyone in particular. */
export function hasMorePresent(directory: Directory, room: Room, count: number): boolean {
  const { attendance } = directory;
  const { members, guests } = attendance;
  const roles = rolesIn(directory, room);
  const standings = directory.standings.in(room.id);
  let present = roles === 'none' ? 0 : members.size + (roles === 'all' ? guests.size : 0);
  if (present - standings.size > count) return true;
  const entered = attendance.entered(room.id);
  if (Math.min(present + standings.size, members.size + guests.size) + entered.size <= count) return false;

  for (const [user, standing] of standings) {
    if (!attendance.receivesAll(user)) continue;
    const wasCounted = roles === 'all' || (roles === 'members' && members.has(user));
    present += Number(standsIn(directory, user, room, standing)) - Number(wasCounted);
    if (roles === 'none' && present > count) return true;
  }
  for (const user of entered.keys()) if (!attendance.receivesAll(user) && ++present > count) break;
  return present > count;
}

/** Telling everyone of everyone costs the square of their number. */
export function isCrowded({ directory, limits }: Batch, room: Room): boolean {
  return hasMorePresent(directory, room, limits.crowd);
}

export function noteEntry(batch: Batch, room: Room): void {
  if (batch.now - (room.enteredAt ?? 0) > NOTE_ENTRY_EVERY) batch.save('room', { ...room, enteredAt: batch.now });
}

export function isNoLongerWatched({ attendance }: Directory, { id, enteredAt = Infinity }: Room, now: Micros): boolean {
  return now - enteredAt > WATCHED_FOR + NOTE_ENTRY_EVERY && attendance.entered(id).size === 0;
}

/** Runs `change`, and then logs who of these users has arrived in or departed from each of these rooms that is watched. */
export function changePresence(
  batch: Batch,
  users: readonly UserId[],
  rooms: Iterable<Room>,
  change: () => void,
): void {
  const { directory } = batch;
  const present = (room: Room): Set<UserId> =>
    new Set(users.filter((user) => isReceiving(directory, user, room) && isIn(directory, directory.user(user), room)));
  const watched = [...rooms].filter(({ enteredAt }) => enteredAt !== undefined);
  const before = watched.map((room) => ({ id: room.id, were: present(room), wasCrowded: isCrowded(batch, room) }));
  change();
  for (const { id, were, wasCrowded } of before) {
    const room = directory.room(id);
    if (room.deleted) continue;
    const are = present(room);
    const log = (type: 'arrived' | 'departed', these: Set<UserId>, others: Set<UserId>): void => {
      for (const user of these) {
        if (!others.has(user)) batch.emit({ type, room: id, user, alias: directory.membership(id, user).alias });
      }
    };
    // The last to leave a crowd does so as unannounced as they came.
    if (!wasCrowded) log('departed', were, are);
    if (!isCrowded(batch, room)) log('arrived', are, were);
  }
}
