import type { Server, Stamp } from './records.js';
import { LEAP, type Micros } from './time.js';

const REWINDS_KEPT = 20;

/** Notes the last event before the clock leapt back. */
export function withRewind(server: Server, { seq, at }: Stamp): Server {
  return { ...server, rewinds: [...(server.rewinds ?? []), { seq, at }].slice(-REWINDS_KEPT) };
}

/**
 * When something happened, as far as can be told now. After a leap back, nobody knows which time was wrong. Once the
 * earlier one is no longer in the future, what came after it is taken to be no older.
 */
export function likelyDate({ rewinds = [] }: Server, { seq, at }: Stamp, now: Micros): Micros {
  return Math.max(at, ...rewinds.filter((last) => last.seq < seq && last.at < now + LEAP).map((last) => last.at));
}
