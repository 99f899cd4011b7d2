const WEB_DIGITS = 15;
const WEB_FORM = /^[A-Z][0-9a-z]{15}$/;
const FORST_FORM = /^[a-z][0-9A-F]{16}$/;

/** An id as the HTTP API has it: `U` for a user, `C` for a channel, `M` for a message. Those of one kind sort by age. */
export function webId(letter: 'U' | 'C' | 'M', id: number): string {
  return letter + id.toString(36).padStart(WEB_DIGITS, '0');
}

/**
 * The number in an id of one of these kinds, as the HTTP API spells it or as Forst does: with a lower-case letter and in
 * hex. A bot may use both APIs, so each takes the other's ids. The number may be too large to be exact.
 */
export function numberInId(letters: string, id: string): number | undefined {
  const radix = WEB_FORM.test(id) ? 36 : FORST_FORM.test(id) ? 16 : undefined;
  return radix && letters.includes(id.charAt(0).toUpperCase()) ? parseInt(id.slice(1), radix) : undefined;
}
