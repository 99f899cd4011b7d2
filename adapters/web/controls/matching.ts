import { foldName } from '../../../core/syntax/index.js';

/** Those that hold the query, the ones that begin with it first. A `#` or `@` before it need not match. */
export function matching<Item>(items: Iterable<Item>, query: string, textOf: (item: Item) => string): Item[] {
  const wanted = wantedBy(query);
  const found = Array.from(items, (item) => ({ item, at: foldName(textOf(item)).indexOf(wanted) }));
  return [...found.filter(({ at }) => at === 0), ...found.filter(({ at }) => at > 0)].map(({ item }) => item);
}

/** Whoever types a whole name or title means it, however a longer one ranks. */
export function exactFirst<Item extends { readonly name?: string; readonly title?: string }>(
  items: readonly Item[],
  query: string,
): Item[] {
  const wanted = wantedBy(query);
  const exact = (field: 'name' | 'title'): Item[] =>
    items.filter((item) => item[field] !== undefined && foldName(item[field]) === wanted);
  return [...new Set([...exact('name'), ...exact('title'), ...items])];
}

function wantedBy(query: string): string {
  return foldName(query.trim()).replace(/^[#@]/, '');
}
