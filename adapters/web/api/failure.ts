const UNREACHABLE = 'The server cannot be reached';
const TOO_LARGE_FOR_PROXY =
  'It is too large for a proxy in front of the server; send something smaller, or ask an admin to raise that limit';

/** A request that failed. Its message is fit to show. */
export class Failure extends Error {
  constructor(
    /** 0 if there was no answer. */
    readonly status = 0,
    message = UNREACHABLE,
    readonly retryAfterMs = 0,
    /** With a 401, why the browser's token does not work. */
    readonly signedOutReason?: string,
  ) {
    super(message);
  }

  /** The server's refusals are one line of plain text. Anything else is a proxy's page. */
  static async of(response: Response): Promise<Failure> {
    const { status, headers } = response;
    const text = (await response.text()).trim();
    const isPlain = text !== '' && headers.get('content-type')?.startsWith('text/plain');
    // The server's own 413 names its limit.
    if (status === 413 && !(isPlain && text.includes('limit of'))) return new Failure(status, TOO_LARGE_FOR_PROXY);
    const retryAfterMs = Number(headers.get('retry-after')) * 1000 || 0;
    return new Failure(
      status,
      isPlain ? text : `${UNREACHABLE} (${status})`,
      retryAfterMs,
      headers.get('signed-out-reason') ?? undefined,
    );
  }

  static from(error: unknown): Failure {
    return error instanceof Failure ? error : new Failure();
  }

  /** Whether the same request may well work later. */
  get isPassing(): boolean {
    return [0, 408, 429].includes(this.status) || this.status >= 500;
  }

  /** For work that is kept until it is done. It is also kept for the next sign-in. */
  get isWorthRetrying(): boolean {
    return this.isPassing || this.status === 401;
  }

  /** A proxy may answer 503 too, while the server restarts. */
  get needsSetUp(): boolean {
    return this.status === 503 && this.message.includes('/api/setup');
  }
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
