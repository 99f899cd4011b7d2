import { MAX_NAME_LENGTH } from './names.js';

const MAX_MENTIONS = 100;
// Scripts written without spaces let a mention begin and end anywhere.
const WORD_CHARACTER = /(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}])[\p{L}\p{M}\p{N}_]/u;
const AT_SIGN = new RegExp(`(?<!${WORD_CHARACTER.source})@(?=(\\S{1,${MAX_NAME_LENGTH + 1}}))`, 'gu');

/** Whom `text` mentions. A handle may hold punctuation, so the longest one that `find` knows wins. */
export function findMentions<Person>(text: string, find: (handle: string) => Person | undefined): Person[] {
  if (!text.includes('@')) return [];
  const people = new Set<Person>();
  let budget = MAX_MENTIONS;
  for (const [, rest = ''] of text.matchAll(AT_SIGN)) {
    const person = longestHandle(Array.from(rest), find);
    if (person !== undefined) people.add(person);
    if (--budget === 0) break;
  }
  return [...people];
}

function longestHandle<Person>(characters: string[], find: (handle: string) => Person | undefined): Person | undefined {
  for (let end = characters.length; end > 0; end--) {
    if (WORD_CHARACTER.test(characters[end] ?? '')) continue;
    const person = find(characters.slice(0, end).join(''));
    if (person !== undefined) return person;
  }
  return undefined;
}
