import { existsSync, renameSync, rmdirSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { StoreLog } from '../database.js';
import { messageOf } from '../failures.js';
import { StoreSetupError } from '../setup-error.js';
import { SqlStore } from '../sql-store.js';
import { reading } from './backup.js';
import { connect, hasCode, pragmaOf } from './connect.js';
import { lockFolder, makeFolder, prepareFolder } from './data-folder.js';
import { SqliteDatabase } from './database.js';
import { copyTo, flush, handOver, heirIn, linkOrCopy, SHELF_SUFFIX, SIDE_FILES } from './files.js';
import { formatVersion } from './migrate.js';
import { MIGRATIONS } from './migrations.js';
import { type Plan, RestoreJournal } from './restore-journal.js';
import { FolderShelf } from './shelf.js';

/**
 * Puts a backup in the place of the folder's database. `prepare` works on the copy first. Returns where the database that
 * it replaced now is, if there was one.
 *
 * The old data stays whole and in place until one rename puts the new database in service. The folder of files may be a
 * mount point or a link, so it is never renamed: the backup's files join the old ones there, which is safe since an id
 * always names the same bytes, and those that only the old database knows are removed afterwards.
 */
export async function restoreSqlite(
  folder: string,
  backup: { readonly file: string; readonly name: string },
  log: StoreLog,
  prepare: (store: SqlStore) => Promise<void>,
): Promise<string | undefined> {
  prepareFolder(folder);
  const lock = lockFolder(folder);
  const journal = new RestoreJournal(folder);
  const hadFiles = existsSync(journal.shelf.folder);
  try {
    journal.settle();
    const staged = await stage(journal, backup, log, prepare);
    const replaced = bringIntoPlace(journal, staged);
    renameSync(journal.incoming, journal.database);
    return replaced;
  } catch (cause) {
    const isExplained = cause instanceof StoreSetupError;
    const why = isExplained ? cause.message : `Cannot restore ${backup.name}: ${messageOf(cause)}.`;
    throw new StoreSetupError(`${why} The data is as it was.`, { cause });
  } finally {
    journal.settleIfAble(log);
    if (!hadFiles) removeIfEmpty(journal.shelf.folder);
    lock.close();
  }
}

/** Unpacks and upgrades the backup on the volume of the files, since it is as large as they are. Gives its files. */
async function stage(
  { folder, staging, incoming }: RestoreJournal,
  backup: { readonly file: string; readonly name: string },
  log: StoreLog,
  prepare: (store: SqlStore) => Promise<void>,
): Promise<FolderShelf> {
  const copy = join(staging, 'backup.db');
  reading(backup.file, `Cannot restore ${backup.name}`, (connection) => {
    if (formatVersion(connection, MIGRATIONS.length) === 0) throw new Error('it is empty');
    if (pragmaOf(connection, 'quick_check') !== 'ok') throw new Error('it is damaged');
    makeFolder(staging);
    copyTo(connection, copy, 'data folder');
  });
  const store = await SqlStore.open(new SqliteDatabase(staging, copy, MIGRATIONS, log), log);
  await prepare(store).finally(() => store.close());
  requireNoLog(copy, 'its copy could not be written whole');
  linkOrCopy(copy, incoming);
  handOver(incoming, heirIn(folder));
  flush(dirname(incoming));
  return new FolderShelf(copy);
}

/** Does all that comes before the rename. Gives the name under which the old database is kept. */
function bringIntoPlace(journal: RestoreJournal, staged: FolderShelf): string | undefined {
  const { database, shelf } = journal;
  const [old, fresh] = [new Set(shelf.list()), new Set(staged.list())];
  const plan: Plan = {
    stamp: Date.now(),
    added: [...fresh].filter((id) => !old.has(id)),
    obsolete: [...old].filter((id) => !fresh.has(id)),
  };
  const isKept = statSync(database).size > 0 || old.size > 0;
  foldLog(database);
  journal.write(plan);

  const aside = journal.asideOf(plan);
  if (isKept) linkOrCopy(database, aside.database);
  if (old.size > 0) {
    const isOnVolume = statSync(shelf.folder).dev !== statSync(dirname(database)).dev;
    const beside = aside.database + SHELF_SUFFIX;
    const kept = isOnVolume ? aside.onVolume : beside;
    makeFolder(kept);
    for (const id of old) linkOrCopy(shelf.pathOf(id), join(kept, id));
    flush(kept);
    if (isOnVolume) symlinkSync(relative(dirname(beside), kept), beside);
  }

  if (fresh.size > 0) shelf.prepare();
  for (const id of fresh) renameSync(staged.pathOf(id), shelf.pathOf(id));
  flush(shelf.folder);
  // Only a database that is too damaged to open still has these. SQLite would apply them to the new one.
  for (const suffix of SIDE_FILES.filter((each) => existsSync(database + each)))
    renameSync(database + suffix, aside.database + suffix);
  flush(dirname(database));
  return isKept ? aside.database : undefined;
}

/** Moves the commits that a killed server left in the write-ahead log into the database, so that one file is all of it. */
function foldLog(database: string): void {
  if (!existsSync(`${database}-wal`) || statSync(database).size === 0) return;
  const connection = connect(database);
  try {
    connection.exec('PRAGMA synchronous = FULL; PRAGMA wal_checkpoint(TRUNCATE)');
  } catch (error) {
    if (hasCode(error, 'SQLITE_NOTADB') || hasCode(error, 'SQLITE_CORRUPT')) return;
    throw error;
  } finally {
    connection.close();
  }
  requireNoLog(database, `another process has ${database} open`);
}

function requireNoLog(database: string, otherwise: string): void {
  if (existsSync(`${database}-wal`)) throw new Error(otherwise);
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It holds the restored files.
  }
}
