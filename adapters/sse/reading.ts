import type { Caller, Core, RoomId, Seq } from '../../core/index.js';
import { formatId } from './ids.js';
import type { Of, ReadExceptions, WholeReading } from './shapes.js';

/** Gives the caller's preferences and read marker in any of these rooms, and what they have not read there up to `through`. */
export async function readingsOf(
  core: Core,
  caller: Caller,
  rooms: readonly RoomId[],
  through: Seq,
): Promise<(room: RoomId) => Of<typeof WholeReading>> {
  const states = new Map(rooms.map((room) => [room, core.reading.stateIn(caller.user, room)]));
  const unread = await core.reading.unread(caller, rooms, through);
  return (room) => {
    const [state = {}, { messages = 0, mentions = 0, calls = 0 } = {}] = [states.get(room), unread.get(room)];
    const read = state.through === undefined ? undefined : formatId('M', state.through);
    const counts = { unread: messages, mentions, calls };
    return { read_through: read, ...renderExceptions(state), ...counts, ...core.preferences.of(caller.user, room) };
  };
}

export function renderExceptions(state: ReturnType<Core['reading']['stateIn']>): Of<typeof ReadExceptions> {
  const ids = (seqs?: readonly Seq[]): string[] | undefined => seqs?.map((seq) => formatId('M', seq));
  return { read_ahead: ids(state.readAhead), skipped: ids(state.skipped), marked_unread: state.markedUnread };
}
