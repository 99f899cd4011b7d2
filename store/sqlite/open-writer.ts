import Sqlite from 'better-sqlite3';
import { messageOf, StoreSetupError } from '../database.js';
import { databaseFile, type FolderLock, lockFolder } from './data-folder.js';
import { formatVersion, migrate } from './migrate.js';

export const LOCK_WAIT_MS = 5000;
export const WAL_LIMIT_BYTES = 16 * 1024 * 1024;
/** Three times the default, since busy pages are then copied a third as often. It stays under the limit above. */
const CHECKPOINT_PAGES = 3000;

/** A connection whose commits are durable, to a database in the latest format. It never waits for a lock. */
export function openWriter(folder: string, file: string, migrations: readonly string[]): Sqlite.Database {
  let connection: Sqlite.Database | undefined;
  let lock: FolderLock | undefined;
  try {
    connection = new Sqlite(file, { timeout: LOCK_WAIT_MS });
    const version = formatVersion(connection, migrations.length);
    // A gateway checks the format only when it starts. A copy that is being restored is nobody else's.
    if (version > 0 && version < migrations.length && file === databaseFile(folder)) lock = lockFolder(folder);
    connection.pragma('journal_mode = WAL');
    connection.pragma('synchronous = FULL');
    connection.pragma('secure_delete = FAST');
    connection.pragma(`wal_autocheckpoint = ${CHECKPOINT_PAGES}`);
    connection.pragma('temp_store = MEMORY');
    connection.pragma(`journal_size_limit = ${WAL_LIMIT_BYTES}`);
    migrate(connection, migrations);
    connection.pragma('busy_timeout = 0');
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
