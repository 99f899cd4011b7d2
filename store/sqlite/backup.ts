import { accessSync, constants, existsSync, renameSync, rmSync, statSync } from 'node:fs';
import { type StoreLog } from '../database.js';
import { messageOf } from '../failures.js';
import { StoreSetupError } from '../setup-error.js';
import { SqlStore } from '../sql-store.js';
import { connect, type Connection, hasCode, pragmaOf } from './connect.js';
import { lockFolder, prepareFolder, SUFFIXES } from './data-folder.js';
import { SqliteDatabase } from './database.js';
import { copyTo, databaseFile, flush, SHELF_SUFFIX } from './files.js';
import { formatVersion } from './migrate.js';
import { MIGRATIONS } from './migrations.js';
import { pack } from './packing.js';
import { FolderShelf } from './shelf.js';

const PARTS = [...SUFFIXES, SHELF_SUFFIX];

/** Copies the database and its files as of one moment. A gateway may go on serving it meanwhile. */
export function backUpSqlite(folder: string, file: string, log: StoreLog): void {
  const shelf = new FolderShelf(databaseFile(folder));
  reading(databaseFile(folder), `Cannot back up to ${file}`, (connection) => {
    const hold = shelf.hold();
    try {
      copyTo(connection, file, 'elsewhere', (copy) => {
        pack(copy, shelf, log);
      });
    } finally {
      hold?.close();
    }
  });
}

/**
 * Puts a backup in the place of the folder's database. `prepare` works on the copy first, so that a crash never
 * leaves a half-prepared one in service. Returns where the database that it replaced now is, if there was one.
 */
export async function restoreSqlite(
  folder: string,
  backup: { readonly file: string; readonly name: string },
  log: StoreLog,
  prepare: (store: SqlStore) => Promise<void>,
): Promise<string | undefined> {
  prepareFolder(folder);
  const lock = lockFolder(folder);
  const file = databaseFile(folder);
  const copy = `${file}.restoring`;
  const discardCopy = (): void => {
    for (const suffix of PARTS) rmSync(copy + suffix, { force: true, recursive: true });
  };
  try {
    // A log that a killed restore left behind would be taken for the new copy's.
    discardCopy();
    reading(backup.file, `Cannot restore ${backup.name}`, (connection) => {
      if (formatVersion(connection, MIGRATIONS.length) === 0) throw new Error('it is empty');
      if (pragmaOf(connection, 'quick_check') !== 'ok') throw new Error('it is damaged');
      copyTo(connection, copy, 'data folder');
    });
    const store = await SqlStore.open(new SqliteDatabase(folder, copy, MIGRATIONS, log), log);
    await prepare(store).finally(() => store.close());

    const replaced = setAside(file);
    if (existsSync(copy + SHELF_SUFFIX)) renameSync(copy + SHELF_SUFFIX, file + SHELF_SUFFIX);
    renameSync(copy, file);
    flush(folder);
    return replaced;
  } finally {
    discardCopy();
    lock.close();
  }
}

/** By renaming, with its log and its files: a database that needs restoring may be too damaged to open. */
function setAside(file: string): string | undefined {
  if (statSync(file).size === 0 && !existsSync(file + SHELF_SUFFIX)) return undefined;
  const aside = `${file}.replaced-${Date.now()}`;
  for (const suffix of PARTS) if (existsSync(file + suffix)) renameSync(file + suffix, aside + suffix);
  return aside;
}

function reading(file: string, failure: string, use: (connection: Connection) => void): void {
  let connection: Connection | undefined;
  try {
    accessSync(file, constants.R_OK);
    use((connection = connect(file, { readonly: true })));
  } catch (cause) {
    if (cause instanceof StoreSetupError) throw cause;
    const hint = hasCode(cause, 'SQLITE_NOTADB') ? ' If it is an export, use import.' : '';
    throw new StoreSetupError(`${failure}: ${messageOf(cause)}.${hint}`, { cause });
  } finally {
    connection?.close();
  }
}
