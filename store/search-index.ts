import { indexKeys, type Message, type RoomId, searchedText, type SearchKey, type Seq } from '../core/index.js';

// Each key in the index starts with the stretch of the sequence that its message lies in. One look at the index
// therefore costs no more than one stretch holds, however common the key or short the prefix, on either database.

const STRETCH_LENGTH = 2 ** 15;
/** With more rooms than this, asking the index for them costs more than passing over the other rooms' hits. */
const MAX_ROOM_KEYS = 32;

export const SELECT_CANDIDATES = 'SELECT id AS seq, room, author, at, files, octet_length(text) AS bytes FROM messages';

/** A message has all of `keys`, and one of `anyRoom` unless that is empty. */
export interface IndexQuery {
  readonly keys: readonly SearchKey[];
  readonly anyRoom: readonly string[];
}

export function startOfStretch(seq: Seq): Seq {
  return seq - (seq % STRETCH_LENGTH);
}

function stretchOf(seq: Seq): string {
  return Math.floor(seq / STRETCH_LENGTH).toString(36);
}

/** The `terms` column, which both databases index. */
export function termsValue(message: Message): string {
  const { id, room, deleted } = message;
  const stretch = stretchOf(id);
  return deleted ? '' : [`${stretch}#${room}`, ...indexKeys(searchedText(message))].join(` ${stretch}_`);
}

/** For the stretch that `seq` lies in. */
export function indexQuery(seq: Seq, keys: readonly SearchKey[], rooms: readonly RoomId[]): IndexQuery {
  const stretch = stretchOf(seq);
  return {
    keys: keys.map(({ key, isPrefix }) => ({ key: `${stretch}_${key}`, isPrefix })),
    anyRoom: rooms.length > MAX_ROOM_KEYS ? [] : rooms.map((room) => `${stretch}#${room}`),
  };
}
