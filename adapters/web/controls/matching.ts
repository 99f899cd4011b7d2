/** Without case or accents, and with a handle's underscores as the spaces that they stand for. */
export function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').replaceAll('_', ' ').toLowerCase();
}

/** Those that hold the query, the ones that begin with it first. */
export function matching<Item>(items: Iterable<Item>, query: string, textOf: (item: Item) => string): Item[] {
  const wanted = fold(query.trim());
  const found = Array.from(items, (item) => ({ item, at: fold(textOf(item)).indexOf(wanted) }));
  return [...found.filter(({ at }) => at === 0), ...found.filter(({ at }) => at > 0)].map(({ item }) => item);
}
