import { availableParallelism } from 'node:os';
import { hash, verify } from '@node-rs/argon2';
import pLimit from 'p-limit';
import type { PasswordHasher } from '../../core/index.js';

/** What OWASP recommends. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

// Leaves a core for the event loop, and one of Node's four worker threads for files and DNS.
const inTurn = pLimit(Math.min(3, Math.max(1, availableParallelism() - 1)));

/** Argon2id, which is the library's default. A stored hash names its own cost. */
export function argon2(cost = COST): PasswordHasher {
  // Checked when there is no real hash. It costs the same, and no password gives it.
  const decoy = `$argon2id$v=19$m=${cost.memoryCost},t=${cost.timeCost},p=${cost.parallelism}$${'A'.repeat(22)}$${'A'.repeat(43)}`;
  return {
    hash: (password) => inTurn(() => hash(password, cost)),
    verify: async (stored, password) => (await inTurn(() => verify(stored ?? decoy, password))) && stored !== undefined,
  };
}
