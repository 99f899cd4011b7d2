/**
 * A run of frames that is waiting to be written. Listeners who were given the same frames in the same order hold the
 * same run, so its bytes are joined once for all of them.
 */
export class Run {
  #bytes: Buffer | undefined;

  constructor(
    private readonly previous: Run | undefined,
    private readonly last: Buffer,
  ) {
    if (!previous) this.#bytes = last;
  }

  get bytes(): Buffer {
    if (this.#bytes) return this.#bytes;
    const parts = [this.last];
    for (let run = this.previous; run; run = run.previous) parts.push(run.last);
    return (this.#bytes = Buffer.concat(parts.reverse()));
  }
}

/** One event in one wire format, encoded once for everyone who gets it. Make it for one batch and let it go. */
export class Frame {
  readonly #bytes: Buffer;
  #runs: Map<Run | undefined, Run> | undefined;
  // Nearly every listener follows the same run as the one before.
  #lastPrevious: Run | undefined;
  #lastRun: Run | undefined;

  constructor(data: string | Buffer) {
    this.#bytes = typeof data === 'string' ? Buffer.from(data) : data;
  }

  /** The run that this frame makes when it follows `previous`. */
  after(previous: Run | undefined): Run {
    if (this.#lastRun) {
      if (this.#lastPrevious === previous) return this.#lastRun;
      (this.#runs ??= new Map()).set(this.#lastPrevious, this.#lastRun);
    }
    this.#lastPrevious = previous;
    return (this.#lastRun = this.#runs?.get(previous) ?? new Run(previous, this.#bytes));
  }
}
