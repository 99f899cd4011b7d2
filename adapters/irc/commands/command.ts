import { type Caller, Refusal, type RefusalCode, type Room, type User } from '../../../core/index.js';
import { refusalFor } from '../../admission/index.js';
import type { Link, Member } from '../network/member.js';
import type { Network } from '../network/network.js';
import type { Capabilities } from '../wire/capabilities.js';
import { numeric, Refused, refused } from '../wire/numerics.js';
import type { Request } from '../wire/parse.js';

export const MAX_TARGETS = 4;

/** What a client has said of itself before it is registered. */
export interface Applicant {
  nick?: string;
  /** From `USER`. */
  realName?: string;
  pass?: string;
  isNegotiating?: boolean;
  /** What has come of a SASL answer, while one is awaited. */
  sasl?: string;
  /** Why their credentials were refused. */
  failure?: string;
  account?: Caller;
}

/** A message of several lines that is still coming. */
export interface Draft {
  readonly id: string;
  readonly opening: Request;
  command?: string;
  /** A line that continues the one before it starts a new part. */
  readonly parts: string[];
  lines: number;
  bytes: number;
  /** Why it will be refused. */
  fault?: string;
}

/** What a command may ask of its connection. */
export interface Client extends Link {
  readonly address: string;
  readonly network: Network;
  readonly isClosing: boolean;
  capabilities: Capabilities;
  /** It has one of these two. */
  applicant: Applicant | undefined;
  member: Member | undefined;
  draft: Draft | undefined;
}

/** Lines, or what gives them at the very moment at which they are written, so that no event comes in between. */
export type Reply = readonly string[] | (() => readonly string[]);

/** A command's request, with who sent it. */
export interface Call extends Request {
  readonly client: Client;
  readonly network: Network;
}

export interface MemberCall extends Call {
  readonly member: Member;
}

export interface Command {
  readonly needs?: number;
  /** An `open` one needs no registration. A `local` one needs no database. */
  readonly traits?: readonly ('open' | 'local')[];
  /** How it is used, and what it does. */
  readonly help: string;
  run(call: MemberCall): Reply | Promise<Reply>;
}

export type Commands = Readonly<Record<string, Command>>;

/** The core's refusals that IRC has a reply for. Any other gets the general one. */
export function unless(replies: Partial<Record<RefusalCode, (why: string) => string>>): (error: unknown) => never {
  return (error) => {
    const reply = error instanceof Refusal ? replies[error.code]?.(error.message) : undefined;
    throw reply === undefined ? error : new Refused(reply);
  };
}

export function errorFor(client: Client, { command }: Request, error: unknown): string {
  return error instanceof Refused
    ? error.reply
    : numeric(client, 'UNKNOWNERROR', [command], refusalFor(error, client.network.context.log).message);
}

/** Does each in turn. One that is refused does not stop the rest. */
export async function eachOf<Item>(
  call: Call,
  items: readonly Item[],
  act: (item: Item, n: number) => Reply | Promise<Reply>,
): Promise<Reply> {
  const replies: Reply[] = [];
  for (const [n, item] of items.entries()) {
    try {
      replies.push(await act(item, n));
    } catch (error) {
      replies.push([errorFor(call.client, call, error)]);
    }
  }
  return () => replies.flatMap(linesOf);
}

export function linesOf(reply: Reply): readonly string[] {
  return typeof reply === 'function' ? reply() : reply;
}

/** The room of a channel, if the member is in it. */
export function ownRoom({ network: { core, names }, member }: MemberCall, channel: string): Room | undefined {
  const room = names.findRoom(channel);
  return room && core.rooms.isIn(member.caller, room) ? room : undefined;
}

/** A room that they could not join is refused as one that does not exist. */
export function joinedRoom(call: MemberCall, channel: string): Room {
  const { network, member, client } = call;
  const room = ownRoom(call, channel);
  if (room && (member.joined.has(room.id) || !network.channels.isHidden(member.caller.user, room.id))) return room;
  throw refused(client, (room ?? joinableRoom(call, channel)) ? 'NOTONCHANNEL' : 'NOSUCHCHANNEL', [channel]);
}

export function joinableRoom({ network: { core, names }, member }: MemberCall, channel: string): Room | undefined {
  const room = names.findRoom(channel);
  return room && core.rooms.joinable(member.caller).includes(room) ? room : undefined;
}

export function userNamed({ network, client }: Call, nick: string): User {
  const user = network.names.findUser(nick);
  if (!user) throw refused(client, 'NOSUCHNICK', [nick]);
  return user;
}

/** A line from the member themselves, as their own client is to get it. */
export function own(
  { network, member, client }: MemberCall,
  command: string,
  params: readonly string[],
  text?: string,
): string {
  return network.speech.deed(
    client.capabilities,
    { user: member.caller.user, at: network.core.now },
    command,
    params,
    text,
  );
}

/** Has the others told this reason along with whatever `work` causes. */
export function withReason<Result>(member: Member, reason: string | undefined, work: Promise<Result>): Promise<Result> {
  member.reason = reason || undefined;
  return work.finally(() => (member.reason = undefined));
}
