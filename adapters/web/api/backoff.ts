import type { Failure } from './failure.js';

const FIRST_MS = 1000;
const LONGEST_MS = 15_000;

/** How long to wait after this many failures in a row. It is random, so that a restarted server is not stampeded. */
export function backoff(failures: number, failure?: Failure): number {
  const ceiling = Math.min(FIRST_MS * 1.6 ** failures, LONGEST_MS);
  return (failure?.retryAfterMs ?? 0) + ceiling * (0.25 + 0.75 * Math.random());
}
