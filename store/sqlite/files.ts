import {
  closeSync,
  copyFileSync,
  fsyncSync,
  lchownSync,
  linkSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { partialOf } from '../leftovers.js';
import type { Connection } from './connect.js';

/** Added to a database's name, it is the folder of its files. */
export const SHELF_SUFFIX = '-files';

/** What SQLite adds to a database's name for the files beside it. */
export const SIDE_FILES = ['-wal', '-shm'];

export function databaseFile(folder: string): string {
  return join(folder, 'trivium.db');
}

export function filesFolder(folder: string): string {
  return databaseFile(folder) + SHELF_SUFFIX;
}

/** Whose a new file in this folder should be, if not ours: root often works in the folder of a service. */
export function heirIn(folder: string): Stats | undefined {
  if (process.geteuid?.() !== 0) return undefined;
  const owners = [databaseFile(folder), folder].map((path) => statSync(path, { throwIfNoEntry: false }));
  return owners.find((stats) => stats && stats.uid !== 0 && !isShared(stats));
}

export function handOver(path: string, heir: Stats | null | undefined): void {
  try {
    if (heir) lchownSync(path, heir.uid, heir.gid);
  } catch (error) {
    // In a container, root may lack that right. It then keeps the file.
    if (!['EPERM', 'EINVAL'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}

/** Such as /tmp. */
export function isShared({ mode }: Stats): boolean {
  return (mode & 0o1000) !== 0;
}

/** Makes a file of the data folder, unless it exists. SQLite gives its side files the database's mode and owner. */
export function createPrivate(file: string, heir: Stats | null = heirIn(dirname(file)) ?? null): void {
  // Never open one that exists: closing any descriptor of a file drops all this process's locks on it.
  if (statSync(file, { throwIfNoEntry: false })) return;
  closeSync(openSync(file, 'a', 0o600));
  handOver(file, heir);
}

/** Writes the database as of one moment to a file, which appears whole or not at all. `complete` adds to it first. */
export function copyTo(
  connection: Connection,
  file: string,
  place: 'data folder' | 'elsewhere',
  complete?: (copy: string) => void,
): void {
  // The data folder is locked meanwhile, so one name will do there, and what a kill leaves behind is used again.
  const partial = place === 'data folder' ? `${file}.partial` : partialOf(file);
  const discard = (): void => {
    for (const suffix of ['', '-journal']) rmSync(partial + suffix, { force: true });
  };
  try {
    discard();
    createPrivate(partial, place === 'data folder' ? undefined : null);
    connection.prepare('VACUUM INTO ?').run(partial);
    complete?.(partial);
    flush(partial);
    renameSync(partial, file);
    flush(dirname(file));
  } finally {
    discard();
  }
}

/** Gives a file a second name, or where the file system cannot, a copy that is on disk. */
export function linkOrCopy(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to);
    handOver(to, heirIn(dirname(to)));
    flush(to);
  }
}

export function flush(path: string): void {
  const descriptor = openSync(path, 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
