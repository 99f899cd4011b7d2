import { foldForSearch, HANGUL, isAscii, UNSPACED } from './unicode.js';

/** How much of a message is searched, in UTF-16 units. A message of the default size is searched whole. */
const SEARCHED_LENGTH = 100_000;
const KEY_LENGTH = 24;
/** Far more than any real text gives, and well within what PostgreSQL indexes of one row. */
const MAX_KEY_BYTES = 800_000;
const BYTES_AROUND_KEY = 10;

const WORD = String.raw`(?:(?![${UNSPACED}${HANGUL}])[\p{L}\p{M}\p{N}])+|${HANGUL}+`;
export const TERM = new RegExp(String.raw`${WORD}|[^\s\p{C}]`, 'gu');
const ASCII_TERM = /[a-z0-9]+|[!-~]/g;
const LETTER = /^[\p{L}\p{M}\p{N}]/u;
const UNSPACED_LETTER = new RegExp(String.raw`^(?=[\p{L}\p{M}\p{N}])[${UNSPACED}]`, 'u');
const KEY = new RegExp(`^.{1,${KEY_LENGTH}}`, 'u');

/** A text as search reads it: its words folded, each character of a script that has no spaces, and each symbol. */
export function searchTerms(text: string): string[] {
  const folded = foldForSearch(text.slice(0, SEARCHED_LENGTH));
  return folded.match(isAscii(folded) ? ASCII_TERM : TERM) ?? [];
}

export function isWord(term: string): boolean {
  return LETTER.test(term);
}

export function isUnspaced(term = ''): boolean {
  return term > '\u0e00' && UNSPACED_LETTER.test(term);
}

/**
 * What the index holds for the term at this place. One character says little, so it is taken with the next. A key holds
 * only letters, digits and `_`, so that no database reads syntax into it.
 */
export function keyAt(terms: readonly string[], index: number): string {
  const [term = '', next] = [terms[index], terms[index + 1]];
  if (!isWord(term)) return `_${(term.codePointAt(0) ?? 0).toString(16)}`;
  if (isUnspaced(term)) return isUnspaced(next) ? `${term}${next ?? ''}` : term;
  return term.length > KEY_LENGTH ? (KEY.exec(term)?.[0] ?? term) : term;
}

/** The keys by which a text is found, each once. */
export function indexKeys(text: string): string[] {
  const terms = searchTerms(text);
  let bytes = 0;
  return [...new Set(terms.map((_, index) => keyAt(terms, index)))].filter(
    (key) => (bytes += BYTES_AROUND_KEY + (isAscii(key) ? 1 : 3) * key.length) <= MAX_KEY_BYTES,
  );
}
