import { createHash } from 'node:crypto';

/** Random choices that follow from a seed. */
export class Dice {
  #throws = 0;

  constructor(seed) {
    this.seed = seed;
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit) {
    return createHash('sha256').update(`${this.seed} ${this.#throws++}`).digest().readUInt32BE() % limit;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }
}
