import type { Core, Message } from '../../core/index.js';
import type { Source } from '../contract/index.js';
import { fitting } from '../delivery/index.js';
import { renderMessage } from './render.js';

// Clients close on a packet that is larger than they expect, so the limit on a page holds for the whole of one.

/** What most clients take. A list of people or rooms is not cut any shorter, however small pages are. */
const USUAL_PACKET_BYTES = 1024 * 1024;

export function maxListBytes({ limits }: Core): number {
  return Math.max(limits.pageBytes, USUAL_PACKET_BYTES);
}

/** The start of a list, with `more` if that is not all. */
export function listThatFits(core: Core, field: string, items: readonly object[], around: number): object {
  const some = fitting(items, maxListBytes(core) - around, 'first');
  return { [field]: some, more: some.length < items.length || undefined };
}

/** The youngest whole threads, or the start of the youngest if it is too long by itself. */
export function threadsThatFit(source: Source, messages: readonly Message[], around: number): object[] {
  const maxBytes = source.core.limits.pageBytes - around;
  const rendered = new Map(messages.map((message) => [message, renderMessage(source, message)]));
  const threads = new Map<number, object[]>();
  for (const [{ id, thread = id }, message] of rendered) {
    if (!threads.has(thread)) threads.set(thread, []);
    threads.get(thread)?.push(message);
  }
  const kept = new Set(fitting([...threads.values()], maxBytes, 'last').flat());
  return fitting(
    [...rendered.values()].filter((message) => kept.has(message)),
    maxBytes,
    'first',
  );
}
