import { isIn, isListed, roleAdmits, usersIn } from '../access/access.js';
import type { Batch } from '../ledger/batch.js';
import type { Room } from '../model/records.js';

// A password alone only lets more people in. A lock also makes the room private, so that every newcomer needs it.

/** The room with its access locked, or given back. `room` has its new password, or none. */
export function withLock(room: Room, isLocked: boolean): Room {
  if (!isLocked) return { ...room, access: room.accessBeforeLock ?? room.access, accessBeforeLock: undefined };
  return room.access === 'private' ? room : { ...room, access: 'private', accessBeforeLock: room.access };
}

/** Just before a room is locked: those who are in it by their role stay, except bots and guests who never came. */
export function keepInside(batch: Batch, room: Room): void {
  const { directory } = batch;
  for (const user of usersIn(directory, room)) {
    const membership = directory.membership(room.id, user.id);
    const isThere =
      user.kind === 'person' || isListed(directory, user, room) || directory.sessionsByUser.count(user.id) > 0;
    if (isThere && membership.standing !== 'added')
      batch.save('membership', { ...membership, standing: 'added', keptByLock: true });
  }
}

/** Once a lock has ended: those whom it kept are in by their role again, wherever that admits them. */
export function releaseKept(batch: Batch, room: Room): void {
  const { directory } = batch;
  for (const membership of [...directory.membershipsByRoom.get(room.id)]) {
    if (!membership.keptByLock) continue;
    const user = directory.user(membership.user);
    const isByRole = isIn(directory, user, room) && roleAdmits(directory, user, room) && room.host !== user.id;
    const standing = isByRole ? room.optional && 'joined' : membership.standing;
    batch.save('membership', { ...membership, standing, keptByLock: undefined });
  }
}
