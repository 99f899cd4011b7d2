import { isIn, isTrusted, mayJoin, rolesIn } from '../access/access.js';
import type { Batch } from '../ledger/batch.js';
import type { Directory } from '../model/directory.js';
import type { UserId } from '../model/ids.js';
import type { Wording } from '../model/message.js';
import { directPeople, type Room, type User } from '../model/records.js';
import { boundedText } from '../model/text.js';
import { findMentions, ROOM_CALLS, type RoomCall, roomCallOf } from '../syntax/index.js';

/** Checks a message's text, and finds whom it calls on. An account that is named like a call on the room wins. */
export function readText(
  { directory, limits }: Batch,
  author: User,
  room: Room,
  input: string,
  addressee?: UserId,
): { wording: Wording; callsAll?: RoomCall } {
  const text = boundedText(input, 'The message', limits.messageBytes);
  const named = findMentions(text, (handle) => directory.findUser(handle) ?? callBy(author, handle));
  const addressed = addressee && directory.findUser(addressee);
  if (addressed && !named.includes(addressed)) named.unshift(addressed);
  if (named.length === 0) return { wording: { text, mentions: [] } };
  // Whoever left a direct room gets it back with this message.
  const mentions = named
    .filter((each) => typeof each !== 'string')
    .filter((user) => isIn(directory, user, room) || (directPeople(room) && mayJoin(directory, user, room)));
  const mayCallAll = room.access !== 'open' || isTrusted(directory, author);
  const callsAll = ROOM_CALLS.find((call) => mayCallAll && named.includes(call));
  return { wording: { text, mentions: mentions.map(({ id }) => id) }, callsAll };
}

/** Programs pass on text from elsewhere, in which `@all` means other people, so they have only `@room` and `@here`. */
function callBy(author: User, handle: string): RoomCall | undefined {
  const call = roomCallOf(handle);
  return author.kind !== 'bot' || call === handle.toLowerCase() ? call : undefined;
}

export function onlineIn(directory: Directory, room: Room): UserId[] {
  const { sessionsByUser, standings } = directory;
  const users = rolesIn(directory, room) === 'none' ? standings.in(room.id).keys() : sessionsByUser.groups();
  return [...users].filter((user) => sessionsByUser.count(user) > 0 && isIn(directory, directory.user(user), room));
}
