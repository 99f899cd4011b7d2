import { expect } from 'vitest';
import { trivium } from '../support/command.js';

/** Runs the built command on a server's storage. */
export function operator({ data, databaseUrl }) {
  const storage = databaseUrl ? ['--database-url', databaseUrl] : ['--data', data];
  const run = (args, input) => trivium([...args, ...storage], { input });
  return {
    run,
    /** Gives standard output. */
    async must(args, input) {
      const { code, stdout, stderr } = await run(args, input);
      expect(code, stderr).toBe(0);
      return stdout;
    },
    /** Gives the one line of the complaint. */
    async refused(args, input) {
      const { code, stdout, stderr } = await run(args, input);
      expect({ code, stdout, stderr }).toEqual({
        code: 1,
        stdout: '',
        stderr: expect.stringMatching(/^trivium: .+\n$/),
      });
      return stderr;
    },
  };
}
