/** A span in microseconds, or a moment as microseconds since the Unix epoch. */
export type Micros = number;

export const MILLISECOND: Micros = 1000;
export const SECOND: Micros = 1000 * MILLISECOND;
export const MINUTE: Micros = 60 * SECOND;
export const HOUR: Micros = 60 * MINUTE;
export const DAY: Micros = 24 * HOUR;

/** May stand still or run backwards: nothing is ordered by it. */
export interface Clock {
  now(): Micros;
  /** While this holds, nothing expires or is purged. */
  readonly isInDoubt?: boolean;
}

export const systemClock: Clock = { now: () => Date.now() * MILLISECOND };

/** A clock that moves by more than this at once has been set, and was wrong before or is wrong now. */
export const LEAP: Micros = DAY;
const DOUBT_LASTS = HOUR;

/** Doubts a clock for an hour after it has leapt. That relies on being read all the time, as a gateway does. */
export class WatchedClock implements Clock {
  #last: Micros;
  #leaptTo = -Infinity;

  constructor(
    private readonly source: Clock,
    private readonly onLeap: (by: Micros) => void,
  ) {
    this.#last = source.now();
  }

  get isInDoubt(): boolean {
    return this.now() - this.#leaptTo < DOUBT_LASTS;
  }

  now(): Micros {
    const [last, now] = [this.#last, this.source.now()];
    this.#last = now;
    if (Math.abs(now - last) > LEAP) {
      this.#leaptTo = now;
      this.onLeap(now - last);
    }
    return now;
  }
}
