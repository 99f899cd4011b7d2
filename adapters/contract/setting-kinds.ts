import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { z } from 'zod';

// The kinds of value that settings have, each read as forgivingly as is safe.

const DAY_MS = 86_400_000;
/** Each unit's name, its length in milliseconds, and its short forms. */
const TIME_UNITS = [
  ['millisecond', 1, 'ms msec'],
  ['second', 1000, 's sec secs'],
  ['minute', 60_000, 'm min mins'],
  ['hour', 3_600_000, 'h hr hrs'],
  ['day', DAY_MS, 'd'],
  ['week', 7 * DAY_MS, 'w wk wks'],
  ['month', 30 * DAY_MS, 'mo mos mon mth mths'],
  ['year', 365 * DAY_MS, 'y yr yrs'],
] as const;
const TIME_MS = Object.fromEntries(
  TIME_UNITS.flatMap(([name, ms, short]) => [name, `${name}s`, ...short.split(' ')].map((unit) => [unit, ms])),
);
const SIZE_BYTES = { '': 1, kib: 1024, mib: 1024 ** 2 };
export const YES = /^(true|yes|on|1)$/i;
export const NO = /^(false|no|off|0)$/i;
/** Something unseen, half a pair of quotes, or a comment. Persian and the scripts of India need the two joiners. */
const STRAY = /(?!\u200c|\u200d)[\p{Cc}\p{Cf}\ufffd]|^["'“”‘’]|["'“”‘’]$|\s#\s/u;

/** Without what an editor or an environment file leaves around a value: a byte-order mark, a CR, spaces, quotes. */
export function tidy(value: string): string {
  return value.trim().replace(/^(["'])(.*)\1$/s, '$2');
}

/** A path as a shell would have read it. */
export function meantPath(path: string): string {
  return tidy(path)
    .trim()
    .replace(/^~(?=\/|$)/, homedir);
}

function split(input: string | number): { count: number; unit: string } {
  const [, digits, unit = ''] = /^(\d+) ?([a-z]*)$/i.exec(tidy(String(input))) ?? [];
  return { count: Number(digits), unit };
}

function valueOf(input: string | number, units: Record<string, number>): number {
  const { count, unit } = split(input);
  return count * (Object.hasOwn(units, unit.toLowerCase()) ? (units[unit.toLowerCase()] ?? NaN) : NaN);
}

/** A number with one of these units, as a number of the smallest. */
function quantity(
  units: Record<string, number>,
  expected: string,
  least = 1,
  most = Number.MAX_SAFE_INTEGER,
): z.ZodType<number, string | number> {
  return z.union([z.string(), z.number()]).transform((input, context) => {
    const value = valueOf(input, units);
    if (!(value >= least && value <= most)) context.addIssue(`expected ${expected}`);
    return value;
  });
}

/** Where `on` or `off` is among the values, any other word for yes or no stands for it. */
export function oneOf<const Value extends string>(values: readonly Value[]): z.ZodType<Value, Value> {
  const expected = `expected one of ${values.join(', ')}`;
  return z.custom<Value>().transform((input: unknown, context) => {
    const word = tidy(String(input)).toLowerCase();
    const value = values.find((each) => each === (YES.test(word) ? 'on' : NO.test(word) ? 'off' : word));
    if (value === undefined) context.addIssue(expected);
    return value ?? z.NEVER;
  });
}

/** `exists` says whether something is there under the literal name, which then stands. */
export function path(exists: (literal: string) => boolean): z.ZodType<string, string> {
  return z.string().transform((literal, context) => {
    if (literal !== '' && exists(literal)) return literal;
    const meant = meantPath(literal);
    if (meant === '') context.addIssue('expected a path');
    else if (STRAY.test(meant) && !exists(meant)) context.addIssue('it holds a stray character');
    else if (/^~|\$[{A-Z]|%\w+%/.test(meant)) context.addIssue('no shell has expanded it, so give the path in full');
    return meant;
  });
}

export const text = z.string().overwrite(tidy).min(1, 'expected a value');

/** An outbound proxy, perhaps with a name and password. */
export const proxyUrl = text.refine(
  (url) => /^https?:\/\//i.test(url) && URL.canParse(url),
  'expected a URL, such as http://proxy.example.org:3128',
);

/** Words in lower case, with commas or spaces between. */
export function list(form: RegExp, expected: string): z.ZodType<string[], string> {
  return text
    .transform((value) =>
      value
        .toLowerCase()
        .split(/[\s,]+/)
        .filter(Boolean),
    )
    .refine((words) => words.every((word) => form.test(word)), `expected ${expected}`);
}

export const file = path(existsSync);
export const count = quantity({ '': 1 }, 'a whole number above 0');
export const port = quantity({ '': 1 }, 'a port from 0 to 65535', 0, 65_535);
export const size = quantity(SIZE_BYTES, 'a size such as 4096, 64KiB or 4MiB', 1, 256 * SIZE_BYTES.mib);
/** For totals, and for what is streamed: nothing of this size is ever one buffer. */
export const bulk = quantity({ ...SIZE_BYTES, gib: 1024 ** 3, tib: 1024 ** 4 }, 'a size such as 100MiB, 20GiB or 1TiB');
/** At most a week, so `M` can only mean minutes. */
export const interval = quantity(TIME_MS, 'a time such as 10m or 30s, of at most a week', 1, 7 * DAY_MS);

/** A time as it was typed, and as words such as "90 days". `ms` is NaN if it is none. */
export function readTime(input: string | number): { count: number; unit: string; ms: number; words: string } {
  const [{ count, unit }, ms] = [split(input), valueOf(input, TIME_MS)];
  const [name = ''] = TIME_UNITS.find(([, length]) => length * count === ms) ?? [];
  return { count, unit, ms, words: `${count} ${name}${count === 1 ? '' : 's'}` };
}
