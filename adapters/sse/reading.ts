import type { Caller, Core, RoomId, Seq } from '../../core/index.js';
import { formatId } from './ids.js';
import type { Of, WholeReading } from './shapes.js';

/** Gives the caller's preferences and read marker in any of these rooms, and what they have not read there up to `through`. */
export async function readingsOf(
  core: Core,
  caller: Caller,
  rooms: readonly RoomId[],
  through: Seq,
): Promise<(room: RoomId) => Of<typeof WholeReading>> {
  const markers = new Map(rooms.map((room) => [room, core.directory.membership(room, caller.user).readThrough]));
  const unread = await core.reading.unread(caller, rooms, through);
  return (room) => {
    const [marker, { messages = 0, mentions = 0, calls = 0 } = {}] = [markers.get(room), unread.get(room)];
    const read = marker === undefined ? undefined : formatId('M', marker);
    return { read_through: read, unread: messages, mentions, calls, ...core.preferences.of(caller.user, room) };
  };
}
