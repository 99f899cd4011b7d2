import { existsSync, renameSync, rmSync, statSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { messageOf, StoreSetupError } from '../database.js';
import { SqlStore } from '../sql-store.js';
import { copyTo, flush, hasCode } from './connection.js';
import { databaseFile, lockFolder, prepareFolder, SUFFIXES } from './data-folder.js';
import { SqliteDatabase } from './database.js';
import { formatVersion } from './migrate.js';
import { MIGRATIONS } from './migrations.js';

/** Copies the database as of one moment. A gateway may go on serving it meanwhile. */
export function backUpSqlite(folder: string, file: string): void {
  reading(databaseFile(folder), `Cannot back up to ${file}`, (connection) => {
    copyTo(connection, file);
  });
}

/**
 * Puts a backup in the place of the folder's database. `prepare` works on the copy first, so that a crash never
 * leaves a half-prepared one in service. Returns where the database that it replaced now is, if there was one.
 */
export async function restoreSqlite(
  folder: string,
  backup: string,
  prepare: (store: SqlStore) => Promise<void>,
): Promise<string | undefined> {
  prepareFolder(folder);
  const lock = lockFolder(folder);
  const file = databaseFile(folder);
  const copy = `${file}.restoring`;
  try {
    reading(backup, `Cannot restore ${backup}`, (connection) => {
      if (formatVersion(connection, MIGRATIONS.length) === 0) throw new Error('it is empty');
      if (connection.pragma('quick_check', { simple: true }) !== 'ok') throw new Error('it is damaged');
      copyTo(connection, copy);
    });
    const store = new SqlStore(new SqliteDatabase(folder, copy, MIGRATIONS));
    await prepare(store).finally(() => store.close());

    const replaced = setAside(file);
    renameSync(copy, file);
    flush(folder);
    return replaced;
  } finally {
    for (const suffix of SUFFIXES) rmSync(copy + suffix, { force: true });
    lock.close();
  }
}

/** By renaming, with its log: a database that needs restoring may be too damaged to open. */
function setAside(file: string): string | undefined {
  if (statSync(file).size === 0) return undefined;
  const aside = `${file}.replaced-${Date.now()}`;
  for (const suffix of SUFFIXES) if (existsSync(file + suffix)) renameSync(file + suffix, aside + suffix);
  return aside;
}

function reading(file: string, failure: string, use: (connection: Sqlite.Database) => void): void {
  let connection: Sqlite.Database | undefined;
  try {
    if (!existsSync(file)) throw new Error(`${file} does not exist`);
    use((connection = new Sqlite(file, { readonly: true })));
  } catch (cause) {
    if (cause instanceof StoreSetupError) throw cause;
    const hint = hasCode(cause, 'SQLITE_NOTADB') ? ' If it is an export, use import.' : '';
    throw new StoreSetupError(`${failure}: ${messageOf(cause)}.${hint}`, { cause });
  } finally {
    connection?.close();
  }
}
