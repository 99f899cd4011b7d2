import { foldCase, isAscii } from './text.js';

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const TERM = new RegExp(String.raw`(?:(?![${UNSPACED}])[\p{L}\p{M}\p{N}]){1,64}|[^\s\p{C}]`, 'gu');
const ASCII_TERM = /[a-z0-9]{1,64}|[!-~]/g;
const LETTER = /^[\p{L}\p{M}\p{N}]/u;
const ACCENTS = /[\u0300-\u036f]|\p{Default_Ignorable_Code_Point}/gu;
const MAX_QUERY_TERMS = 64;

/**
 * What a search index holds of a text, in order: its words without case or accents, each character of a script that
 * has no spaces, and each symbol as `_` and its code point. Terms hold only letters, digits and `_`, so that no
 * database reads syntax into them, and every database finds the same.
 */
export function searchTerms(text: string): string[] {
  const terms = isAscii(text) ? text.toLowerCase().match(ASCII_TERM) : fold(text).match(TERM);
  return terms?.map((term) => (LETTER.test(term) ? term : `_${(term.codePointAt(0) ?? 0).toString(16)}`)) ?? [];
}

function fold(text: string): string {
  return foldCase(text.normalize('NFKD')).replace(ACCENTS, '').replaceAll('’', "'").normalize('NFC');
}

/** One phrase for each word of the query. A message matches if it holds them all. */
export function searchPhrases(query: string): string[][] {
  return query
    .split(/\s+/u, MAX_QUERY_TERMS)
    .map((word) => searchTerms(word).slice(0, MAX_QUERY_TERMS))
    .filter((phrase) => phrase.length > 0);
}
