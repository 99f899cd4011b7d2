import { type MessageId, newToken, type Room, type User } from '../../../core/index.js';
import { NOTICE_KEY, textOf } from '../network/speech.js';
import { can } from '../wire/capabilities.js';
import { fail, numeric, Refused, refused } from '../wire/numerics.js';
import {
  type Commands,
  eachOf,
  linesOf,
  MAX_TARGETS,
  type MemberCall,
  ownRoom,
  type Reply,
  unless,
  userNamed,
  withReason,
} from './command.js';

/** What a client makes of a nick that is completed at the start of a line. */
const ADDRESS = /^(\S{1,64})[:,](?: |$)/;

export const MESSAGES: Commands = {
  PRIVMSG: { traits: ['local'], help: '#channel|nick text: sends a message', run: (call) => toEach(call, send) },
  NOTICE: {
    traits: ['local'],
    help: '#channel|nick text: sends one that bots do not answer, and that gets no error',
    async run(call) {
      const reply = await toEach(call, send).catch((error: unknown) =>
        error instanceof Refused ? [] : Promise.reject(error as Error),
      );
      return () => linesOf(reply).filter((line) => !/^:\S+ \d{3} /.test(line));
    },
  },
  TAGMSG: {
    traits: ['local'],
    help: '#channel|nick: sends a reaction, or that you are typing',
    run: (call) => toEach(call, sendTags),
  },
  REDACT: { needs: 2, help: '#channel|nick msgid [reason]: deletes a message', run: redact },
};

export function messageId(text: string | undefined): MessageId | undefined {
  return text !== undefined && /^\d{1,16}$/.test(text) ? (Number(text) as MessageId) : undefined;
}

/** The room of a channel of the member's, or their direct room with a nick. It makes none. */
export function conversation(call: MemberCall, target: string): { room?: Room; user?: User } {
  const { core, names } = call.network;
  if (target.startsWith('#')) return { room: ownRoom(call, target) };
  const user = names.findUser(target);
  return { user, room: user && core.rooms.findWith(call.member.caller, user.id) };
}

async function toEach(call: MemberCall, act: (call: MemberCall, target: string) => Promise<Reply>): Promise<Reply> {
  const {
    client,
    command,
    params: [list, text],
  } = call;
  if (!list) throw refused(client, 'NORECIPIENT', [], `No recipient given (${command})`);
  if (!text && command !== 'TAGMSG') throw refused(client, 'NOTEXTTOSEND');
  const targets = [...new Set(list.split(','))];
  if (targets.length > MAX_TARGETS) throw refused(client, 'TOOMANYTARGETS', [list]);
  return eachOf(targets, (target) => act(call, target));
}

function cannotSend({ client }: MemberCall, target: string): (why: string) => string {
  return (why) => numeric(client, target.startsWith('#') ? 'CANNOTSENDTOCHAN' : 'CANNOTSENDTOUSER', [target], why);
}

function channelToWrite(call: MemberCall, channel: string): Room {
  const {
    network: { core, names, channels },
    member: { caller, joined },
    client,
  } = call;
  const room = names.findRoom(channel);
  if (room && (joined.has(room.id) || (core.rooms.isIn(caller, room) && !channels.isHidden(caller.user, room.id))))
    return room;
  const isKnown = room && (core.rooms.isIn(caller, room) || core.rooms.joinable(caller).includes(room));
  throw isKnown
    ? refused(client, 'CANNOTSENDTOCHAN', [channel], 'Join the channel first')
    : refused(client, 'NOSUCHCHANNEL', [channel]);
}

function parentOf({ tags }: MemberCall): MessageId | undefined {
  const given = tags.get('+reply') ?? tags.get('+draft/reply');
  return given ? (messageId(given) ?? (0 as MessageId)) : undefined;
}

