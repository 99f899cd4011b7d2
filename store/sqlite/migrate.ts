import { rmSync } from 'node:fs';
import { type StoreLog } from '../database.js';
import { messageOf, tooNew } from '../failures.js';
import { StoreSetupError } from '../setup-error.js';
import { type Connection, pragmaOf } from './connect.js';
import { copyTo } from './files.js';

/** "Triv", in the header of every database of ours. */
const APPLICATION_ID = 0x54726976;

/** The version of a database that this release can open. 0 for an empty one. */
export function formatVersion(connection: Connection, known: number): number {
  const isEmpty = connection.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
  if (!isEmpty && pragmaOf(connection, 'application_id') !== APPLICATION_ID) {
    throw new StoreSetupError(`${connection.name} is not a Trivium database.`);
  }
  const version = pragmaOf(connection, 'user_version') as number;
  if (version > known) throw tooNew(version, known);
  return version;
}

/** Runs the migrations that are due, all or none, with a backup beside the database until they have succeeded. */
export function migrate(connection: Connection, migrations: readonly string[], log: StoreLog): void {
  const version = formatVersion(connection, migrations.length);
  const backup = `${connection.name}.before-format-${migrations.length}`;
  if (version === migrations.length) {
    // A kill may have come between the commit and the removal.
    rmSync(backup, { force: true });
    return;
  }
  const upgrade = connection.transaction(() => {
    // Asked again under the lock, since another process may have been quicker.
    for (const migration of migrations.slice(formatVersion(connection, migrations.length))) connection.exec(migration);
    connection.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${migrations.length}`);
  });
  try {
    if (version > 0) {
      log.info(`Upgrading the database from format ${version} to ${migrations.length}`);
      copyTo(connection, backup, 'data folder');
    }
    upgrade.immediate();
  } catch (cause) {
    const failure = `Could not upgrade ${connection.name} from format ${version}: ${messageOf(cause)}`;
    throw new StoreSetupError(`${failure}. Its data is unchanged.`, { cause });
  }
  rmSync(backup, { force: true });
}
