import { Directory } from '../model/directory.js';
import type { Room, User } from '../model/records.js';
import { nameKey } from '../syntax/index.js';
import { isIn } from './access.js';

// A title is what people see of a room, so it is what they type. Unlike a name, it may be shared and may change.

/** The user's rooms that have this name or this title. */
export function roomsCalled(directory: Directory, user: User, text: string): Room[] {
  const rooms = new Set([directory.findRoom(text) ?? [], ...directory.roomsByTitle.get(nameKey(text))].flat());
  return [...rooms].filter((room) => isIn(directory, user, room));
}

/** Whether another of the user's rooms goes by this one's title. */
export function hasTwin(directory: Directory, user: User, { id, title }: Room): boolean {
  return title !== undefined && roomsCalled(directory, user, title).some((other) => other.id !== id && !other.pair);
}
