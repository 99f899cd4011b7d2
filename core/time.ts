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
}

export const systemClock: Clock = { now: () => Date.now() * MILLISECOND };
