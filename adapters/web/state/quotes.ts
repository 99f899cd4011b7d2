import { type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { Failure } from '../api/failure.js';
import { get } from '../api/request.js';
import type { Message, MessageChange } from '../api/shapes.js';

const MOST_KEPT = 2000;

/** `undefined` while it is not known. */
type Quoted = Message | 'gone' | undefined;

/** The messages that replies point to, least recently offered first. */
const quotes = new Map<string, Signal<Quoted>>();

/** Asks the server for one that no page has brought. */
export function quoteOf(id: string): ReadonlySignal<Quoted> {
  const known = quotes.get(id);
  if (known) return known;
  const quote = keep(id);
  get<Message>(`/messages/${id}`).then(
    (message) => (quote.value ??= message.deleted_at ? 'gone' : message),
    (error: unknown) => {
      if (Failure.from(error).isPassing) quotes.delete(id);
      else quote.value = 'gone';
    },
  );
  return quote;
}

export function offerQuote(message: Message): void {
  keep(message.id).value ??= message.deleted_at ? 'gone' : message;
}

export function updateQuotes(change: MessageChange): void {
  const quote = quotes.get(change.id);
  if (!quote || change.event === 'sent') return;
  if (change.event === 'deleted') quote.value = 'gone';
  else if (typeof quote.value === 'object') quote.value = { ...quote.value, body: change.body };
}

export function resetQuotes(): void {
  quotes.clear();
}

function keep(id: string): Signal<Quoted> {
  const quote = quotes.get(id) ?? signal<Quoted>();
  quotes.delete(id);
  quotes.set(id, quote);
  const [oldest] = quotes.keys();
  if (quotes.size > MOST_KEPT && oldest) quotes.delete(oldest);
  return quote;
}