async function send(call: MemberCall, target: string): Promise<Reply> {
  const {
    network: { core, speech, presence, names },
    member,
    client,
    command,
    params,
  } = call;
  const cannot = cannotSend(call, target);
  const text = textOf(params[1] ?? '');
  if (text === undefined) throw new Refused(cannot('This server carries no CTCP but ACTION'));
  const refusals = unless({
    forbidden: cannot,
    'bad-request': cannot,
    'bad-parent': cannot,
    'too-long': cannot,
    'no-room': cannot,
    'no-user': cannot,
  });
  const user = target.startsWith('#') ? undefined : userNamed(call, target);
  const room = user
    ? (core.rooms.findWith(member.caller, user.id) ?? (await core.rooms.with(member.caller, user.id).catch(refusals)))
    : channelToWrite(call, target);
  const key = command === 'NOTICE' ? NOTICE_KEY + newToken(8) : undefined;
  const addressee = names.findUser(ADDRESS.exec(text)?.[1] ?? '')?.id;
  const draft = { room: room.id, text, key, addressee, parent: parentOf(call), parentMayBeChange: true };
  const message = await core.messages.send(member.caller, draft).catch(refusals);
  const away = user && core.sessions.isOnline(user.id) && presence.awayText(user);
  return [
    ...(can(client.capabilities, 'echo-message') ? speech.message(client.capabilities, message) : []),
    ...(user && away ? [numeric(client, 'AWAY', [names.nickOf(user)], away)] : []),
  ];
}

async function sendTags(call: MemberCall, target: string): Promise<Reply> {
  const {
    network: { core, speech },
    member: { caller },
    client,
    tags,
  } = call;
  const room = target.startsWith('#')
    ? channelToWrite(call, target)
    : core.rooms.findWith(caller, userNamed(call, target).id);
  const cannot = cannotSend(call, target);
  const refusals = unless({ forbidden: cannot, 'bad-request': cannot, 'no-message': cannot, 'no-room': cannot });
  const echo = (lines: string[]): Reply => (can(client.capabilities, 'echo-message') ? lines : []);
  const [emoji, id, typing] = [
    tags.get('+draft/react') ?? tags.get('+draft/unreact'),
    parentOf(call),
    tags.get('+typing'),
  ];
  if (emoji !== undefined) {
    if (!room || id === undefined)
      throw new Refused(cannot('A reaction needs +reply, with a message of this conversation'));
    const isAdded = tags.has('+draft/react');
    const reaction = await core.reactions.set(caller, { id, room: room.id }, emoji, isAdded).catch(refusals);
    return echo(
      speech.reaction(client.capabilities, {
        user: caller.user,
        at: core.now,
        room: room.id,
        emoji: reaction.emoji,
        isAdded,
        message: { id, text: '' },
      }),
    );
  }
  if (!room || typing === undefined) return [];
  // A client sends these unasked, so an error would only puzzle its user.
  if (typing === 'active')
    await Promise.resolve()
      .then(() => {
        core.typing.announce(caller, room.id);
      })
      .catch(() => undefined);
  return echo(
    speech.tags(client.capabilities, { user: caller.user, at: core.now, room: room.id }, { '+typing': typing }),
  );
}

async function redact(call: MemberCall): Promise<Reply> {
  const {
    network: { core, speech },
    member,
    client,
    params: [target = '', given = '', reason],
  } = call;
  const { room } = conversation(call, target);
  if (!room) return [fail('REDACT', 'INVALID_TARGET', [target], 'You are in no such conversation')];
  const refusals = unless({
    'no-message': (why) => fail('REDACT', 'UNKNOWN_MSGID', [target, given], why),
    forbidden: (why) => fail('REDACT', 'REDACT_FORBIDDEN', [target, given], why),
  });
  const id = messageId(given) ?? (0 as MessageId);
  const message = await core.history.message(member.caller, id, room.id).catch(refusals);
  await withReason(member, reason, core.messages.delete(member.caller, { id, room: room.id })).catch(refusals);
  return speech.deletion(client.capabilities, { user: member.caller.user, at: core.now }, message, reason);
}
