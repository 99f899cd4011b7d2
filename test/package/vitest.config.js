import { defineConfig } from 'vitest/config';

// These tests install from the registry, so `npm test` leaves them to `npm run test:package`.
// The time-outs only end a test that hangs, and leave room for compiling SQLite twice.
export default defineConfig({
  test: {
    name: 'package',
    include: ['test/package/*.test.ts'],
    testTimeout: 1_200_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
  },
});
