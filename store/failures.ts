import { Refusal } from '../core/index.js';
import { StoreSetupError } from './setup-error.js';

export function unavailable(cause: unknown, why = 'The database is unavailable'): Refusal {
  return new Refusal('unavailable', `${why}; nothing was changed, try again`, { cause, retryAfterMs: 1000 });
}

export function messageOf(error: unknown): string {
  if (error instanceof AggregateError) return messageOf(error.errors[0]);
  if (error instanceof Refusal && error.cause !== undefined) return messageOf(error.cause);
  return error instanceof Error ? error.message : String(error);
}

export function tooNew(version: number, known: number): StoreSetupError {
  return new StoreSetupError(
    `The database has format ${version}, and this version of Trivium knows only up to ${known}. Upgrade Trivium.`,
  );
}
