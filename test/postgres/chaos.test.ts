import { expect, test } from 'vitest';
import { audit } from '../chaos/audit.js';
import { runChaos } from '../chaos/run.js';

test('three gateways lose, double and reorder nothing while they are killed and PostgreSQL crashes', async () => {
  const record = await runChaos({ seed: 1, kills: 3, postgres: true });
  expect(record.restarts).toBe(1);
  expect(audit(record)).toEqual({ lost: [], doubled: [], outOfOrder: [] });
});
