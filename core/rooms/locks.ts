import { changeAccess } from '../access/access-changes.js';
import { isIn, isListed, roleAdmits, usersIn } from '../access/access.js';
import type { Batch } from '../ledger/batch.js';
import type { Directory } from '../model/directory.js';
import type { Access, Membership, Room, User } from '../model/records.js';

// A password alone only lets more people in. A lock also makes the room private, so that every newcomer needs it.

/** The room with its access locked, or given back. `room` has its new password, or none. */
export function withLock(room: Room, isLocked: boolean): Room {
  if (!isLocked) return { ...room, access: room.accessBeforeLock ?? room.access, accessBeforeLock: undefined };
  return room.access === 'private' ? room : { ...room, access: 'private', accessBeforeLock: room.access };
}

/** Those who would lose the room if it had this access, except bots and anonymous guests who never came. */
export function losersOf(directory: Directory, room: Room, access: Access): User[] {
  const isThere = (user: User): boolean =>
    user.kind === 'person' || isListed(directory, user, room) || directory.sessionsByUser.count(user.id) > 0;
  const narrowed = { ...room, access };
  return usersIn(directory, room).filter((user) => !isIn(directory, user, narrowed) && isThere(user));
}

/** Just before a room's access changes: those who would lose it count as added, for good or while it is locked. */
export function keepInside(batch: Batch, room: Room, { access, accessBeforeLock }: Room): void {
  const keptByLock = accessBeforeLock && true;
  for (const { id } of losersOf(batch.directory, room, access)) {
    batch.save('membership', { ...batch.directory.membership(room.id, id), standing: 'added', keptByLock });
  }
}

/**
 * Once a lock has ended, those whom it kept go by their role again. If the room has not got its `earlier` access back, those
 * whom the new one does not admit stay as added.
 */
export function releaseKept(batch: Batch, room: Room, earlier: Access): void {
  const { directory } = batch;
  for (const membership of [...directory.membershipsByRoom.get(room.id)]) {
    if (!membership.keptByLock) continue;
    const user = directory.user(membership.user);
    const isByRole = (room.access === earlier || roleAdmits(directory, user, room)) && room.host !== user.id;
    if (isByRole) release(batch, room, membership);
    else batch.save('membership', { ...membership, keptByLock: undefined });
  }
}

/** After a demotion: a lock keeps nobody in a room that they would have lost without it. */
export function releaseDemoted(batch: Batch, user: User): void {
  const { directory } = batch;
  for (const membership of [...directory.standingsByUser.get(user.id)]) {
    const room = directory.room(membership.room);
    if (!membership.keptByLock || room.host === user.id || roleAdmits(directory, user, withLock(room, false))) continue;
    changeAccess(batch, { users: [user], rooms: [room] }, {}, () => {
      release(batch, room, membership);
    });
  }
}

function release(batch: Batch, room: Room, membership: Membership): void {
  batch.save('membership', { ...membership, standing: room.optional && 'joined', keptByLock: undefined });
}
