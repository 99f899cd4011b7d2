import { foldForSearch } from '../../../core/syntax/index.js';

/** A handle's underscores are the spaces that they stand for. */
function fold(text: string): string {
  return foldForSearch(text).replaceAll('_', ' ');
}

/** Those that hold the query, the ones that begin with it first. A `#` or `@` before it need not match. */
export function matching<Item>(items: Iterable<Item>, query: string, textOf: (item: Item) => string): Item[] {
  const wanted = fold(query.trim()).replace(/^[#@]/, '');
  const found = Array.from(items, (item) => ({ item, at: fold(textOf(item)).indexOf(wanted) }));
  return [...found.filter(({ at }) => at === 0), ...found.filter(({ at }) => at > 0)].map(({ item }) => item);
}
