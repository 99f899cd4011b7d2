import type { Batch } from '../ledger/batch.js';
import type { Directory } from '../model/directory.js';
import type { Status } from '../model/events.js';
import type { UserId } from '../model/ids.js';
import type { Room, User } from '../model/records.js';
import { isListed, isShown, roomsOf } from './access.js';
import { hasMorePresent, isCrowded } from './presence.js';
import { roomsToTell } from './reach.js';

// What people are told of one another.

export function statusOf(directory: Directory, user: UserId): Status {
  const via = new Set<string>();
  let active = false;
  for (const session of directory.sessionsByUser.get(user)) {
    via.add(session.via);
    active ||= session.activeUntil !== undefined;
  }
  return { sessions: directory.sessionsByUser.count(user), active, via: [...via].sort() };
}

export function nicknameOf({ sessionsByUser }: Directory, user: UserId): string | undefined {
  return sessionsByUser.first(user)?.nickname;
}

/** Tells those who share a room with the user how they are connected now. */
export function announceStatus(batch: Batch, user: User, counted: boolean, rooms = roomsToTell(batch, user)): void {
  if (!user.introduced || rooms.length === 0) return;
  const status = statusOf(batch.directory, user.id);
  batch.emit({ type: 'status-changed', user: user.id, ...status, counted, rooms: rooms.map(({ id }) => id) });
}

function isHeardIn(batch: Batch, room: Room): boolean {
  return hasMorePresent(batch.directory, room, 0) && !isCrowded(batch, room);
}

/** Tells those in the rooms that their people have changed, unless either are a crowd. */
export function announceListing(batch: Batch, users: readonly UserId[], rooms: readonly Room[], listed: boolean): void {
  if (users.length === 0 || users.length > batch.limits.crowd) return;
  const audience = rooms.filter((room) => isHeardIn(batch, room)).map(({ id }) => id);
  if (audience.length > 0) batch.emit({ type: 'listing-changed', users, rooms: audience, listed });
}

/** Those of the rooms in which the user shows among the people. */
export function shownIn({ directory }: Batch, user: User, rooms = roomsOf(directory, user)): Room[] {
  return rooms.filter((room) => isShown(directory, user, room));
}

/** Bots and anonymous guests show among a room's people from when they enter it or write there. */
export function markSeen(batch: Batch, user: User, room: Room): void {
  const { directory } = batch;
  if (isListed(directory, user, room)) return;
  batch.save('membership', { ...directory.membership(room.id, user.id), seen: true });
  announceListing(batch, [user.id], shownIn(batch, user, [room]), true);
  if (isHeardIn(batch, room)) announceStatus(batch, user, directory.sessionsByUser.count(user.id) > 0, [room]);
}

/** Makes an anonymous guest known to everyone, just before an event names them to others. */
export function introduce(batch: Batch, user: User): User {
  if (user.introduced) return user;
  const known = batch.save('user', { ...user, introduced: batch.next, seenAt: undefined });
  const memberships = [...batch.directory.membershipsByUser.get(user.id)];
  const addedTo = memberships.filter(({ standing }) => standing === 'added').map(({ room }) => room);
  batch.emit({ type: 'user-introduced', user: user.id, addedTo });
  const others = shownIn(batch, known).filter(({ id }) => !addedTo.includes(id));
  announceListing(batch, [user.id], others, true);
  announceStatus(batch, known, true);
  return known;
}
