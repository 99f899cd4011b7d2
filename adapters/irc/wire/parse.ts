import { isUtf8 } from 'node:buffer';
import type { Line } from '../../lines/index.js';

/** Without the CRLF. */
export const MAX_BODY_BYTES = 510;
/** From a client, with the `@` and the space. */
const MAX_TAGS_BYTES = 4096;
export const MAX_LINE_BYTES = MAX_TAGS_BYTES + MAX_BODY_BYTES;

const [AT, SPACE] = [0x40, 0x20];
const UNESCAPED: Record<string, string> = { ':': ';', s: ' ', r: '\r', n: '\n' };
const NO_TAGS: ReadonlyMap<string, string> = new Map();

export interface Request {
  readonly tags: ReadonlyMap<string, string>;
  /** In upper case. */
  readonly command: string;
  readonly params: readonly string[];
  /** Why it cannot be run. */
  readonly fault?: 'too long' | 'not UTF-8' | 'NUL';
}

/** Gives nothing for a blank line. */
export function parse({ bytes, overlong }: Line): Request | undefined {
  const tagsEnd = bytes[0] === AT ? bytes.indexOf(SPACE) + 1 || bytes.length : 0;
  const words = bytes.toString('utf8', tagsEnd).replace(/^ *(:[^ ]* *)?/, '');
  const trailing = words.indexOf(' :');
  const [command = '', ...params] = (trailing === -1 ? words : words.slice(0, trailing)).split(' ').filter(Boolean);
  if (trailing !== -1) params.push(words.slice(trailing + 2));

  const isTooLong = overlong || tagsEnd > MAX_TAGS_BYTES || bytes.length - tagsEnd > MAX_BODY_BYTES;
  if (command === '' && !isTooLong) return undefined;
  const fault = isTooLong ? 'too long' : !isUtf8(bytes) ? 'not UTF-8' : bytes.includes(0) ? 'NUL' : undefined;
  const tags = tagsEnd === 0 ? NO_TAGS : parseTags(bytes.toString('utf8', 1, tagsEnd).replace(/ $/, ''));
  return { tags, command: command.replace(/[a-z]+/g, (letters) => letters.toUpperCase()), params, fault };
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
