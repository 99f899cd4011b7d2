import { type Event, type EventType, isEvent } from '../model/events.js';
import type { Seq } from '../model/ids.js';
import type { CoreLimits } from '../model/limits.js';
import type { Message } from '../model/message.js';
import type { EventQuery, Found, MessageQuery, StoreReader } from './store.js';
import { takeTurn } from './turns.js';

const MERGED_AT_ONCE = 20_000;

/** Part of a longer run, oldest first. `more` says that the search would have found others beyond it. */
export interface Page<Item> {
  readonly items: Item[];
  readonly more: boolean;
}

/** Cuts results into pages of their numbers, each within the limits and none empty. */
export function paginate(
  found: readonly Found[],
  { pageMessages, pageBytes }: Pick<CoreLimits, 'pageMessages' | 'pageBytes'>,
): Seq[][] {
  const pages: Seq[][] = [];
  let page: Seq[] = [];
  let size = 0;
  for (const { seq, bytes } of found) {
    if (page.length === 0 || page.length >= pageMessages || size + bytes > pageBytes) {
      pages.push((page = []));
      size = 0;
    }
    page.push(seq);
    size += bytes;
  }
  return pages;
}

/** Like `paginate`, for runs that are each in order. There may be a million results, so they are merged in turns. */
export async function paginateMerged(runs: readonly Found[][], limits: CoreLimits): Promise<Seq[][]> {
  const pages: Seq[][] = [];
  const share = Math.ceil(MERGED_AT_ONCE / runs.length);
  for (let left = runs; (left = left.filter(({ length }) => length > 0)).length > 0;) {
    const through = left.reduce((least, run) => Math.min(least, run[share]?.seq ?? Infinity), Infinity);
    const first = left.flatMap((run) =>
      run.splice(0, run.slice(0, share + 1).findLastIndex(({ seq }) => seq <= through) + 1),
    );
    pages.push(...paginate(first.sort(bySeq), limits));
    await takeTurn('boots');
  }
  return pages;
}

/** Finds up to `wanted` items, and loads as many of them as fit one page. */
export async function readPage<Item>(
  limits: CoreLimits,
  wanted: number,
  find: (limit: number) => Promise<Found[]>,
  load: (seqs: Seq[]) => Promise<Item[]>,
): Promise<Page<Item>> {
  const limit = Math.min(wanted, limits.pageMessages);
  const found = await find(limit + 1);
  const [page = []] = paginate(found.slice(0, limit), limits);
  return { items: await load(page), more: found.length > page.length };
}

export function readEvents<Type extends EventType>(
  { store, limits }: { readonly store: StoreReader; readonly limits: CoreLimits },
  query: EventQuery<Type>,
): Promise<Page<Event<Type>>> {
  return readPage(
    limits,
    query.limit,
    (limit) => store.findEvents({ ...query, limit }),
    async (seqs) => (await store.events(seqs)).filter((event) => isEvent(event, query.types)),
  );
}

export function bySeq(a: { readonly seq: Seq }, b: { readonly seq: Seq }): number {
  return a.seq - b.seq;
}

export async function oldestMessages(
  store: StoreReader,
  limits: CoreLimits,
  query: Omit<MessageQuery, 'from'>,
): Promise<Message[]> {
  const found = await store.findMessages({ ...query, deleted: false, from: 'oldest' });
  return store.messages(paginate(found, limits)[0] ?? []);
}
