import { DAY, inTurn, type Micros, type Room, type RoomId, type SessionCaller, takeTurn } from '../../../core/index.js';
import { Member, PROTOCOL } from '../network/member.js';
import { channelOf } from '../network/names.js';
import type { Network } from '../network/network.js';
import { tellAlone } from '../network/tell.js';
import { can } from '../wire/capabilities.js';
import { line, SERVER } from '../wire/format.js';
import type { Client } from './command.js';
import { greeting } from './server.js';

/** Up to `always` channels are joined however quiet they are, and up to `most` if they are not. */
const JOINED = { always: 50, most: 200, quietAfter: 7 * DAY };
/** Counts stop at this. */
const MANY = 100;
const MOST_NOTICES = 50;

/** Gives what takes the client live, and gives its first lines. If that is not to be, the session is closed. */
export async function welcome(client: Client, caller: SessionCaller): Promise<() => string[]> {
  const { network } = client;
  const { core, router, channels } = network;
  const markers = new Map<RoomId, Micros | undefined>();
  try {
    for (const room of await roomsToJoin(network, caller)) {
      await takeTurn('boots');
      // A large room's people are worked out once, and then kept.
      channels.peopleIn(caller, room);
      markers.set(room.id, await channels.readAt({ caller, link: client }, room.id));
    }
  } catch (error) {
    await core.sessions.close(caller.session);
    throw error;
  }

  return () => {
    const member = new Member(caller, client, {
      after: core.reading.leftOff(caller.user, PROTOCOL),
      through: core.head,
    });
    router.add(member);
    if (client.isClosing) {
      router.remove(member);
      return [];
    }
    router.joinAll(member);
    [client.member, client.applicant] = [member, undefined];
    const rooms = core.rooms.of(caller);
    if (!can(client.capabilities, 'draft/chathistory')) tellOfMissed(network, member, rooms).catch(() => undefined);
    const joins = rooms
      .filter(({ id }) => markers.has(id))
      .flatMap((room) => channels.join(member, room, markers.get(room.id)));
    return [...greeting(client), ...joins];
  };
}

async function roomsToJoin({ core, channels, lately }: Network, caller: SessionCaller): Promise<Room[]> {
  const rooms = core.rooms
    .of(caller)
    .filter(({ id, pair, archived }) => !pair && !archived && !channels.isHidden(caller.user, id));
  if (rooms.length <= JOINED.always && !rooms.some(({ group }) => group)) return rooms;
  const since = core.now - JOINED.quietAfter;
  const isWanted = ({ room, at }: { room: Room; at: Micros }, n: number): boolean =>
    core.preferences.of(caller.user, room.id).starred ||
    (at > since ? n < JOINED.most : n < JOINED.always && !room.group);
  return (await lately.rank(caller, rooms)).filter(isWanted).map(({ room }) => room);
}

/** Nothing is replayed unasked, since bots would answer it. */
async function tellOfMissed({ core, names }: Network, member: Member, rooms: readonly Room[]): Promise<void> {
  const { caller, link, away, joined } = member;
  if (core.directory.user(caller.user).kind === 'anonymous') return;
  const notices: string[] = [];
  for (let start = 0; start < rooms.length && notices.length < MOST_NOTICES; start += MANY) {
    const some = rooms.slice(start, start + MANY);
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
      const isOpen = joined.has(room.id);
      if (messages === 0 || !(isOpen || calls > 0 || (room.pair ?? room.group))) continue;
      const target = names.targetOf(room, caller.user);
      const count = `${messages === MANY ? `${MANY}+` : messages} ${messages === 1 ? 'message' : 'messages'}${calls > 0 ? ` (${calls} for you)` : ''}`;
      const text = `You missed ${count} ${room.pair ? 'from' : 'in'} ${target}. To read on: /quote HISTORY ${target}`;
      notices.push(line(SERVER, 'NOTICE', [isOpen ? channelOf(room) : link.nick], text));
    }
  }
  tellAlone(member, notices);
}
