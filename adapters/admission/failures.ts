import type { Logger } from 'pino';
import { OutcomeUnknown, Refusal } from '../../core/index.js';

/**
 * What to tell a client whose command threw. A fault of ours is logged, and its details are kept from the client.
 * `OutcomeUnknown` is thrown on: no answer would be true, so the connection has to close without one.
 */
export function refusalFor(error: unknown, log: Logger): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof OutcomeUnknown) throw error;
  log.error({ err: error }, 'A command failed');
  return new Refusal('unavailable', 'The server failed to carry that out; nothing was changed');
}

/** For a failure that costs a client its connection. */
export function logFailure(error: unknown, log: Logger): void {
  if (!(error instanceof Refusal)) log.error({ err: error }, 'Closed a connection after a failure');
}
