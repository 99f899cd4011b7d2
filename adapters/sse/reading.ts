import type { Caller, Core, RoomId, Seq } from '../../core/index.js';
import { formatId } from './ids.js';
import type { Of, Reading } from './shapes.js';

/** Gives the caller's read marker in any of these rooms, and what they have not read there up to `through`. */
export async function readingsOf(
  core: Core,
  caller: Caller,
  rooms: readonly RoomId[],
  through: Seq,
): Promise<(room: RoomId) => Of<typeof Reading>> {
  const markers = new Map(rooms.map((room) => [room, core.directory.membership(room, caller.user).readThrough]));
  const unread = await core.history.unread(caller, rooms, through);
  return (room) => {
    const [marker, { messages = 0, mentions = 0 } = {}] = [markers.get(room), unread.get(room)];
    return { read_through: marker === undefined ? undefined : formatId('M', marker), unread: messages, mentions };
  };
}

export async function readingOf(core: Core, caller: Caller, room: RoomId): Promise<Of<typeof Reading>> {
  return (await readingsOf(core, caller, [room], core.head))(room);
}
