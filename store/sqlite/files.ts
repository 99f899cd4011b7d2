import { closeSync, fchownSync, fsyncSync, openSync, renameSync, rmSync, type Stats, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Connection } from './connect.js';

/** Whose a new file in this folder should be, if not ours: root often works in the folder of a service. */
export function heirIn(folder: string): Stats | undefined {
  const stats = process.geteuid?.() === 0 ? statSync(folder) : undefined;
  return stats && stats.uid !== 0 && !isShared(stats) ? stats : undefined;
}

/** Such as /tmp. */
export function isShared({ mode }: Stats): boolean {
  return (mode & 0o1000) !== 0;
}

/** Makes a file of the data folder, unless it exists. SQLite gives its side files the database's mode and owner. */
export function createPrivate(file: string, heir: Stats | null = heirIn(dirname(file)) ?? null): void {
  // Never open one that exists: closing any descriptor of a file drops all this process's locks on it.
  if (statSync(file, { throwIfNoEntry: false })) return;
  const descriptor = openSync(file, 'a', 0o600);
  try {
    if (heir) fchownSync(descriptor, heir.uid, heir.gid);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes the database as of one moment to a file, which appears whole or not at all. */
export function copyTo(connection: Connection, file: string, place: 'data folder' | 'elsewhere'): void {
  // The data folder is locked meanwhile, so one name will do there, and what a kill leaves behind is used again.
  const partial = place === 'data folder' ? `${file}.partial` : `${file}.${process.pid}.partial`;
  const discard = (): void => {
    for (const suffix of ['', '-journal']) rmSync(partial + suffix, { force: true });
  };
  try {
    discard();
    createPrivate(partial, place === 'data folder' ? undefined : null);
    connection.prepare('VACUUM INTO ?').run(partial);
    flush(partial);
    renameSync(partial, file);
    flush(dirname(file));
  } finally {
    discard();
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
