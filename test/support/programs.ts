import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of the first of these programs that is installed. */
export function findProgram(...names) {
  const folders = [...process.env.PATH.split(delimiter), '/usr/sbin'];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** For tests that need a program. If it was not found, this says that they are skipped; in CI it fails. */
export function isAvailable(name, found) {
  if (found) return true;
  if (process.env.CI === 'true')
    throw new Error(`${name} is not installed, and with CI=true its tests may not be skipped`);
  process.stderr.write(`\nSKIPPED: the tests that need ${name}, which is not installed.\n\n`);
  return false;
}
