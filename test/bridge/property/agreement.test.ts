import fc from 'fast-check';
import { test } from 'vitest';
import { PROTOCOLS, World } from './world.js';

// To search further: PROPERTY_SEED=7 PROPERTY_RUNS=200 npx vitest run agreement
const seed = Number(process.env.PROPERTY_SEED ?? 1);
const numRuns = Number(process.env.PROPERTY_RUNS ?? 6);

const WEIGHTS = {
  ...{ send: 20, edit: 4, delete: 4 },
  ...{ createRoom: 3, deleteRoom: 1, setAccess: 5, add: 7, remove: 4, leave: 3, rejoin: 3, changeRole: 2 },
  ...{ disconnect: 4, reconnect: 6, resumeBriefly: 7, replayBriefly: 3, bootAgain: 1, restart: 1 },
  ...{ setOptional: 3, archive: 2, talk: 3, block: 2, pin: 3, prefer: 2 },
  ...{ signUp: 2, visit: 4, endVisit: 2, purge: 2 },
};

const step = fc.record({
  kind: fc.constantFrom(...Object.entries(WEIGHTS).flatMap(([kind, weight]) => Array(weight).fill(kind))),
  who: fc.nat(419),
  whom: fc.nat(419),
  where: fc.nat(999),
  pick: fc.nat(999),
  via: fc.constantFrom(...PROTOCOLS),
  access: fc.constantFrom('open', 'members', 'private'),
  races: fc.boolean(),
});

test('whatever people do, the protocols agree and none leaks', { timeout: numRuns * 120_000 }, async () => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 90, maxLength: 90 }), async (steps) => {
    const world = await World.create();
    try {
      for (const [index, each] of steps.entries()) {
        await world.play(each).catch((cause) => {
          throw new Error(`Step ${index} failed: ${JSON.stringify(each)}`, { cause });
        });
      }
      await world.expectAgreement();
    } finally {
      await world.server.stop();
    }
  });
  // Shrinking would start a server for every attempt; the seed repeats a failure.
  await fc.assert(property, { seed, numRuns, unbiased: true, endOnFailure: true });
});
