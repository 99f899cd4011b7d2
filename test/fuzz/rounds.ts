import fc from 'fast-check';

/** How many inputs of each kind make one round, which has a seed and a server of its own. */
export const INPUTS = {
  parser: 36_000,
  reader: 1000,
  tomsg: 2000,
  irc: 1500,
  greeting: 200,
  websocket: 1200,
  http: 800,
  page: 400,
  export: 100,
};
const PER_RUN = 50;

const { FUZZ_ROUNDS = 1, FUZZ_SEED = 1 } = process.env;
export const SEEDS = Array.from({ length: Number(FUZZ_ROUNDS) }, (_, n) => Number(FUZZ_SEED) + n);

/** Gives `count` inputs to `check`, some at a time. A server keeps state, so shrinking a failure would only mislead. */
export function feed(seed, count, input, check, ...more) {
  const inputs = fc.array(input, { minLength: PER_RUN, maxLength: PER_RUN });
  return fc.assert(fc.asyncProperty(inputs, ...more, check), { seed, numRuns: count / PER_RUN, endOnFailure: true });
}

/** One of these names. Those that hash a password or end the session come up less often. */
export function nameAmong(names, rare) {
  return fc.oneof(
    { withCrossShrink: false },
    ...names.map((name) => ({ arbitrary: fc.constant(name), weight: rare.test(name) ? 1 : 20 })),
  );
}
