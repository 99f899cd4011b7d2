import { oneLine } from '../../lines/index.js';
import { outsideCodes } from './formatting.js';
import { MAX_BODY_BYTES } from './parse.js';
import { cut } from './split.js';

// Lines are strings without their CRLF.

export const SERVER = 'irc.trivium';

const ESCAPED: Record<string, string> = { ';': '\\:', ' ': '\\s', '\\': '\\\\', '\r': '\\r', '\n': '\\n', '\0': '' };
export const MAX_PARAM_BYTES = 100;

export type Tags = Readonly<Record<string, string | false | undefined>>;
export type Param = string | number;

/** Whatever the parameters hold, it is one valid line. The text is cut if it must be, so it is never a message's. */
export function line(source: string, command: string, params: readonly Param[], text?: string): string {
  const start = [`:${source}`, command, ...params.map(word)].join(' ');
  return text === undefined
    ? start
    : `${start} :${cut(outsideCodes(text, oneLine), MAX_BODY_BYTES - Buffer.byteLength(start) - 2)}`;
}

/** What a client sent is often quoted back, and may be no word. */
function word(param: Param): string {
  const text = String(param);
  return /^[^\s\p{Cc}:][^\s\p{Cc}]*$/u.test(text) && Buffer.byteLength(text) <= MAX_PARAM_BYTES ? text : '*';
}

/** As many lines as the items need, each starting alike. */
export function listed(start: string, items: readonly string[], separator = ' '): string[] {
  const room = MAX_BODY_BYTES - Buffer.byteLength(start) - 2;
  const rows: string[][] = [];
  let left = 0;
  for (const item of items) {
    const bytes = Buffer.byteLength(item) + 1;
    if (bytes > left) [rows[rows.length], left] = [[], room + 1];
    rows.at(-1)?.push(item);
    left -= bytes;
  }
  return rows.map((row) => `${start} :${row.join(separator)}`);
}

export function tagged(tags: Tags, text: string): string {
  let all = '';
  for (const [name, value] of Object.entries(tags)) {
    if (typeof value === 'string')
      all += `;${name}${value && `=${value.replace(/[; \\\r\n\0]/g, (sign) => ESCAPED[sign] ?? '')}`}`;
  }
  if (all === '') return text;
  return `@${all.slice(1)}${text.startsWith('@') ? `;${text.slice(1)}` : ` ${text}`}`;
}

/** Lines that are in a batch already stay in theirs. */
export function batched(id: string, params: readonly Param[], lines: readonly string[], source = SERVER): string[] {
  const inside = lines.map((each) => (each.startsWith('@batch=') ? each : tagged({ batch: id }, each)));
  return [line(source, 'BATCH', [`+${id}`, ...params]), ...inside, line(source, 'BATCH', [`-${id}`])];
}

export function joined(lines: readonly string[]): string {
  return lines.length === 0 ? '' : `${lines.join('\r\n')}\r\n`;
}

/** To the millisecond. */
export function timeOf(micros: number): string {
  return new Date(Math.floor(micros / 1000)).toISOString();
}
