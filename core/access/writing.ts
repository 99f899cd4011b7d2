import type { Directory } from '../model/directory.js';
import type { UserId } from '../model/ids.js';
import type { Room, User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';

// What stops someone from writing where they may read.

export function hasBlocked({ blocked }: User, other: UserId): boolean {
  return blocked?.includes(other) === true;
}

/** The refusal does not tell the caller who blocked them. */
export function refuseIfBlocked(directory: Directory, user: User, others: readonly UserId[] = []): void {
  if (others.some((other) => hasBlocked(directory.user(other), user.id))) {
    throw new Refusal('forbidden', 'Someone whom this would reach has blocked you');
  }
}

export function refuseIfArchived({ archived }: Room): void {
  if (archived) throw new Refusal('forbidden', 'The room is archived, so it can only be read');
}

/** For someone who is in the room. */
export function requireWritable(directory: Directory, user: User, room: Room): void {
  refuseIfArchived(room);
  if (room.pair) refuseIfBlocked(directory, user, room.pair);
}
