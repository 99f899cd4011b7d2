import { can, MAX_LINES } from '../wire/capabilities.js';
import { fail, numeric } from '../wire/numerics.js';
import type { Request } from '../wire/parse.js';
import type { Client, Draft } from './command.js';

// A client's `draft/multiline` batch becomes one request, with the tags of its first line.

/** What to do about a line: nothing yet, run a request, or answer one. */
export type Step = undefined | { readonly request: Request; readonly reply?: string };

export function isOfBatch({ command, tags }: Request): boolean {
  return command === 'BATCH' || tags.has('batch');
}

export function gather(client: Client, request: Request): Step {
  const { draft } = client;
  const {
    command,
    params: [id = '', type, target],
    tags,
  } = request;
  const invalid = (why: string): Step => ({ request, reply: fail('BATCH', 'MULTILINE_INVALID', [], why) });
  if (command !== 'BATCH') {
    if (!draft || tags.get('batch') !== draft.id) return invalid('There is no such batch');
    draft.fault ??= add(client, draft, request);
    return undefined;
  }
  if (id.startsWith('+')) {
    if (type !== 'draft/multiline' || !can(client.capabilities, type) || !target)
      return invalid('Only a draft/multiline batch with a target is taken');
    if (draft) return invalid('Another batch is still open');
    client.draft = { id: id.slice(1), opening: request, parts: [], lines: 0, bytes: 0 };
    return undefined;
  }
  if (!draft || id !== `-${draft.id}`) return invalid('There is no such batch');
  client.draft = undefined;
  const { opening, parts, fault } = draft;
  const text = parts.join('');
  const blank = /[^\n]/.test(text)
    ? undefined
    : fail('BATCH', 'MULTILINE_INVALID', [], 'A message cannot be only blank lines');
  return {
    request: { ...opening, command: draft.command ?? 'PRIVMSG', params: [opening.params[2] ?? '', text], parts },
    reply: fault ?? blank,
  };
}

/** Gives what is wrong, if anything. */
function add(
  client: Client,
  draft: Draft,
  { command, params: [target = '', text], tags, fault }: Request,
): string | undefined {
  const [continues, wanted = ''] = [tags.has('draft/multiline-concat'), draft.opening.params[2]];
  const { messageBytes } = client.network.core.limits;
  if (fault)
    return fault === 'too long'
      ? numeric(client, 'INPUTTOOLONG')
      : fail('BATCH', 'MULTILINE_INVALID', [], `A line is unfit: ${fault}`);
  if (
    !['PRIVMSG', 'NOTICE'].includes(command) ||
    command !== (draft.command ??= command) ||
    text === undefined ||
    (continues && text === '')
  ) {
    return fail(
      'BATCH',
      'MULTILINE_INVALID',
      [],
      'Its lines must all be PRIVMSG or all NOTICE, and none that goes on may be blank',
    );
  }
  if (target.toLowerCase() !== wanted.toLowerCase())
    return fail('BATCH', 'MULTILINE_INVALID_TARGET', [wanted, target], 'A line has another target');
  const piece = draft.lines === 0 || continues ? text : `\n${text}`;
  if (++draft.lines > MAX_LINES) return fail('BATCH', 'MULTILINE_MAX_LINES', [MAX_LINES], 'Too many lines');
  if ((draft.bytes += Buffer.byteLength(piece)) > messageBytes)
    return fail('BATCH', 'MULTILINE_MAX_BYTES', [messageBytes], 'The message is too long');
  draft.parts.push(continues ? piece : (draft.parts.pop() ?? '') + piece);
  return undefined;
}
