import { statSync } from 'node:fs';
import { type StoreLog } from '../database.js';
import { messageOf } from '../failures.js';
import { StoreSetupError } from '../setup-error.js';
import { connect, type Connection } from './connect.js';
import { type FolderLock, lockFolder } from './data-folder.js';
import { databaseFile, flush } from './files.js';
import { formatVersion, migrate } from './migrate.js';
import { unpack } from './packing.js';
import { FolderShelf } from './shelf.js';

export const LOCK_WAIT_MS = 5000;
export const WAL_LIMIT_BYTES = 16 * 1024 * 1024;
/** Three times the default, since busy pages are then copied a third as often. It stays under the limit above. */
const CHECKPOINT_PAGES = 3000;

/** On macOS a plain fsync leaves the data in the drive's cache. Other systems ignore `fullfsync`. */
const PRAGMAS = `
  PRAGMA journal_mode = WAL;
  PRAGMA synchronous = FULL;
  PRAGMA fullfsync = ON;
  PRAGMA secure_delete = FAST;
  PRAGMA wal_autocheckpoint = ${CHECKPOINT_PAGES};
  PRAGMA journal_size_limit = ${WAL_LIMIT_BYTES}`;
const IN_SERVICE = 'PRAGMA busy_timeout = 0; PRAGMA temp_store = MEMORY';

export const WRITER_PRAGMAS = `${PRAGMAS}; ${IN_SERVICE}`;

/** A connection whose commits are durable, to a database in the latest format. It never waits for a lock. */
export function openWriter(folder: string, file: string, migrations: readonly string[], log: StoreLog): Connection {
  let connection: Connection | undefined;
  let lock: FolderLock | undefined;
  try {
    connection = connect(file, { timeout: LOCK_WAIT_MS });
    const version = formatVersion(connection, migrations.length);
    // A gateway checks the format only when it starts. A copy that is being restored is nobody else's.
    if (version > 0 && version < migrations.length && file === databaseFile(folder)) lock = lockFolder(folder);
    connection.exec(PRAGMAS);
    // A process that was killed may have written a commit and not flushed it. Recovery has just made that visible.
    if (statSync(`${file}-wal`, { throwIfNoEntry: false })?.size) flush(`${file}-wal`);
    migrate(connection, migrations, log);
    unpack(connection, new FolderShelf(file));
    connection.exec(IN_SERVICE);
    return connection;
  } catch (cause) {
    connection?.close();
    throw cause instanceof StoreSetupError
      ? cause
      : new StoreSetupError(`Cannot open ${file}: ${messageOf(cause)}.`, { cause });
  } finally {
    lock?.close();
  }
}
