const MIN_SWEEP_SIZE = 1024;

/** A token bucket for each key. Only those that are not full take any memory. */
export class Buckets<Key> {
  /** When each bucket will be full again. */
  readonly #fullAt = new Map<Key, number>();
  readonly #tokenMs: number;
  readonly #burstMs: number;
  #sweepAtSize = MIN_SWEEP_SIZE;

  constructor(perSecond: number, burst: number) {
    this.#tokenMs = 1000 / perSecond;
    this.#burstMs = this.#tokenMs * (burst - 1);
  }

  /** The milliseconds until the bucket holds a token. */
  wait(key: Key): number {
    return Math.max(0, Math.ceil((this.#fullAt.get(key) ?? -Infinity) - this.#burstMs - performance.now()));
  }

  /** Takes a token and returns 0, or takes none and returns the wait. */
  take(key: Key): number {
    const wait = this.wait(key);
    if (wait === 0) this.charge(key, 1);
    return wait;
  }

  /** Takes tokens even if that leaves a debt. */
  charge(key: Key, tokens: number): void {
    const now = performance.now();
    this.#fullAt.set(key, Math.max(now, this.#fullAt.get(key) ?? now) + tokens * this.#tokenMs);
    if (this.#fullAt.size >= this.#sweepAtSize) this.#sweep(now);
  }

  #sweep(now: number): void {
    for (const [key, fullAt] of this.#fullAt) if (fullAt <= now) this.#fullAt.delete(key);
    this.#sweepAtSize = Math.max(MIN_SWEEP_SIZE, 2 * this.#fullAt.size);
  }
}
