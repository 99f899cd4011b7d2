import { isUnspaced, isWord, keyAt, searchTerms, TERM } from './search-terms.js';
import { foldForSearch, HANGUL } from './unicode.js';

/** What follows in a query is passed over. */
const MAX_TERMS = 128;
/** The longest few narrow a search nearly as well as all would. */
const MAX_KEYS = 8;
const MAX_BROAD_KEYS = 2;
const PHRASE_OR_WORD =
  /(?<!\S)(?:from|in):["“„«][^"“”«»]+["“”»]|(?<!\S)[(-]?["“”„«»「『＂]([^"“”«»」』＂]*)(["“”«»」』＂]?)\p{P}*|\S+/giu;
/** After a word it is the end of a sentence, and nothing to look for. */
const STRAY_STOP = /^[.,;:!?。？！]$/;
const PUNCTUATION = /^[\p{P}!-/:-@[-`{-~]$/u;
const TAKES_PARTICLES = new RegExp(`^${HANGUL}`, 'u');

/** A title or a name may have spaces. */
const QUOTED_VALUE = /^["“„«](.+)["“”»]$/u;
const FILTER = /^(from|in|before|after|has):(.+)$/iu;

export interface Filter {
  readonly name: 'from' | 'in' | 'before' | 'after' | 'has';
  readonly value: string;
}

export interface SearchKey {
  readonly key: string;
  /** Any key that begins so will do. */
  readonly isPrefix: boolean;
}

/** Terms that a hit holds one after the other. */
interface Run {
  readonly terms: readonly string[];
  /** Whether the last may be just the beginning of a word. */
  readonly isPrefix: boolean;
}

/**
 * A query. Each word matches by its beginning, without the punctuation around it. Words in quotation marks match whole,
 * in their order, with only punctuation between them. A word such as `from:ann` is a filter, and matches no text.
 */
export class Search {
  /** A hit has all of these in the index, but not all that has them is a hit. None if there is nothing to look for. */
  readonly keys: readonly SearchKey[];
  readonly filters: Filter[] = [];
  readonly #words: Run[] = [];
  readonly #phrases: Run[] = [];

  constructor(query: string) {
    let budget = MAX_TERMS;
    for (const [whole, quoted, closed] of query.matchAll(PHRASE_OR_WORD)) {
      const [, name, value] = FILTER.exec(whole) ?? [];
      if (name && value) {
        this.filters.push({ name: name.toLowerCase() as Filter['name'], value: value.replace(QUOTED_VALUE, '$1') });
        continue;
      }
      if (this.#words.length > 0 && STRAY_STOP.test(whole)) continue;
      const words = (quoted?.trim() ? quoted.trim().split(/\s+/) : [whole]).flatMap((word, n, { length }) => {
        const terms = trimmed(searchTerms(word)).slice(0, budget);
        budget -= terms.length;
        const isOpenEnded = !closed || TAKES_PARTICLES.test(terms.at(-1) ?? '');
        return terms.length > 0 ? { terms, isPrefix: isOpenEnded && n === length - 1 } : [];
      });
      this.#words.push(...words);
      const terms = words.flatMap((word) => word.terms).filter(isNoPunctuation);
      if (words.length > 1 && terms.length > 1)
        this.#phrases.push({ terms, isPrefix: words.at(-1)?.isPrefix === true });
    }
    const keys = new Map(this.#words.flatMap(keysOf).map((each) => [`${each.key} ${String(each.isPrefix)}`, each]));
    let broad = 0;
    this.keys = [...keys.values()]
      .sort((a, b) => weightOf(b) - weightOf(a))
      .filter((key) => !isBroad(key) || ++broad <= MAX_BROAD_KEYS)
      .slice(0, MAX_KEYS);
  }

  matches(text: string): boolean {
    const terms = searchTerms(text);
    return (
      holdsAll(terms, this.#words) &&
      (this.#phrases.length === 0 || holdsAll(terms.filter(isNoPunctuation), this.#phrases))
    );
  }

  /** Cuts a text into pieces, of which every second one is something that was looked for. */
  highlight(text: string): string[] {
    const found = [...text.matchAll(TERM)];
    const terms = found.map(([term]) => foldForSearch(term));
    const pieces: string[] = [];
    let done = 0;
    for (const [n, { index: start }] of found.entries()) {
      const run = start >= done && this.#words.find((word) => standsAt(terms, n, word));
      const last = run && found[n + run.terms.length - 1];
      if (!last) continue;
      pieces.push(text.slice(done, start), text.slice(start, (done = last.index + last[0].length)));
    }
    return [...pieces, text.slice(done)];
  }
}

function isNoPunctuation(term: string): boolean {
  return !PUNCTUATION.test(term);
}

/** Punctuation by itself is looked for, and so is the end of C++ or C#. */
function trimmed(terms: string[]): string[] {
  const start = terms.findIndex(isNoPunctuation);
  if (start === -1) return terms;
  let end = terms.findLastIndex(isNoPunctuation) + 1;
  while (terms[end] === '+' || terms[end] === '#') end++;
  return terms.slice(start, end);
}

function keysOf({ terms, isPrefix }: Run): SearchKey[] {
  return terms.flatMap((term, n) => {
    const isLast = n === terms.length - 1;
    // The key of a last character goes on with whatever follows it in the message.
    if (isLast && isUnspaced(term)) return isUnspaced(terms[n - 1]) ? [] : { key: term, isPrefix: true };
    return { key: keyAt(terms, n), isPrefix: isLast && isPrefix && isWord(term) };
  });
}

/** Roughly how rare a key is. */
function weightOf({ key }: SearchKey): number {
  return key.startsWith('_') ? key.length / 3 : key.length * (isUnspaced(key) ? 2 : 1);
}

/** A short beginning stands for a good part of the index. */
function isBroad(key: SearchKey): boolean {
  return key.isPrefix && weightOf(key) < 3;
}

function holdsAll(terms: readonly string[], runs: readonly Run[]): boolean {
  const text = ` ${terms.join(' ')} `;
  return runs.every((run) => text.includes(` ${run.terms.join(' ')}${run.isPrefix ? '' : ' '}`));
}

function standsAt(terms: readonly string[], start: number, run: Run): boolean {
  return run.terms.every((wanted, n) => {
    const term = terms[start + n];
    return run.isPrefix && n === run.terms.length - 1 ? term?.startsWith(wanted) : term === wanted;
  });
}
