/** What went wrong, for a program to act on. Later versions may add codes. */
export type BotErrorCode =
  // The library's own.
  | 'bad-option'
  | 'cursor-file'
  | 'disconnected'
  | 'handler'
  | 'not-running'
  | 'removed'
  | 'unauthorized'
  // The server's refusals, by their names in the WebSocket API.
  | 'bad-content'
  | 'bad-message'
  | 'bad-request'
  | 'bad-room'
  | 'insufficient-permissions'
  | 'internal'
  | 'not-present'
  | 'password'
  | 'stale-cursor';

/** Every error that a bot throws or reports. Its `message` is for people, and never holds the token. */
export class BotError extends Error {
  override readonly name = 'BotError';

  constructor(
    /** The kind of error. For `handler`, `cause` is what the handler threw. */
    readonly code: BotErrorCode,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options);
  }
}

export function hasCode(error: unknown, ...codes: BotErrorCode[]): error is BotError {
  return error instanceof BotError && codes.includes(error.code);
}

/** Tells the bot's author of trouble that the bot gets over. */
export type Report = (error: BotError) => void;
