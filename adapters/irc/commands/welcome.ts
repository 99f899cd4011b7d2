import { DAY, type Micros, type Room, type SessionCaller, takeTurn } from '../../../core/index.js';
import { refusalFor } from '../../admission/index.js';
import { Member, PROTOCOL } from '../network/member.js';
import type { Network } from '../network/network.js';
import { can, NO_ACCOUNT } from '../wire/capabilities.js';
import { joined } from '../wire/format.js';
import type { Client } from './command.js';
import { tellOfMissed } from './missed.js';
import { greeting } from './server.js';

/** Up to `always` channels are joined however quiet they are, and up to `most` if they are not. */
const JOINED = { always: 50, most: 200, quietAfter: 7 * DAY };

/** Takes the client live, and sends it its first lines. If that is not to be, the session is closed. */
export async function welcome(client: Client, caller: SessionCaller, first: readonly string[]): Promise<void> {
  const { network, outbox } = client;
  const { core, router, channels } = network;
  const rooms = await roomsToJoin(network, caller).catch(async (error: unknown) => {
    await core.sessions.close(caller.session);
    throw error;
  });
  const others = router.ofUsers([caller.user]).map((other) => other.leavesOff(core.now));
  const after = Math.max(core.reading.leftOff(caller.user, PROTOCOL), ...others);
  const member = new Member(caller, client, { after, through: core.head, until: core.now });
  router.add(member);
  if (client.isClosing) {
    router.remove(member);
    return;
  }
  router.joinAll(member);
  if (core.directory.user(caller.user).kind === 'anonymous') client.capabilities |= NO_ACCOUNT;
  [client.member, client.applicant] = [member, undefined];
  outbox.answer(joined([...first, ...greeting(client)]));

  // Listing a room's people may mean going through everyone, so each takes a turn.
  for (const { id } of rooms.sort((a, b) => a.id - b.id)) {
    const readAt = await channels.readAt(member, id);
    await outbox.drained();
    await takeTurn('boots');
    if (!outbox.isOpen) return;
    const room = core.directory.findRoom(id);
    if (room && !member.joined.has(id) && channels.isOpenTo(caller.user, room))
      outbox.answer(joined(channels.join(member, room, readAt)));
  }
  if (can(client.capabilities, 'draft/chathistory')) member.behindIn = new Set();
  else await tellOfMissed(network, member).catch((error: unknown) => refusalFor(error, network.context.log));
  member.welcomedAt = core.now;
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
