import { accessSync, constants } from 'node:fs';
import { type StoreLog } from '../database.js';
import { messageOf } from '../failures.js';
import { StoreSetupError } from '../setup-error.js';
import { connect, type Connection, hasCode } from './connect.js';
import { copyTo, databaseFile } from './files.js';
import { pack } from './packing.js';
import { FolderShelf } from './shelf.js';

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

/** Opens a database only to read it. Any error is reported after the words `failure`. */
export function reading(file: string, failure: string, use: (connection: Connection) => void): void {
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
