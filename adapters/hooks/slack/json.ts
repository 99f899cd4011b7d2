import { withoutEscapes } from '../terminal-output.js';

// A payload has no schema here: any field may be missing, null or of another type, and the rest is still worth posting.

/* eslint-disable no-control-regex -- A raw escape and a backslash end a terminal's link, and are no escape of JSON's. */
const STRING_OR_LAST_COMMA = /"(?:\x1b\\(?!\\)|[^"\\]|\\.)*"?|,(?=\s*[\]}])/gs;
const RAW_CONTROL = /\x1b\\(?!\\)|[\0-\x1f]/g;
/* eslint-enable no-control-regex */

export type Fields = Readonly<Partial<Record<string, unknown>>>;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function fieldsOf(value: unknown): Fields {
  return isFields(value) ? value : {};
}

/** A lone object stands for a list of one. */
export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : isFields(value) ? [value] : [];
}

/** Any field may hold a command's output, so each is read without its terminal escapes. */
export function stringOf(value: unknown): string {
  if (typeof value === 'string') return withoutEscapes(value);
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : '';
}

/**
 * JSON as templates and shell scripts write it: a list or an object may end in a comma, and a command's output may stand
 * between quotes as it is, control characters and all. Gives `undefined` for what is not JSON, and `false` for `null`.
 */
export function parseJson(json: string): unknown {
  const mended = (found: string): string =>
    found === ',' ? '' : found.replace(RAW_CONTROL, (raw) => JSON.stringify(raw).slice(1, -1));
  try {
    return JSON.parse(json.replace(STRING_OR_LAST_COMMA, mended)) ?? false;
  } catch {
    return undefined;
  }
}
