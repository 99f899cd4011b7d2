import { inTurn, MAX_COUNTED, type RoomId } from '../../../core/index.js';
import type { Member } from '../network/member.js';
import { channelOf } from '../network/names.js';
import type { Network } from '../network/network.js';
import { joined, line, SERVER } from '../wire/format.js';

const ROOMS_AT_ONCE = 100;
const MOST_NOTICES = 50;

/** Nothing is replayed unasked, since bots would answer it. */
export async function tellOfMissed({ core, names }: Network, member: Member): Promise<void> {
  const { caller, link, away } = member;
  if (core.directory.user(caller.user).kind === 'anonymous') return;
  const [rooms, behindIn] = [core.rooms.of(caller), new Set<RoomId>()];
  const notices: string[] = [];
  for (let start = 0; start < rooms.length && notices.length < MOST_NOTICES; start += ROOMS_AT_ONCE) {
    const some = rooms.slice(start, start + ROOMS_AT_ONCE);
    const unread = await inTurn('boots', () =>
      core.reading.unread(
        caller,
        some.map(({ id }) => id),
        away.through,
        away.after,
      ),
    );
    for (const room of some) {
      const { messages = 0, calls = 0 } = unread.get(room.id) ?? {};
      const isOpen = member.joined.has(room.id);
      if (messages === 0 || !(isOpen || calls > 0 || (room.pair ?? room.group))) continue;
      behindIn.add(room.id);
      const target = names.targetOf(room, caller.user);
      const count = `${messages === MAX_COUNTED ? `${MAX_COUNTED}+` : messages} ${messages === 1 ? 'message' : 'messages'}${calls > 0 ? ` (${calls} for you)` : ''}`;
      const text = `You missed ${count} ${room.pair ? 'from' : 'in'} ${target}. To read on: /quote HISTORY ${target}`;
      notices.push(line(SERVER, 'NOTICE', [isOpen ? channelOf(room) : link.nick], text));
    }
  }
  member.behindIn = behindIn;
  if (notices.length > 0) link.outbox.answer(joined(notices.slice(0, MOST_NOTICES)));
}
