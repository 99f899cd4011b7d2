import { defineConfig } from 'vitest/config';

// These time-outs only end a test that hangs. No test measures speed.
const patience = { testTimeout: 120_000, hookTimeout: 120_000, isolate: false, restoreMocks: true, unstubEnvs: true };
/** What must hold on both stores. */
const ON_EVERY_STORE = [
  'test/{store,conformance,bridge,operator,formats,push}/**/*.test.ts',
  'test/sign-on/accounts.test.ts',
  'test/hooks/managing.test.ts',
  'test/released/stored.test.ts',
];

export default defineConfig({
  test: {
    maxWorkers: 3,
    globalSetup: 'test/support/command-setup.ts',
    // The provider of single sign-on warns that it is set up for development.
    onConsoleLog: (text) => !text.startsWith('oidc-provider'),
    projects: [
      {
        test: { ...patience, name: 'sqlite', include: ['test/**/*.test.ts'], exclude: ['test/{postgres,package}/**'] },
      },
      {
        test: {
          ...patience,
          name: 'postgres',
          include: [...ON_EVERY_STORE, 'test/postgres/**/*.test.ts'],
          globalSetup: 'test/support/postgres-setup.ts',
          setupFiles: 'test/support/postgres-or-skip.ts',
        },
      },
    ],
  },
});
