import { type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { Failure } from '../api/failure.js';
import { get } from '../api/request.js';
import type { Message, ServerEvent } from '../api/shapes.js';

const MOST_KEPT = 2000;

/** `undefined` while it is not known. */
type Quoted = Message | 'gone' | undefined;

/** The messages that replies point to, least recently offered first. */
const quotes = new Map<string, Signal<Quoted>>();
/** Edited while they were being asked for, so the answer may have the old text. */
const overtaken = new WeakSet<Signal<Quoted>>();

/** Asks the server for one that no page has brought. */
export function quoteOf(id: string): ReadonlySignal<Quoted> {
  const known = quotes.get(id);
  if (known) return known;
  const quote = keep(id);
  void ask(id, quote);
  return quote;
}

export function offerQuote(message: Message): void {
  keep(message.id).value ??= quoted(message);
}

export function updateQuotes(event: ServerEvent): void {
  if (event.type === 'channel' && event.event === 'deleted') forgetQuotesOf(event.id);
  if (event.type !== 'message' || event.event === 'sent') return;
  const quote = quotes.get(event.id);
  if (!quote) return;
  if (event.event === 'deleted') quote.value = 'gone';
  else if (quote.value === undefined) overtaken.add(quote);
  else if (quote.value !== 'gone') quote.value = { ...quote.value, body: event.body };
}

export function resetQuotes(): void {
  quotes.clear();
}

async function ask(id: string, quote: Signal<Quoted>): Promise<void> {
  try {
    const message = await get<Message>(`/messages/${id}`);
    if (overtaken.delete(quote)) await ask(id, quote);
    else quote.value ??= quoted(message);
  } catch (error) {
    if (Failure.from(error).isPassing) quotes.delete(id);
    else quote.value = 'gone';
  }
}

function quoted(message: Message): Quoted {
  return message.deleted_at ? 'gone' : message;
}

/** Nothing tells of their edits and deletions any more. */
function forgetQuotesOf(room: string): void {
  for (const [id, { value }] of quotes) if (typeof value === 'object' && value.channel === room) quotes.delete(id);
}

function keep(id: string): Signal<Quoted> {
  const quote = quotes.get(id) ?? signal<Quoted>();
  quotes.delete(id);
  quotes.set(id, quote);
  const [oldest] = quotes.keys();
  if (quotes.size > MOST_KEPT && oldest) quotes.delete(oldest);
  return quote;
}
