import { type Micros, SECOND } from '../../core/index.js';

// Neighbouring events nearly always fall in the same second.
let lastSecond = NaN;
let lastPrefix = '';

/** RFC 3339 in UTC, with six decimals. */
export function timestamp(at: Micros): string {
  const second = Math.floor(at / SECOND);
  if (second !== lastSecond) {
    lastSecond = second;
    lastPrefix = new Date(second * 1000).toISOString().slice(0, -4);
  }
  return `${lastPrefix}${String(at % SECOND).padStart(6, '0')}Z`;
}
