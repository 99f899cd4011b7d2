export type RefusalCode =
  | 'already-in'
  | 'already-set-up'
  | 'bad-name'
  | 'bad-parent'
  | 'bad-request'
  | 'banned'
  | 'forbidden'
  | 'name-taken'
  | 'no-file'
  | 'no-invitation'
  | 'no-message'
  | 'no-room'
  | 'no-sign-in'
  | 'no-user'
  | 'rate-limited'
  | 'room-not-empty'
  | 'room-password'
  | 'signed-out'
  | 'stale-position'
  | 'too-long'
  | 'unavailable'
  | 'wrong-password';

/**
 * A request that was not carried out and changed nothing. The message is for people and holds no text of theirs,
 * so it is safe on any protocol line and in any log.
 */
export class Refusal extends Error {
  readonly retryAfterMs: number | undefined;

  constructor(
    readonly code: RefusalCode,
    message: string,
    options: { retryAfterMs?: number; cause?: unknown } = {},
  ) {
    super(message, options);
    this.retryAfterMs = options.retryAfterMs;
  }
}

/** A commit that may or may not have happened. Never answer it with an error: a retry could double the message. */
export class OutcomeUnknown extends Error {
  constructor(cause: unknown) {
    super('The database did not say whether the commit happened', { cause });
  }
}

export function isRefusal(error: unknown, ...codes: RefusalCode[]): error is Refusal {
  return error instanceof Refusal && codes.includes(error.code);
}
