import type { ComponentChild } from 'preact';
import { fold } from '../controls/matching.js';
import { me, userById } from '../state/directory.js';

/** Given each run of ordinary text, to mark parts of it. */
export type Marker = (text: string) => ComponentChild;

/** In a script without spaces, a mention may end anywhere and each character is a word. */
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]`;
const LETTER = String.raw`(?:(?!${UNSPACED})[\p{L}\p{M}\p{N}])`;
const WORD = new RegExp(`(${LETTER}+|${UNSPACED})`, 'u');

/** `mentions` are the ids of those whom the server found in the text. */
export function markMentions(mentions: readonly string[]): Marker {
  if (mentions.length === 0) return String;
  const handles = mentions.map((id) => userById(id).handle).sort((a, b) => b.length - a.length);
  const literals = handles.map((handle) => handle.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  const pattern = new RegExp(`(?<!${LETTER})(@(?:${literals.join('|')}))(?!${LETTER})`, 'iu');
  const mine = `@${me.value.handle}`.toLowerCase();
  return marker(pattern, (found) => (
    <bdi class={found.toLowerCase() === mine ? 'mention mine' : 'mention'}>{found}</bdi>
  ));
}

/** Whole words, whatever their case and accents, as the search found them. */
export function markWords(query: string): Marker {
  const wanted = new Set(query.split(WORD).map(fold));
  return marker(WORD, (word) => (wanted.has(fold(word)) ? <mark>{word}</mark> : word));
}

/** `pattern` has one group. */
function marker(pattern: RegExp, mark: Marker): Marker {
  return (text) => text.split(pattern).map((piece, index) => (index % 2 === 1 ? mark(piece) : piece));
}
