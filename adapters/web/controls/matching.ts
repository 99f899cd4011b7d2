import { foldName } from '../../../core/syntax/index.js';

/** Those that hold the query, the ones that begin with it first. A `#` or `@` before it need not match. */
export function matching<Item>(items: Iterable<Item>, query: string, textOf: (item: Item) => string): Item[] {
  const wanted = foldName(query.trim()).replace(/^[#@]/, '');
  const found = Array.from(items, (item) => ({ item, at: foldName(textOf(item)).indexOf(wanted) }));
  return [...found.filter(({ at }) => at === 0), ...found.filter(({ at }) => at > 0)].map(({ item }) => item);
}
