import { normalize } from '../syntax/index.js';
import { Refusal } from './refusal.js';

/** Normalizes `text`, and refuses it if it then takes more than `maxBytes` of UTF-8. */
export function boundedText(text: string, what: string, maxBytes: number): string {
  const normal = normalize(text);
  if (Buffer.byteLength(normal) > maxBytes) {
    throw new Refusal('too-long', `${what} is over the limit of ${maxBytes} bytes`);
  }
  return normal;
}
