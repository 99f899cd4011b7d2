import { normalize } from '../syntax/index.js';
import type { Verbatim } from './message.js';
import { Refusal } from './refusal.js';

/** Normalizes `text`, and refuses it if it then takes more than `maxBytes` of UTF-8. */
export function boundedText(text: string, what: string, maxBytes: number): string {
  const normal = normalize(text);
  if (Buffer.byteLength(normal) > maxBytes) {
    throw new Refusal('too-long', `${what} is over the limit of ${maxBytes} bytes`);
  }
  return normal;
}

/** Like `boundedText`, for all the parts together. */
export function boundedVerbatim({ via, parts }: Verbatim, what: string, maxBytes: number): Verbatim {
  const normal = parts.map((part) => normalize(part));
  boundedText(normal.join(''), what, maxBytes);
  return { via, parts: normal };
}
