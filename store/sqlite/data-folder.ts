import { accessSync, chmodSync, closeSync, constants, mkdirSync, openSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Sqlite from 'better-sqlite3';
import { messageOf, StoreSetupError } from '../database.js';

/** What SQLite adds to a database's name for each of its files. */
export const SUFFIXES = ['', '-wal', '-shm'];

export function databaseFile(folder: string): string {
  return join(folder, 'trivium.db');
}

export function isPartOfDatabase(folder: string, file: string): boolean {
  return SUFFIXES.some((suffix) => resolve(file) === resolve(databaseFile(folder) + suffix));
}

/** Makes the folder if need be, and closes it and the database to other users. */
export function prepareFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
    const { mode, uid } = statSync(folder);
    const isShared = (mode & 0o1000) !== 0; // Such as /tmp, which is not ours to close.
    if (!isShared && uid === process.getuid?.()) chmodSync(folder, mode & 0o700);
    createPrivate(databaseFile(folder));
  } catch (cause) {
    throw new StoreSetupError(
      `Cannot write to the data folder ${folder} (${messageOf(cause)}). Choose another with --data.`,
    );
  }
}

/** SQLite gives its side files the mode of the database. */
export function createPrivate(file: string): void {
  // Never open one that exists: closing any descriptor of a file drops all this process's locks on it.
  if (!statSync(file, { throwIfNoEntry: false })) closeSync(openSync(file, 'a', 0o600));
}

export interface FolderLock {
  close(): void;
}

/** Keeps other gateways off the folder. The system lifts the lock when this process ends, however it does. */
export function lockFolder(folder: string): FolderLock {
  const file = join(folder, 'serve.lock');
  createPrivate(file);
  const lock = new Sqlite(file, { timeout: 0 });
  try {
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
    return lock;
  } catch (cause) {
    lock.close();
    throw new StoreSetupError(`Another Trivium is already serving ${folder}. Stop it first, or use another --data.`, {
      cause,
    });
  }
}
