import { type Room, SECOND } from '../../../core/index.js';
import { modeChanges, modesOf } from '../network/modes.js';
import { channelOf } from '../network/names.js';
import { line, MAX_PARAM_BYTES, SERVER } from '../wire/format.js';
import { numeric, refused } from '../wire/numerics.js';
import { notAllowed } from './channels.js';
import {
  type Commands,
  eachOf,
  joinableRoom,
  joinedRoom,
  type MemberCall,
  own,
  ownRoom,
  type Reply,
  userNamed,
} from './command.js';

/** On other servers these take a parameter, so a client sends one. It must not be taken for the key. */
const WITH_PARAM = { '+': 'abehIloqv', '-': 'abehIoqv' };

export const MODES: Commands = {
  MODE: {
    needs: 1,
    help: '#channel [+k key|-k]: shows its modes, or locks it with a key',
    run: (call) => (call.params[0]?.startsWith('#') ? channelMode(call) : userMode(call)),
  },
};

function checkKey({ client }: MemberCall, channel: string, key: string): void {
  if (!/^[^\s\p{Cc},:][^\s\p{Cc},]*$/u.test(key) || Buffer.byteLength(key) > MAX_PARAM_BYTES)
    throw refused(client, 'INVALIDKEY', [channel]);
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
    const set = modesOf(room);
    return [
      numeric(client, 'CHANNELMODEIS', [name, `+${set}`, ...(set.includes('k') ? ['*'] : [])]),
      numeric(client, 'CREATIONTIME', [name, Math.floor(room.createdAt / SECOND)]),
    ];
  }
  // Clients ask for it on joining, whatever they were told that there is.
  if (/^\+?b$/.test(modes) && given.length === 0) return [numeric(client, 'ENDOFBANLIST', [name])];
  let sign: '+' | '-' = '+';
  return eachOf(call, Array.from(modes), (letter) => {
    if (letter === '+' || letter === '-') {
      sign = letter;
      return [];
    }
    if (letter === 'k') {
      const key = given.shift() ?? '';
      return setKey(call, joinedRoom(call, channel), sign === '+' ? key : null);
    }
    if (WITH_PARAM[sign].includes(letter)) given.shift();
    if (!'imnost'.includes(letter)) throw refused(client, 'UNKNOWNMODE', [letter]);
    throw refused(
      client,
      'CHANOPRIVSNEEDED',
      [name],
      `The mode ${letter} follows from the room's settings, in the web client`,
    );
  });
}

/** Confirms what has changed, and nothing else. */
async function setKey(call: MemberCall, old: Room, password: string | null): Promise<Reply> {
  const {
    network: { core, context },
    member,
    client,
  } = call;
  const channel = channelOf(old);
  if (password !== null) checkKey(call, channel, password);
  const change = (): Promise<Room> => core.rooms.configure(member.caller, old.id, { password, locks: true });
  const room = await context.guard.hashing(client.address, change).catch(notAllowed(call, old));
  const lines = modeChanges(old, room, password ?? undefined).map((params) => own(call, 'MODE', [channel, ...params]));
  const note = password === null && noteOnUnlocking(old, room);
  return note ? [...lines, line(SERVER, 'NOTICE', [channel], note)] : lines;
}

/** What the modes do not say by themselves. */
function noteOnUnlocking(old: Room, room: Room): string | undefined {
  if (room.access === 'private')
    return 'This room is private with or without a key, so it stays invite-only. Its host can open it in the web client';
  return old.passwordHash !== undefined && !old.accessBeforeLock ? "The room's password is removed" : undefined;
}

/** Everyone is invisible: a mask finds them only for those who share a room with them. */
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
