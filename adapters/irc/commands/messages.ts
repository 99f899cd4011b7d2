import { type Message, type MessageId, nameKey, newToken, type Room, type User } from '../../../core/index.js';
import { withoutCtcp } from '../network/speech.js';
import { tell } from '../network/tell.js';
import { toCore } from '../network/verbatim.js';
import { can, type Capabilities } from '../wire/capabilities.js';
import { fail, numeric, Refused, refused } from '../wire/numerics.js';
import {
  type Commands,
  eachOf,
  joinableRoom,
  linesOf,
  MAX_TARGETS,
  type MemberCall,
  ownRoom,
  type Reply,
  unless,
  userNamed,
  withReason,
} from './command.js';
import { ANSWERED, answeredByEvent } from './labels.js';
import { isForService, noServices } from './services.js';

/** What a client makes of a nick that is completed at the start of a line. */
const ADDRESS = /^(\S{1,64})[:,](?: |$)/;

export const MESSAGES: Commands = {
  PRIVMSG: {
    traits: ['local'],
    help: '#channel|nick text: sends a message',
    run: (call) => (isForService(call) ? noServices(call) : toEach(call, send)),
  },
  NOTICE: {
    traits: ['local'],
    help: '#channel|nick text: sends one that bots do not answer, and that gets no error',
    async run(call) {
      if (isForService(call)) return [];
      const reply = await toEach(call, send).catch((error: unknown) =>
        error instanceof Refused ? [] : Promise.reject(error as Error),
      );
      return reply === ANSWERED ? reply : () => linesOf(reply).filter((line) => !/^:\S+ \d{3} /.test(line));
    },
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

export async function toEach(
  call: MemberCall,
  act: (call: MemberCall, target: string) => Promise<Reply>,
): Promise<Reply> {
  const {
    client,
    command,
    params: [list, text],
  } = call;
  if (!list) throw refused(client, 'NORECIPIENT', [], `No recipient given (${command})`);
  if (!text && command !== 'TAGMSG') throw refused(client, 'NOTEXTTOSEND');
  const targets = [...new Map(list.split(',').map((target) => [nameKey(target), target])).values()];
  if (targets.length > MAX_TARGETS) throw refused(client, 'TOOMANYTARGETS', [list]);
  return targets[0] === list ? act(call, list) : eachOf(call, targets, (target) => act(call, target));
}

export function cannotSend({ client }: MemberCall, target: string): (why: string) => string {
  return (why) => numeric(client, target.startsWith('#') ? 'CANNOTSENDTOCHAN' : 'CANNOTSENDTOUSER', [target], why);
}

export function channelToWrite(call: MemberCall, channel: string): Room {
  const {
    network: { names, channels },
    member: { caller, joined },
    client,
  } = call;
  const room = names.findRoom(channel);
  if (room && (joined.has(room.id) || channels.isOpenTo(caller.user, room))) return room;
  const isKnown = ownRoom(call, channel) ?? joinableRoom(call, channel);
  throw isKnown
    ? refused(client, 'CANNOTSENDTOCHAN', [channel], 'Join the channel first')
    : refused(client, 'NOSUCHCHANNEL', [channel]);
}

export function parentOf({ tags }: MemberCall): MessageId | undefined {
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
  const sent = params[1] ?? '';
  const parts = withoutCtcp(call.parts ?? [sent]);
  const isToSelf = !target.startsWith('#') && names.findUser(target)?.id === member.caller.user;
  if (isToSelf) return sendToSelf(call, sent, parts);
  if (!parts) throw new Refused(cannot('This server carries no CTCP but ACTION'));
  const { text, verbatim } = toCore(parts);
  const refusals = unless({
    forbidden: cannot,
    'bad-request': cannot,
    'too-long': cannot,
    'no-room': cannot,
    'no-user': cannot,
  });
  const user = target.startsWith('#') ? undefined : userNamed(call, target);
  const able = client.capabilities;
  const isEchoed = can(able, 'echo-message');
  const room = user
    ? (core.rooms.findWith(member.caller, user.id) ?? (await core.rooms.with(member.caller, user.id).catch(refusals)))
    : channelToWrite(call, target);
  const key = isEchoed ? newToken(8) : undefined;
  const extras = { notice: command === 'NOTICE' || undefined, verbatim };
  const addressee = names.findUser(ADDRESS.exec(text)?.[1] ?? '')?.id;
  const reply = { parent: parentOf(call), parentMayBeChange: true, parentMayBeGone: true };
  // A notice is what a client sends by itself.
  const marksRead = command === 'PRIVMSG' && !can(able, 'draft/read-marker');
  if (marksRead && member.behindIn?.has(room.id) !== false && !member.markerBeforeWriting?.has(room.id))
    (member.markerBeforeWriting ??= new Map()).set(room.id, core.reading.markerIn(member.caller.user, room.id));
  const write = (): Promise<Message> =>
    core.messages
      .send(member.caller, { room: room.id, text, key, addressee, extras, marksRead, ...reply })
      .catch(refusals);
  const away = user && command === 'PRIVMSG' && core.sessions.isOnline(user.id) && presence.awayText(user);
  const also = user && away ? [numeric(client, 'AWAY', [names.nickOf(user)], away)] : [];
  const echo = (message: Message): string[] => (isEchoed ? speech.message(able, message) : []);
  if (isEchoed && key && target === params[0]) return answeredByEvent(call, key, write, { also, otherwise: echo });
  return [...echo(await write()), ...also];
}

/** It is not stored. Without `parts` it is CTCP, which would only set off the user's other clients. */
function sendToSelf(
  { network: { core, speech, router }, member, client, command }: MemberCall,
  sent: string,
  parts: readonly string[] | undefined,
): Reply {
  const deed = { user: member.caller.user, at: core.now };
  const words = (able: Capabilities): string[] =>
    parts ? speech.aside(able, deed, command, parts) : [speech.ctcp(able, deed, command, sent)];
  tell(parts ? router.ofUsers([deed.user]) : [member], words);
  return can(client.capabilities, 'echo-message') ? words(client.capabilities) : [];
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
