import { isUtf8 } from 'node:buffer';
import { Refusal } from '../../core/index.js';
import type { Line } from '../lines/index.js';

/** Stands in for a tag that cannot be sent back. */
export const NO_TAG = '*';
const MAX_TAG_BYTES = 256;
const SPACE = 0x20;
const BYTE_ORDER_MARK = Buffer.from('\ufeff');
const I64_LIMIT = 2n ** 63n;

export interface Request {
  readonly tag: string;
  /** In lower case. */
  readonly command: string;
  /** Everything after the command and its space, if there is such a space. */
  readonly rest: string | undefined;
  /** Why the line cannot be run. */
  readonly fault?: string;
}

/** Gives nothing for a blank line. */
export function parseLine({ bytes: raw, overlong }: Line, limit: number): Request | undefined {
  const bytes = raw[0] === 0xef && raw.subarray(0, 3).equals(BYTE_ORDER_MARK) ? raw.subarray(3) : raw;
  const line = bytes.toString();
  if (!overlong && line.trim() === '') return undefined;

  const [tag, afterTag = ''] = splitWord(line);
  const [command, rest] = splitWord(afterTag);
  const tagEnd = bytes.indexOf(SPACE);
  const badTag = faultInTag(tag, tagEnd === -1 ? bytes : bytes.subarray(0, tagEnd));
  const fault = overlong ? `The line is over the limit of ${limit} bytes` : (faultInBytes(bytes) ?? badTag);
  return { tag: badTag ? NO_TAG : tag, command: command.toLowerCase(), rest, fault };
}

function faultInBytes(bytes: Buffer): string | undefined {
  if (bytes.includes(0)) return 'The line holds a NUL byte';
  return isUtf8(bytes) ? undefined : 'The line is not valid UTF-8';
}

function faultInTag(tag: string, bytes: Buffer): string | undefined {
  if (tag === '') return 'A line starts with a tag, not a space';
  if (tag === '_push') return 'The tag _push is kept for the server';
  if (bytes.length > MAX_TAG_BYTES) return `The tag is over the limit of ${MAX_TAG_BYTES} bytes`;
  return /[\p{Cc}\u2028\u2029]/u.test(tag) || !isUtf8(bytes) ? 'The tag holds a control character' : undefined;
}

function splitWord(text: string): [word: string, rest: string | undefined] {
  const space = text.indexOf(' ');
  return space === -1 ? [text, undefined] : [text.slice(0, space), text.slice(space + 1)];
}

/** A command's arguments, read in order. Each reader is given the argument's name, for the error. */
export class Arguments {
  constructor(private rest: string | undefined) {}

  word(name: string): string {
    const [word, rest] = splitWord(this.rest ?? '');
    if (word === '') throw missing(name);
    this.rest = rest;
    return word;
  }

  /** Any 64-bit integer from `least` up. One that is too large to be an id or a count becomes the largest that can. */
  number(name: string, least = 0): number {
    const word = this.word(name);
    if (!/^-?\d{1,19}$/.test(word) || BigInt(word) >= I64_LIMIT || BigInt(word) < -I64_LIMIT) {
      const hint = least === -1 ? '; -1 stands for none' : '';
      throw new Refusal('bad-request', `The argument <${name}> is not a 64-bit whole number${hint}`);
    }
    if (Number(word) < least) throw new Refusal('bad-request', `The argument <${name}> cannot be less than ${least}`);
    return Math.min(Number(word), Number.MAX_SAFE_INTEGER);
  }

  /** The rest of the line, spaces and all. */
  text(name: string): string {
    const { rest } = this;
    if (rest === undefined) throw missing(name);
    this.rest = undefined;
    return rest;
  }

  end(): void {
    if (this.rest?.trim()) throw new Refusal('bad-request', 'Too many arguments');
  }
}

function missing(name: string): Refusal {
  return new Refusal('bad-request', `The argument <${name}> is missing`);
}
