const TAKEN_FOR_LINE_BREAKS = /[\u0085\u2028\u2029]/g;

/** JSON that is one line to every reader. Python, for one, splits lines at three characters that JSON may hold raw. */
export function jsonLine(value: object): string {
  return JSON.stringify(value).replace(
    TAKEN_FOR_LINE_BREAKS,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function jsonBytes(value: unknown): number {
  return Buffer.byteLength(JSON.stringify(value));
}

/** As many items, from one end, as make a JSON array of at most `maxBytes`. Never none, or paging would stop there. */
export function fitting<Item>(items: readonly Item[], maxBytes: number, keep: 'first' | 'last'): Item[] {
  let bytes = 1;
  const fit = (keep === 'first' ? items : items.toReversed()).findIndex(
    (item) => (bytes += jsonBytes(item) + 1) > maxBytes,
  );
  const count = fit === -1 ? items.length : Math.max(1, fit);
  return keep === 'first' ? items.slice(0, count) : items.slice(items.length - count);
}
