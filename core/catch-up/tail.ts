import type { Ledger } from '../ledger/ledger.js';
import { bySeq, type Page, paginate } from '../ledger/pages.js';
import type { Found } from '../ledger/store.js';
import {
  ABOUT_MESSAGES,
  ACCESS_EVENTS,
  type Event,
  type EventType,
  isEvent,
  PERSONAL_EVENTS,
} from '../model/events.js';
import type { RoomId, Seq, UserId } from '../model/ids.js';

/** What a user's replay can hold. */
const TYPES = [
  ...ABOUT_MESSAGES,
  ...ACCESS_EVENTS,
  ...PERSONAL_EVENTS,
  ...(['room-changed', 'pin-changed', 'user-introduced', 'user-changed', 'status-changed'] as const),
];
const KEPT = 20_000;
/** How far back the tail reaches after a start. */
const AT_START = { numbers: 20_000, events: 2000 };
/** A message may have grown since it was noted, so a page from here is a short one. */
const PAGE_MESSAGES = 200;

/** As much of an event as decides whom it concerns. */
export interface Heading extends Found {
  readonly type: EventType;
  readonly room?: RoomId;
  readonly rooms?: readonly RoomId[];
  readonly user?: UserId;
  readonly users?: readonly UserId[];
  /** A change of status is kept whole: it is small and final, and a crowd that resumes is owed hundreds. */
  readonly whole?: Event;
}

/** The headings of the latest events. When thousands resume at once, each finds its own few here, and loads only those. */
export class Tail {
  #headings: Heading[] = [];
  /** It has every event after the first of these, up to the second. */
  #span: [Seq, Seq];

  static async of(ledger: Ledger): Promise<Tail> {
    const { store, head, limits } = ledger;
    const after = Math.max(0, head - AT_START.numbers);
    const found = await store.findEvents({
      types: TYPES,
      after,
      before: head + 1,
      from: 'newest',
      limit: AT_START.events,
    });
    const tail = new Tail(ledger, head);
    const earlier: Heading[] = [];
    // Long messages make many pages, and a few will do.
    const pages = paginate(found, limits).slice(0, 4);
    for (const seqs of pages) earlier.unshift(...(await store.events(seqs)).map(headingOf));
    const isWhole = found.length < AT_START.events && pages.flat().length === found.length;
    if (tail.#span[0] !== head) return tail;
    tail.#headings.unshift(...earlier);
    tail.#span[0] = isWhole ? after : (pages.flat().at(-1) ?? head + 1) - 1;
    return tail;
  }

  private constructor(
    private readonly ledger: Ledger,
    head: Seq,
  ) {
    this.#span = [head, head];
    ledger.committed$.subscribe(this.#follow.bind(this));
  }

  /** The next page of wanted events after a position, and whether there are more. Nothing if it does not reach back so far. */
  find(after: Seq, limit: number, isWanted: (heading: Heading) => boolean): Page<Heading> | undefined {
    if (after < this.#span[0] || this.#span[1] !== this.ledger.head) return undefined;
    const headings = this.#headings;
    const pageMessages = Math.min(limit, PAGE_MESSAGES);
    const found: Heading[] = [];
    for (let n = firstAfter(headings, after), heading; (heading = headings[n]); n++) {
      if (isWanted(heading) && found.push(heading) > pageMessages) break;
    }
    const [seqs = []] = paginate(found, { ...this.ledger.limits, pageMessages });
    return { items: found.slice(0, seqs.length), more: found.length > seqs.length };
  }

  async load(headings: readonly Heading[]): Promise<Event[]> {
    const stored = await this.ledger.store.events(headings.filter(({ whole }) => !whole).map(({ seq }) => seq));
    return [...stored, ...headings.flatMap(({ whole }) => whole ?? [])].sort(bySeq);
  }

  #follow(batch: readonly Event[]): void {
    const { head } = this.ledger;
    if (batch.length !== head - this.#span[1] || batch[0]?.seq !== this.#span[1] + 1) {
      // This process has started afresh, or numbers were skipped.
      this.#headings = [];
      this.#span = [head, head];
      return;
    }
    for (const event of batch) if (isEvent(event, TYPES)) this.#headings.push(headingOf(event));
    this.#span[1] = head;
    if (this.#headings.length > 1.25 * KEPT)
      this.#span[0] = this.#headings.splice(0, this.#headings.length - KEPT).at(-1)?.seq ?? head;
  }
}

function firstAfter(headings: readonly Heading[], seq: Seq): number {
  let [low, high] = [0, headings.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((headings[middle]?.seq ?? 0) <= seq) low = middle + 1;
    else high = middle;
  }
  return low;
}

function headingOf(event: Event): Heading {
  const { seq, type, room, rooms, user, users } = event as Omit<Heading, 'bytes'>;
  const bytes = 'message' in event ? Buffer.byteLength(event.message.text) : 0;
  return { seq, type, room, rooms, user, users, bytes, whole: type === 'status-changed' ? event : undefined };
}
