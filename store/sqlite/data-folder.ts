import { accessSync, chmodSync, constants, mkdirSync, type Stats, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { messageOf } from '../failures.js';
import { StoreSetupError } from '../setup-error.js';
import { connect } from './connect.js';
import { createPrivate, databaseFile, filesFolder, handOver, heirIn, isShared, SIDE_FILES } from './files.js';

const LOCK = 'serve.lock';

function filesIn(folder: string): string[] {
  return [...['', ...SIDE_FILES].map((suffix) => databaseFile(folder) + suffix), join(folder, LOCK)];
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** By whatever name or link. */
export function isPartOfDatabase(folder: string, file: string): boolean {
  const identityOf = (path: string): string => {
    const stats = statOf(path);
    return stats ? `${stats.dev}/${stats.ino}` : resolve(path);
  };
  const isOnShelf = identityOf(dirname(file)) === identityOf(filesFolder(folder));
  return isOnShelf || filesIn(folder).map(identityOf).includes(identityOf(file));
}

/** Refuses a folder that this user may not look into, which would otherwise pass for an empty one. */
export function holdsDatabase(folder: string): boolean {
  requirePermission(folder, constants.X_OK);
  return statOf(databaseFile(folder)) !== undefined;
}

/** Makes the folder if need be, and closes it and the database to other users. */
export function prepareFolder(folder: string): void {
  requirePermission(folder, constants.W_OK | constants.X_OK);
  for (const file of filesIn(folder)) requirePermission(file, constants.R_OK | constants.W_OK);
  try {
    makeFolder(resolve(folder));
    accessSync(folder, constants.W_OK);
    const stats = statSync(folder);
    if (!isShared(stats) && stats.uid === process.getuid?.() && !heirIn(folder)) chmodSync(folder, stats.mode & 0o700);
    createPrivate(databaseFile(folder));
  } catch (cause) {
    throw new StoreSetupError(
      `Cannot write to the data folder ${folder} (${messageOf(cause)}). Choose another with --data.`,
    );
  }
}

export function makeFolder(folder: string): void {
  if (statOf(folder)?.isDirectory()) return;
  makeFolder(dirname(folder));
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  handOver(folder, heirIn(dirname(folder)));
}

/** A path that does not exist passes. */
function requirePermission(path: string, mode: number): void {
  try {
    accessSync(path, mode);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'EACCES' || (mode & constants.X_OK && statOf(path)?.isFile())) return;
    const owner = statOf(path)?.uid;
    const whose = owner === undefined ? '' : `, which belongs to user ${owner}`;
    throw new StoreSetupError(
      `This user has no permission to use ${path}${whose}. Run this as the owner, or mend it with chown or chmod.`,
    );
  }
}

export interface FolderLock {
  close(): void;
}

/** Keeps other gateways off the folder. The system lifts the lock when this process ends, however it does. */
export function lockFolder(folder: string): FolderLock {
  const file = join(folder, LOCK);
  createPrivate(file);
  const lock = connect(file, { timeout: 0 });
  try {
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return lock;
  } catch (cause) {
    lock.close();
    throw new StoreSetupError(`Another Trivium is already serving ${folder}. Stop it first, or use another --data.`, {
      cause,
    });
  }
}
