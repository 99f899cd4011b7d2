import { type Room, SECOND, takeTurn } from '../../../core/index.js';
import { channelOf } from '../network/names.js';
import { numeric, refused } from '../wire/numerics.js';
import {
  type Commands,
  eachOf,
  joinableRoom,
  joinedRoom,
  type MemberCall,
  own,
  ownRoom,
  type Reply,
  unless,
  userNamed,
} from './command.js';

export const CHANNELS: Commands = {
  TOPIC: { needs: 1, help: '#channel [topic]: shows or sets it', run: topic },
  NAMES: {
    help: '#channel: lists its people, online or not',
    run(call) {
      const [channel = '*'] = call.params;
      const room = ownRoom(call, channel);
      return room ? call.network.channels.list(call.member, room) : [numeric(call.client, 'ENDOFNAMES', [channel])];
    },
  },
  LIST: { help: '[#channel]: lists your rooms, and those that you may join', run: list },
  MODE: {
    needs: 1,
    help: "#channel [+k key|-k]: shows its modes, or sets the room's password",
    run: (call) => (call.params[0]?.startsWith('#') ? channelMode(call) : userMode(call)),
  },
};

function notAllowed({ client }: MemberCall, room: Room): (error: unknown) => never {
  return unless({ forbidden: (why) => numeric(client, 'CHANOPRIVSNEEDED', [channelOf(room)], why) });
}

async function topic(call: MemberCall): Promise<Reply> {
  const {
    network: { core, channels },
    member,
    client,
    params: [channel = '', text],
  } = call;
  const room = joinedRoom(call, channel);
  if (text === undefined)
    return channels.topicOf(room) === ''
      ? [numeric(client, 'NOTOPIC', [channelOf(room)])]
      : channels.topic(member, room);
  const changed = await core.rooms.configure(member.caller, room.id, { topic: text }).catch(notAllowed(call, room));
  return [own(call, 'TOPIC', [channelOf(room)], channels.topicOf(changed))];
}

async function list({
  network: { core, channels, names },
  member: { caller },
  client,
  params: [only = ''],
}: MemberCall): Promise<Reply> {
  const wanted = only === '' ? undefined : only.split(',').map((channel) => names.findRoom(channel)?.id);
  const rooms = [...core.rooms.of(caller), ...core.rooms.joinable(caller)].filter(
    ({ id, pair }) => !pair && (wanted?.includes(id) ?? true),
  );
  const lines = [numeric(client, 'LISTSTART', ['Channel'])];
  for (const room of rooms) {
    await takeTurn('searches');
    const count = core.rooms.isIn(caller, room)
      ? channels.peopleIn(caller, room).count
      : core.memberships.countJoined(room);
    lines.push(
      numeric(
        client,
        'LIST',
        [channelOf(room), count],
        `${room.archived ? '[archived] ' : ''}${channels.topicOf(room)}`,
      ),
    );
  }
  return [...lines, numeric(client, 'LISTEND')];
}

function channelMode(call: MemberCall): Reply | Promise<Reply> {
  const {
    client,
    params: [channel = '', modes, ...given],
  } = call;
  const room = ownRoom(call, channel) ?? joinableRoom(call, channel);
  if (!room) throw refused(client, 'NOSUCHCHANNEL', [channel]);
  const name = channelOf(room);
  if (!modes) {
    const isPrivate = room.access === 'private';
    const set = `+${isPrivate ? 'is' : ''}${room.archived ? 'm' : ''}n${room.group ? '' : 't'}`;
    const key = room.passwordHash === undefined ? [set] : [`${set}k`, '*'];
    return [
      numeric(client, 'CHANNELMODEIS', [name, ...key]),
      numeric(client, 'CREATIONTIME', [name, Math.floor(room.createdAt / SECOND)]),
    ];
  }
  // Clients ask for it on joining, whatever they were told that there is.
  if (/^\+?b$/.test(modes) && given.length === 0) return [numeric(client, 'ENDOFBANLIST', [name])];
  let sign = '+';
  return eachOf(call, Array.from(modes), (letter) => {
    if ('+-'.includes(letter)) {
      sign = letter;
      return [];
    }
    if (letter === 'k') return setKey(call, joinedRoom(call, channel), sign === '+', given.shift());
    if (!'imnost'.includes(letter)) throw refused(client, 'UNKNOWNMODE', [letter]);
    throw refused(
      client,
      'CHANOPRIVSNEEDED',
      [name],
      `The mode ${letter} follows from the room's settings, in the web client`,
    );
  });
}

async function setKey(call: MemberCall, room: Room, isSet: boolean, key = ''): Promise<Reply> {
  const {
    network: { core, context },
    member,
    client,
  } = call;
  if (isSet && !/^[^\s,:][^\s,]*$/.test(key)) throw refused(client, 'INVALIDKEY', [channelOf(room)]);
  const change = (): Promise<Room> => core.rooms.configure(member.caller, room.id, { password: isSet ? key : null });
  await context.guard.hashing(client.address, change).catch(notAllowed(call, room));
  return [own(call, 'MODE', [channelOf(room), ...(isSet ? ['+k', key] : ['-k', '*'])])];
}

/** Everyone is invisible: nobody is found by a mask. */
function userMode(call: MemberCall): Reply {
  const {
    client,
    member,
    params: [nick = '', modes],
  } = call;
  if (userNamed(call, nick).id !== member.caller.user) throw refused(client, 'USERSDONTMATCH');
  if (!modes) return [numeric(client, 'UMODEIS', ['+i'])];
  if (modes === '-i') return [];
  return /^\+?i$/.test(modes) ? [own(call, 'MODE', [client.nick, '+i'])] : [numeric(client, 'UMODEUNKNOWNFLAG')];
}
