import { can } from '../wire/capabilities.js';
import { batched, line, SERVER, tagged } from '../wire/format.js';
import type { Request } from '../wire/parse.js';
import { type Client, linesOf, type MemberCall, type Reply } from './command.js';

const MAX_LABEL_BYTES = 64;

/** The reply of a command whose answer has gone out among the events. */
export const ANSWERED: readonly string[] = Object.freeze([]);

/**
 * Lets the event that `work` causes be the command's answer, so that it keeps its place in the order. Whoever
 * tells of that event finds the command under `key`. If nobody does, `otherwise` answers. The refusal of a later
 * message in the same batch may come first.
 */
export async function answeredByEvent<Result>(
  call: MemberCall,
  key: string,
  work: () => Promise<Result>,
  { also = [], otherwise }: { also?: readonly string[]; otherwise: (result: Result) => Reply },
): Promise<Reply> {
  const awaited = (call.member.awaited ??= new Map());
  awaited.set(key, (lines: readonly string[]) => {
    awaited.delete(key);
    return labelled(call.client, call, [...lines, ...also]);
  });
  try {
    const result = await work();
    return awaited.has(key) ? [...linesOf(otherwise(result)), ...also] : ANSWERED;
  } finally {
    awaited.delete(key);
  }
}

export function labelled({ capabilities }: Client, { tags }: Request, lines: readonly string[]): readonly string[] {
  const label = tags.get('label');
  if (
    lines === ANSWERED ||
    !label ||
    Buffer.byteLength(label) > MAX_LABEL_BYTES ||
    !can(capabilities, 'labeled-response')
  )
    return lines;
  const isOne = lines.length === 1 || isOneBatch(lines);
  if (lines.length > 1 && !can(capabilities, 'batch')) return lines;
  const [first = '', ...rest] =
    lines.length === 0 ? [line(SERVER, 'ACK', [])] : isOne ? lines : batched('l', ['labeled-response'], lines);
  return [tagged({ label }, first), ...rest];
}

function isOneBatch(lines: readonly string[]): boolean {
  return /^(@\S+ )?\S+ BATCH \+/.test(lines[0] ?? '') && lines.slice(1, -1).every((each) => each.startsWith('@batch='));
}
