import { refusalFor } from '../admission/index.js';
import { CHANNELS } from './commands/channels.js';
import { type Client, type Command, linesOf, type MemberCall, type Reply } from './commands/command.js';
import { SASL } from './commands/credentials.js';
import { HISTORY } from './commands/history.js';
import { JOINING } from './commands/joining.js';
import { MESSAGES } from './commands/messages.js';
import { gather, isOfBatch } from './commands/multiline.js';
import { PEOPLE } from './commands/people.js';
import { REGISTRATION } from './commands/registration.js';
import { SERVER_COMMANDS } from './commands/server.js';
import { can } from './wire/capabilities.js';
import { batched, line, SERVER, tagged } from './wire/format.js';
import { fail, numeric, Refused, refused } from './wire/numerics.js';
import type { Request } from './wire/parse.js';

const MAX_LABEL_BYTES = 64;

export const COMMANDS = new Map<string, Command>(
  Object.entries({
    ...{ ...REGISTRATION, ...SASL, ...JOINING, ...CHANNELS, ...MESSAGES, ...HISTORY, ...PEOPLE, ...SERVER_COMMANDS },
    HELP: { help: '[command]: says how it is used', run: help },
  }),
);

/** A message to a channel may share a batch with its neighbours. */
export function isWrite(request: Request): boolean {
  const {
    command,
    params: [target = ''],
  } = request;
  return (command === 'PRIVMSG' || command === 'NOTICE') && /^#[^,]*$/.test(target) && !isOfBatch(request);
}

/** Runs a line. What it gives is to be called when the answer is written. */
export async function execute(client: Client, given: Request): Promise<() => readonly string[]> {
  const step = client.member && isOfBatch(given) ? gather(client, given) : { request: given };
  if (!step) return () => [];
  const { request } = step;
  const reply =
    step.reply === undefined
      ? await run(client, request).catch((error: unknown) => [errorFor(client, request, error)])
      : [step.reply];
  return () => labelled(client, request, linesOf(reply));
}

async function run(client: Client, request: Request): Promise<Reply> {
  const { network, member } = client;
  const { command: name, params, fault } = request;
  if (fault === 'too long') throw refused(client, 'INPUTTOOLONG');
  if (fault === 'not UTF-8')
    return [fail(name, 'INVALID_UTF8', [], 'This server takes only UTF-8; set your client to it')];
  if (fault) throw refused(client, 'UNKNOWNERROR', [name], 'The line holds a NUL byte');
  const command = COMMANDS.get(name);
  const { needs = 0, traits = [] } = command ?? {};
  if (!member && !traits.includes('open')) throw refused(client, 'NOTREGISTERED');
  if (!command) throw refused(client, 'UNKNOWNCOMMAND', [name]);
  if (params.length < needs) throw refused(client, 'NEEDMOREPARAMS', [name]);
  // Someone may be written to at once, after another gateway has made their account.
  if (!traits.includes('local') || (name === 'PRIVMSG' && !isWrite(request))) await network.core.sync();
  return command.run({ ...request, client, network, member } as MemberCall);
}

function errorFor(client: Client, { command }: Request, error: unknown): string {
  return error instanceof Refused
    ? error.reply
    : numeric(client, 'UNKNOWNERROR', [command], refusalFor(error, client.network.context.log).message);
}

function labelled({ capabilities }: Client, { tags }: Request, lines: readonly string[]): readonly string[] {
  const label = tags.get('label');
  if (!label || Buffer.byteLength(label) > MAX_LABEL_BYTES || !can(capabilities, 'labeled-response')) return lines;
  const isOne = lines.length === 1 || isOneBatch(lines);
  if (lines.length > 1 && !can(capabilities, 'batch')) return lines;
  const [first = '', ...rest] =
    lines.length === 0 ? [line(SERVER, 'ACK', [])] : isOne ? lines : batched('l', ['labeled-response'], lines);
  return [tagged({ label }, first), ...rest];
}

function isOneBatch(lines: readonly string[]): boolean {
  return /^(@\S+ )?\S+ BATCH \+/.test(lines[0] ?? '') && lines.slice(1, -1).every((each) => each.startsWith('@batch='));
}

function help({ client, params: [asked] }: MemberCall): Reply {
  const name = asked?.toUpperCase();
  const command = name === undefined ? undefined : COMMANDS.get(name);
  if (name !== undefined && !command) throw refused(client, 'HELPNOTFOUND', [name]);
  const subject = [name ?? '*'];
  const text = command ? `${name ?? ''} ${command.help}`.replace(' :', ':') : [...COMMANDS.keys()].sort().join(' ');
  return [
    numeric(client, 'HELPSTART', subject, 'Help'),
    numeric(client, 'HELPTXT', subject, text),
    numeric(client, 'ENDOFHELP', subject, 'End of HELP'),
  ];
}
