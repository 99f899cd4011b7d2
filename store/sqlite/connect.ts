import Sqlite from 'better-sqlite3';

/** Without `pragma`, whose statements would slip past `connect`. */
export type Connection = Omit<Sqlite.Database, 'pragma'>;

/** Node 24.19 to 24.21 abort when they collect a connection or a statement (nodejs/node#65446). We make only a few. */
const neverCollected: object[] = [];

/** The one way to open a SQLite file. */
export function connect(file: string, options?: Sqlite.Options): Connection {
  const connection = new Sqlite(file, options);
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

export function pragmaOf(connection: Connection, name: string): unknown {
  return connection.prepare(`PRAGMA ${name}`).pluck().get();
}

export function hasCode(error: unknown, prefix: string): boolean {
  return error instanceof Sqlite.SqliteError && error.code.startsWith(prefix);
}
