import { rmSync } from 'node:fs';
import type Sqlite from 'better-sqlite3';
import { messageOf, StoreSetupError, tooNew } from '../database.js';
import { copyTo } from './connection.js';

/** "Triv", in the header of every database of ours. */
const APPLICATION_ID = 0x54726976;

/** The version of a database that this release can open. 0 for an empty one. */
export function formatVersion(connection: Sqlite.Database, known: number): number {
  const isEmpty = connection.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
  if (!isEmpty && connection.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    throw new StoreSetupError(`${connection.name} is not a Trivium database.`);
  }
  const version = connection.pragma('user_version', { simple: true }) as number;
  if (version > known) throw tooNew(version, known);
  return version;
}

/** Runs the migrations that are due, all or none, with a backup beside the database until they have succeeded. */
export function migrate(connection: Sqlite.Database, migrations: readonly string[]): void {
  const version = formatVersion(connection, migrations.length);
  if (version === migrations.length) return;
  const backup = `${connection.name}.before-format-${migrations.length}`;
  const upgrade = connection.transaction(() => {
    // Asked again under the lock, since another process may have been quicker.
    for (const migration of migrations.slice(formatVersion(connection, migrations.length))) connection.exec(migration);
    connection.pragma(`application_id = ${APPLICATION_ID}`);
    connection.pragma(`user_version = ${migrations.length}`);
  });
  try {
    if (version > 0) copyTo(connection, backup);
    upgrade.immediate();
  } catch (cause) {
    const failure = `Could not upgrade ${connection.name} from format ${version}: ${messageOf(cause)}`;
    throw new StoreSetupError(`${failure}. Its data is unchanged.`, { cause });
  }
  rmSync(backup, { force: true });
}
