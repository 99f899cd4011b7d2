import { CHANNELS } from './commands/channels.js';
import { type Client, type Command, errorFor, linesOf, type MemberCall, type Reply } from './commands/command.js';
import { SASL } from './commands/credentials.js';
import { HISTORY } from './commands/history.js';
import { JOINING } from './commands/joining.js';
import { labelled } from './commands/labels.js';
import { LIST } from './commands/list.js';
import { MESSAGES } from './commands/messages.js';
import { MODES } from './commands/modes.js';
import { gather, isOfBatch } from './commands/multiline.js';
import { PEOPLE } from './commands/people.js';
import { READ_MARKERS } from './commands/read-markers.js';
import { REGISTRATION } from './commands/registration.js';
import { SERVER_COMMANDS } from './commands/server.js';
import { SERVICES } from './commands/services.js';
import { TAGS } from './commands/tags.js';
import { fail, numeric, refused } from './wire/numerics.js';
import type { Request } from './wire/parse.js';

export const COMMANDS = new Map<string, Command>(
  Object.entries({
    ...{ ...REGISTRATION, ...SASL, ...JOINING, ...CHANNELS, ...MESSAGES, ...HISTORY, ...READ_MARKERS },
    ...{ ...TAGS, ...PEOPLE, ...LIST, ...MODES, ...SERVER_COMMANDS, ...SERVICES },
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

const LARGE = new Set(['CHATHISTORY', 'HISTORY', 'JOIN', 'LIST', 'NAMES', 'WHO', 'WHOIS']);

/** Whether its answer grows with the history, the rooms or the people. */
export function isLarge({ command }: Request): boolean {
  return LARGE.has(command);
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
  // Whoever quits is let go, whatever is wrong with their reason.
  if (fault && name === 'QUIT') return run(client, { ...request, params: [], fault: undefined });
  // A client that is registering tries another nick only after a numeric.
  if (fault === 'not UTF-8' && name === 'NICK' && !member)
    throw refused(client, 'ERRONEUSNICKNAME', ['*'], 'This server takes only UTF-8; set your client to it');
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
