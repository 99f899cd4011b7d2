import { isUtf8 } from 'node:buffer';
import type { Line } from '../../lines/index.js';

/** Without the CRLF. */
export const MAX_BODY_BYTES = 510;
/** From a client, with the `@` and the space. */
const MAX_TAGS_BYTES = 4096;
export const MAX_LINE_BYTES = MAX_TAGS_BYTES + MAX_BODY_BYTES;

const [AT, SPACE] = [0x40, 0x20];
const UNESCAPED: Record<string, string> = { ':': ';', s: ' ', r: '\r', n: '\n' };
/** Their text is not worth failing for, and old clients send it in Latin-1 without their user's knowing. */
const TAKES_LATIN_1 = new Set(['USER', 'PASS', 'QUIT', 'PART', 'LEAVE', 'KICK', 'AWAY']);
const NO_TAGS: ReadonlyMap<string, string> = new Map();

export interface Request {
  readonly tags: ReadonlyMap<string, string>;
  /** In upper case. */
  readonly command: string;
  readonly params: readonly string[];
  /** For a multiline batch: its text, cut where a line continued the one before it. */
  readonly parts?: readonly string[];
  /** Why it cannot be run. */
  readonly fault?: 'too long' | 'not UTF-8' | 'NUL';
}

/** Gives nothing for a blank line. */
export function parse({ bytes, overlong }: Line): Request | undefined {
  const tagsEnd = bytes[0] === AT ? bytes.indexOf(SPACE) + 1 || bytes.length : 0;
  const isText = isUtf8(bytes);
  const words = bytes.toString(isText ? 'utf8' : 'latin1', tagsEnd).replace(/^ *(:[^ ]* *)?/, '');
  const trailing = words.indexOf(' :');
  const [command = '', ...params] = (trailing === -1 ? words : words.slice(0, trailing)).split(' ').filter(Boolean);
  if (trailing !== -1) params.push(words.slice(trailing + 2));

  const isTooLong = overlong || tagsEnd > MAX_TAGS_BYTES || bytes.length - tagsEnd > MAX_BODY_BYTES;
  if (command === '' && !isTooLong) return undefined;
  const name = command.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
  const isReadable = isText || TAKES_LATIN_1.has(name);
  const fault = isTooLong ? 'too long' : !isReadable ? 'not UTF-8' : bytes.includes(0) ? 'NUL' : undefined;
  const tags = tagsEnd === 0 ? NO_TAGS : parseTags(bytes.toString('utf8', 1, tagsEnd).replace(/ $/, ''));
  return { tags, command: name, params: isText ? params : params.map(utf8IfValid), fault };
}

/** A channel's name may be in UTF-8, as the server gave it, beside a reason in Latin-1. */
function utf8IfValid(latin1: string): string {
  const bytes = Buffer.from(latin1, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : latin1;
}

function parseTags(text: string): Map<string, string> {
  const entry = (tag: string): [string, string] => {
    const [name = '', ...value] = tag.split('=');
    return [name, value.join('=').replace(/\\(.?)/gs, (_, escaped: string) => UNESCAPED[escaped] ?? escaped)];
  };
  return new Map(text.split(';').map(entry));
}

/** In microseconds. NaN unless it is a `timestamp=`. */
export function momentIn(text: string): number {
  return Date.parse(/^timestamp=(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{3})?Z)$/.exec(text)?.[1] ?? '') * 1000;
}
