import { MARK } from './wire.js';

const VOCABULARY = 20_000;
const LENGTH = 80;

let seed = 1;
const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;

/** A rank from 0, by Zipf's law. */
export const zipf = (count) => Math.floor((count + 1) ** random()) - 1;

/** The word of this rank. Common words are short, as in a language. */
export function word(rank) {
  const syllables = ['ka', 'lo', 'mi', 'ne', 'su', 'ta', 'ri', 'po', 've', 'du', 'ga', 'fi'];
  return [...rank.toString(syllables.length)].map((digit) => syllables[parseInt(digit, syllables.length)]).join('');
}

const WORDS = Array.from({ length: VOCABULARY }, (_, rank) => word(rank));

/** 80 bytes of words that follow Zipf's law, so that the search index has as much to do as with real talk. */
export function newText() {
  let text = MARK;
  while (text.length < LENGTH) text += ` ${WORDS[Math.floor(VOCABULARY ** random())]}`;
  return `${text.slice(0, LENGTH - 1)}x`;
}

const READY = Array.from({ length: 50_000 }, newText);
let next = 0;

/** The same, at no cost to the generator. */
export const readyText = () => READY[next++ % READY.length];
