import { availableParallelism } from 'node:os';
import { hash, verify } from '@node-rs/argon2';
import pLimit from 'p-limit';
import type { PasswordHasher } from '../../core/index.js';

/** Argon2id, which is the library's default, at OWASP's recommended cost. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };
/** Checked when there is no real hash. It costs the same, and no password gives it. */
const DECOY = `$argon2id$v=19$m=${COST.memoryCost},t=${COST.timeCost},p=${COST.parallelism}$${'A'.repeat(22)}$${'A'.repeat(43)}`;

// Leaves a core for the event loop, and one of Node's four worker threads for files and DNS.
const inTurn = pLimit(Math.min(3, Math.max(1, availableParallelism() - 1)));

export const argon2: PasswordHasher = {
  hash: (password) => inTurn(() => hash(password, COST)),
  verify: async (stored, password) => (await inTurn(() => verify(stored ?? DECOY, password))) && stored !== undefined,
};
