import { accessSync, constants, existsSync, readdirSync, statfsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { databaseFile } from '../../../store/index.js';
import type { Settings } from '../settings.js';
import { type Finding, findingsOrOk, forShell, ok, problem, sizeOf, warning } from './finding.js';

/** Room for the write-ahead log, a few times over. */
const LEAST_FREE_BYTES = 64 * 2 ** 20;
const OTHERS = 0o077;

/** The folder itself, or the one in which it would be made. */
function nearest(path: string): string {
  return existsSync(path) ? path : nearest(dirname(path));
}

function mayUse(path: string): boolean {
  try {
    accessSync(path, constants.R_OK | constants.W_OK | (statSync(path).isDirectory() ? constants.X_OK : 0));
    return true;
  } catch {
    return false;
  }
}

/** Whatever has to do with the database, and is not one of its uploads. */
function partsIn(folder: string): string[] {
  return readdirSync(folder)
    .map((name) => join(folder, name))
    .filter((path) => (path.startsWith(databaseFile(folder)) || path.endsWith('.lock')) && existsSync(path));
}

export function checkPermissions({ data }: Settings): Finding[] {
  const [folder, there] = [resolve(data), nearest(resolve(data))];
  const quoted = forShell(folder);
  if (!statSync(there).isDirectory()) return [problem(`${there} is not a folder.`, 'Choose another with --data.')];
  const barred = mayUse(there) ? (there === folder ? partsIn(folder) : []).find((path) => !mayUse(path)) : there;
  if (barred !== undefined) {
    const mend =
      there === folder
        ? `sudo chown -R $(id -u) ${quoted} && chmod -R u+rwX ${quoted}`
        : `sudo install -d -m 700 -o $(id -u) ${quoted}`;
    const remedy = `Run this as the user who runs the server. If that is you: ${mend}`;
    return [problem(`This user may not read and write ${barred}.`, remedy)];
  }
  if (there !== folder) return [ok(`This user may make ${folder}.`)];

  const { mode, uid: ofFolder } = statSync(folder);
  const parts = partsIn(folder).map((path) => ({ path, uid: statSync(path).uid, mode: statSync(path).mode }));
  // Root may use anything, so what matters is whether the service could.
  const uid = parts.find(({ path }) => path === databaseFile(folder))?.uid || ofFolder;
  const stray = uid === 0 ? undefined : parts.find((part) => part.uid !== uid);
  const open = mode & OTHERS ? parts.find((part) => part.mode & OTHERS && !part.path.endsWith('.lock')) : undefined;
  return findingsOrOk(
    [
      stray &&
        problem(
          `${stray.path} does not belong to user ${uid}, as the rest does.`,
          `Run: sudo chown -R ${uid} ${quoted}`,
        ),
      open && warning(`Other users of this machine may read ${open.path}.`, `Run: chmod -R go= ${quoted}`),
    ],
    `This user may use ${folder}, and other users cannot read the database.`,
  );
}

export function checkSpace({ data, maxStorage }: Settings): Finding[] {
  const { bavail, bsize, blocks } = statfsSync(nearest(resolve(data)));
  const [free, all] = [bavail * bsize, blocks * bsize];
  const stored = existsSync(databaseFile(data)) ? statSync(databaseFile(data)).size : 0;
  const remedy = 'Make room, or move the folder to a larger disk with the server stopped.';
  if (free < LEAST_FREE_BYTES) return [problem(`Only ${sizeOf(free)} is free, so writes will soon fail.`, remedy)];
  return findingsOrOk(
    [
      free < 2 * stored &&
        warning(`${sizeOf(free)} is free. An upgrade, or erasing deleted text, needs ${sizeOf(2 * stored)}.`, remedy),
      maxStorage > all &&
        warning(
          `Uploads may take ${sizeOf(maxStorage)}, and the disk has ${sizeOf(all)}. Once it is full, nobody can write.`,
          'Lower --max-storage.',
        ),
    ],
    `${sizeOf(free)} is free.`,
  );
}
