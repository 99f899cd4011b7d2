import type { Batch } from '../ledger/batch.js';
import type { Directory } from '../model/directory.js';
import type { Status } from '../model/events.js';
import type { RoomId, UserId } from '../model/ids.js';
import type { Room, Session, User } from '../model/records.js';
import { isIn, isListed, isShown, roomsOf } from './access.js';

export function statusOf(directory: Directory, user: UserId): Status {
  const via = new Set<string>();
  let active = false;
  for (const session of directory.sessionsByUser.get(user)) {
    via.add(session.via);
    active ||= session.activeUntil !== undefined;
  }
  return { sessions: directory.sessionsByUser.count(user), active, via: [...via].sort() };
}

export function roomsReceived(directory: Directory, { user, receives }: Session): Room[] {
  return receives === 'all' ? roomsOf(directory, directory.user(user)) : receives.map((id) => directory.room(id));
}

/** Brings the user's presence in the room in line with their sessions and their access, and announces a change. */
export function settlePresence(batch: Batch, user: User, room: Room): void {
  const { directory } = batch;
  const presence = { room: room.id, user: user.id };
  const present = isIn(directory, user, room) && isReceiving(directory, user.id, room.id);
  if (present === directory.isPresent(presence)) return;

  if (present) batch.save('presence', presence);
  if (!room.deleted && !isCrowded(batch, room)) {
    const { alias } = directory.membership(room.id, user.id);
    batch.emit({ type: present ? 'arrived' : 'departed', ...presence, alias });
  }
  if (!present) batch.drop('presence', presence);
}

function isReceiving(directory: Directory, user: UserId, room: RoomId): boolean {
  for (const { receives } of directory.sessionsByUser.get(user)) {
    if (receives === 'all' || receives.includes(room)) return true;
  }
  return false;
}

/** Telling everyone of everyone costs the square of their number. */
function isCrowded({ directory, limits }: Batch, room: Room): boolean {
  return directory.presenceByRoom.count(room.id) > limits.crowd;
}

function isHeardIn(batch: Batch, room: Room): boolean {
  return batch.directory.presenceByRoom.count(room.id) > 0 && !isCrowded(batch, room);
}

/** Those of the rooms in which the user shows among the people. */
export function shownIn({ directory }: Batch, user: User, rooms = roomsOf(directory, user)): Room[] {
  return rooms.filter((room) => isShown(directory, user, room));
}

/** Tells those in the rooms that their people have changed, unless either are a crowd. */
export function announceListing(batch: Batch, users: readonly UserId[], rooms: readonly Room[], listed: boolean): void {
  const audience = rooms.filter((room) => isHeardIn(batch, room)).map(({ id }) => id);
  if (audience.length === 0 || users.length === 0 || users.length > batch.limits.crowd) return;
  batch.emit({ type: 'listing-changed', users, rooms: audience, listed });
}

/** Tells those who share a room with the user how they are connected now. */
export function announceStatus(batch: Batch, user: User, counted: boolean, rooms?: readonly Room[]): void {
  if (!user.introduced) return;
  const { directory } = batch;
  const audience = (rooms ?? roomsOf(directory, user)).filter(
    (room) => isHeardIn(batch, room) && isListed(directory, user, room),
  );
  if (audience.length === 0) return;
  const status = statusOf(directory, user.id);
  batch.emit({ type: 'status-changed', user: user.id, ...status, counted, rooms: audience.map(({ id }) => id) });
}

/** Bots and anonymous guests show among a room's people from when they enter it or write there. */
export function markSeen(batch: Batch, user: User, room: Room): void {
  if (isListed(batch.directory, user, room)) return;
  batch.save('membership', { ...batch.directory.membership(room.id, user.id), seen: true });
  announceListing(batch, [user.id], shownIn(batch, user, [room]), true);
  announceStatus(batch, user, batch.directory.sessionsByUser.count(user.id) > 0, [room]);
}

/** Makes an anonymous guest known to everyone, just before an event names them to others. */
export function introduce(batch: Batch, user: User): User {
  if (user.introduced) return user;
  const known = batch.save('user', { ...user, introduced: batch.next, seenAt: undefined });
  const memberships = [...batch.directory.membershipsByUser.get(user.id)];
  const addedTo = memberships.filter(({ standing }) => standing === 'added').map(({ room }) => room);
  batch.emit({ type: 'user-introduced', user: user.id, addedTo });
  announceListing(
    batch,
    [user.id],
    shownIn(batch, known).filter(({ id }) => !addedTo.includes(id)),
    true,
  );
  announceStatus(batch, known, true);
  return known;
}
