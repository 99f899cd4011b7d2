import { mayRead } from '../access/access.js';
import { statusOf } from '../access/announcements.js';
import { hasBlocked } from '../access/writing.js';
import type { Directory } from '../model/directory.js';
import type { UserId } from '../model/ids.js';
import type { Message } from '../model/message.js';
import { isUnread } from '../model/read-state.js';
import { directPeople, type User } from '../model/records.js';
import { DAY, type Micros } from '../model/time.js';
import { preferencesOf } from '../rooms/preferences.js';

// Who is notified of what.

/** An older message is no news. */
export const NEWS_LASTS = DAY;

/** Those who may want to hear of some of these messages of one room. An `@here` must have its `online`. */
export function possibleRecipients(directory: Directory, messages: readonly Message[]): Set<UserId> {
  const room = messages[0] && directory.findRoom(messages[0].room);
  if (!room) return new Set();
  if (messages.some(({ callsAll }) => callsAll === 'room')) return new Set(directory.subscriptionsByUser.groups());
  const candidates = [
    ...(directPeople(room) ?? []),
    ...Array.from(directory.followersByRoom.get(room.id), ({ user }) => user),
    ...messages.flatMap(({ mentions, parentAuthor = [], online = [] }) => mentions.concat(parentAuthor, online)),
  ];
  return new Set(candidates.filter((user) => directory.subscriptionsByUser.count(user) > 0));
}

/** Someone who is active is told by the client that they are at. */
export function isAway(directory: Directory, { id, banned, pausedUntil = 0 }: User, now: Micros): boolean {
  return !banned && pausedUntil <= now && !statusOf(directory, id).active;
}

/** Whether their preferences ask for it, and they can read it and have not. An `@here` without `online` reached them. */
export function isNewsTo(directory: Directory, user: User, message: Message, now: Micros): boolean {
  const { id, at, room, author, deleted } = message;
  if (deleted || author === user.id || now - at > NEWS_LASTS) return false;
  const { notify } = preferencesOf(directory, user.id, room);
  if (notify === 'none' || (notify === 'mentions' && !callsOn(user.id, message))) return false;
  return (
    isUnread(directory.membership(room, user.id), id) && !hasBlocked(user, author) && mayRead(directory, user, room)
  );
}

function callsOn(user: UserId, { mentions, parentAuthor, callsAll, online }: Message): boolean {
  return (
    mentions.includes(user) || parentAuthor === user || (callsAll !== undefined && (online?.includes(user) ?? true))
  );
}
