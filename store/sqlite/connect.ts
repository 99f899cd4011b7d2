import Sqlite from 'better-sqlite3';
import { StoreSetupError } from '../setup-error.js';

/** Without `pragma`, whose statements would slip past `connect`. */
export type Connection = Omit<Sqlite.Database, 'pragma'>;

/** Node 24 may abort when it collects a connection or a statement (nodejs/node#65446). */
const ABORTS = process.versions.node.startsWith('24.');
const neverCollected: object[] = [];

/** The one way to open a SQLite file. */
export function connect(file: string, options?: Sqlite.Options): Connection {
  const connection = withAddOn(() => new Sqlite(file, options));
  if (!ABORTS) return connection;
  const prepare = connection.prepare.bind(connection);
  neverCollected.push(connection);
  return Object.assign(connection, {
    prepare(text: string): Sqlite.Statement {
      const statement = prepare(text);
      neverCollected.push(statement);
      return statement;
    },
  });
}

/** The add-on is missing after `--ignore-scripts`, and does not fit after an upgrade of Node. */
function withAddOn<T>(open: () => T): T {
  try {
    return open();
  } catch (cause) {
    if (!(cause instanceof Error && ('tries' in cause || ('code' in cause && cause.code === 'ERR_DLOPEN_FAILED'))))
      throw cause;
    const remedy = 'Run `npm rebuild better-sqlite3` where Trivium is installed.';
    throw new StoreSetupError(`SQLite's add-on is not built for this Node. ${remedy}`, { cause });
  }
}

export function pragmaOf(connection: Connection, name: string): unknown {
  return connection.prepare(`PRAGMA ${name}`).pluck().get();
}

export function hasCode(error: unknown, prefix: string): boolean {
  return error instanceof Sqlite.SqliteError && error.code.startsWith(prefix);
}
