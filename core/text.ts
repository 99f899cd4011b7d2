import { Refusal } from './refusal.js';

const NOT_ASCII = /\P{ASCII}/u;
const LONG_RUN_OF_MARKS = /[^\P{M}\u034f]{30}(?=[^\P{M}\u034f])/gu;

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

/**
 * Well-formed NFC. Normalizing is quadratic in a run of combining marks, so a run is cut after 30 with a grapheme
 * joiner, as Unicode's stream-safe text format does.
 */
export function normalize(text: string): string {
  return isAscii(text) ? text : text.toWellFormed().replace(LONG_RUN_OF_MARKS, '$&\u034f').normalize('NFC');
}

/** JavaScript has no case folding; a round trip through upper case merges the same letters (ß and ss, ς and σ). */
export function foldCase(text: string): string {
  return text.toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ');
}

/** Normalizes `text`, and refuses it if it then takes more than `maxBytes` of UTF-8. */
export function boundedText(text: string, what: string, maxBytes: number): string {
  const normal = normalize(text);
  if (Buffer.byteLength(normal) > maxBytes) {
    throw new Refusal('too-long', `${what} is over the limit of ${maxBytes} bytes`);
  }
  return normal;
}
