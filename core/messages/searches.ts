import { mayRead } from '../access/access.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Page, paginate } from '../ledger/pages.js';
import type { SearchQuery } from '../ledger/store.js';
import { inTurn } from '../ledger/turns.js';
import { type Caller, signedIn } from '../model/caller.js';
import type { Seq, UserId } from '../model/ids.js';
import { type Message, searchedText } from '../model/message.js';
import { Refusal } from '../model/refusal.js';
import { boundedText } from '../model/text.js';
import { Search } from '../syntax/index.js';
import { scopeOf, type Surroundings } from './search-scope.js';

const MAX_QUERY_BYTES = 1024;
const MAX_WAITING_PER_USER = 256;
/** How much is read in one turn. */
const STEP = { pageMessages: 250, pageBytes: 32 * 1024 };
/** How much one search may read in vain, of messages that the index offers and that are no hits. */
const MAX_MISSES = { count: 20_000, length: 8_000_000 };

export interface SearchOptions extends Surroundings {
  readonly limit: number;
  readonly before?: Seq;
}

export interface Hits extends Page<Message> {
  /** Where to go on, if the search stopped before it had a page. */
  readonly before?: Seq;
}

/** Finds messages in short turns: the index offers some from one stretch of the log, and their text decides. */
export class Searches {
  /** A user's searches run one at a time, so that many at once take no more turns than one. */
  readonly #queues = new Map<UserId, { last: Promise<unknown>; size: number }>();

  constructor(private readonly ledger: Ledger) {}

  /** The newest hits. A search that has read too much in vain stops with those that it has, which may be none. */
  async find(caller: Caller, query: string, options: SearchOptions): Promise<Hits> {
    const search = new Search(boundedText(query, 'The search', MAX_QUERY_BYTES));
    const queue = this.#queues.get(caller.user) ?? { last: Promise.resolve(), size: 0 };
    if (queue.size >= MAX_WAITING_PER_USER) {
      throw new Refusal('rate-limited', `Over the limit of ${MAX_WAITING_PER_USER} waiting searches`, {
        retryAfterMs: 1000,
      });
    }
    this.#queues.set(caller.user, queue);
    queue.size++;
    const result = queue.last.then(() => this.#run(caller, search, options));
    queue.last = result.catch(() => undefined);
    return result.finally(() => --queue.size === 0 && this.#queues.delete(caller.user));
  }

  async #run(caller: Caller, search: Search, { limit, before = Infinity, ...around }: SearchOptions): Promise<Hits> {
    const { directory, limits, head } = this.ledger;
    const scope = scopeOf(directory, caller, search.filters, around);
    if (search.keys.length + search.filters.length === 0 || scope.rooms.length === 0) return { items: [], more: false };
    const wanted = Math.min(limit, limits.pageMessages);
    const query = { ...scope, keys: search.keys, before: Math.min(before, head + 1), limit: wanted + 1 };
    const hits: Message[] = [];
    const misses = { count: 0, length: 0 };
    let bytes = 0;
    for await (const message of this.#candidates(query)) {
      if (!message.deleted && search.matches(searchedText(message))) {
        bytes += Buffer.byteLength(message.text);
        if (hits.length === wanted || (hits.length > 0 && bytes > limits.pageBytes))
          return this.#page(caller, hits, true);
        hits.push(message);
      } else if (++misses.count > MAX_MISSES.count || (misses.length += message.text.length) > MAX_MISSES.length) {
        return { ...this.#page(caller, hits, true), before: message.id };
      }
    }
    return this.#page(caller, hits, false);
  }

  /** Newest first. The first step asks for no more than a page, since most candidates are hits. */
  async *#candidates(query: SearchQuery): AsyncGenerator<Message> {
    const { store } = this.ledger;
    for (let { before, limit } = query; before > 0; limit = 2 * STEP.pageMessages) {
      const stretch = { ...query, before, limit };
      const step = await inTurn('searches', () => store.search(stretch));
      for (const ids of paginate(step.found, STEP))
        yield* (await inTurn('searches', () => store.messages(ids))).reverse();
      before = step.before;
    }
  }

  #page(caller: Caller, hits: Message[], more: boolean): Page<Message> {
    const { directory } = this.ledger;
    const user = signedIn(directory, caller);
    return { items: hits.filter(({ room }) => mayRead(directory, user, room)).reverse(), more };
  }
}
