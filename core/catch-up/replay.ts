import type { Ledger } from '../ledger/ledger.js';
import { readEvents } from '../ledger/pages.js';
import type { EventQuery } from '../ledger/store.js';
import { type Event, type EventType, isEvent } from '../model/events.js';
import type { RoomId, Seq } from '../model/ids.js';
import type { Heading, Tail } from './tail.js';

/** What one client has missed, a page at a time. */
export interface Replay<Item> {
  /** While this holds, the next item for the client is the next one on the live stream. */
  readonly caughtUp: boolean;
  /** May be empty. */
  next(): Promise<Item[]>;
}

interface Filter<Type extends EventType> extends Pick<EventQuery<Type>, 'types' | 'room'> {
  readonly limit?: number;
  /** Where to look first. What it leaves out, the reader must not need. */
  readonly from?: { readonly tail: Tail; isWanted(heading: Heading): boolean };
  /** Asked only if the store has to be searched. */
  messagesIn?(): RoomId[];
}

async function nextPage<Type extends EventType>(
  ledger: Ledger,
  after: Seq,
  filter: Filter<Type>,
): Promise<{ events: Event<Type>[]; last?: Seq }> {
  const { types, room, from } = filter;
  const limit = Math.min(filter.limit ?? Infinity, ledger.limits.pageMessages);
  const near = from?.tail.find(
    after,
    limit,
    (heading) => (types as readonly EventType[]).includes(heading.type) && from.isWanted(heading),
  );
  if (from && near) {
    const events = (await from.tail.load(near.items)).filter((event) => isEvent(event, types));
    return { events, last: near.more ? near.items.at(-1)?.seq : undefined };
  }
  const range = { after, before: ledger.head + 1, from: 'oldest', limit } as const;
  const { items, more } = await readEvents(ledger, { ...range, types, room, messagesIn: filter.messagesIn?.() });
  return { events: items, last: more ? (items.at(-1)?.seq ?? after) : undefined };
}

/**
 * The next page of the log after a position, and the position after it. The last page also takes in what was
 * published while it was being read, so that a reader can reach the head however busy the server is.
 */
export async function readOn<Type extends EventType>(
  ledger: Ledger,
  after: Seq,
  filter: Filter<Type>,
): Promise<{ events: Event<Type>[]; through: Seq }> {
  const { types, room } = filter;
  const meanwhile: Event<Type>[] = [];
  const subscription = ledger.committed$.subscribe((batch) => {
    for (const event of batch) {
      if (isEvent(event, types) && (room === undefined || ('room' in event && event.room === room)))
        meanwhile.push(event);
    }
  });
  try {
    const { events, last } = await nextPage(ledger, after, filter);
    return last === undefined ? { events: [...events, ...meanwhile], through: ledger.head } : { events, through: last };
  } finally {
    subscription.unsubscribe();
  }
}
