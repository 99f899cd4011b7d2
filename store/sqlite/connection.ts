import { closeSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { type Dialect, type Parameter, type Sql, unavailable, type Value } from '../database.js';
import { roomTerm } from '../rows.js';
import { createPrivate } from './data-folder.js';

const inList = (column: string): string => `${column} IN (SELECT value FROM json_each(?))`;
const quoted = (terms: readonly string[]): string => `"${terms.join(' ')}"`;

const dialect: Dialect = {
  inList,
  search(rooms, phrases) {
    const anyRoom = rooms.map((room) => quoted([roomTerm(room)])).join(' OR ');
    return {
      from: 'message_search s CROSS JOIN messages m ON m.id = s.rowid',
      id: 's.rowid',
      where: [['message_search MATCH ?', `${phrases.map(quoted).join(' AND ')} AND (${anyRoom})`]],
    };
  },
  index: (sql, ids) =>
    sql.run(`INSERT INTO message_search (rowid, terms) SELECT id, terms FROM messages WHERE ${inList('id')}`, ids),
  unindex: (sql, ids) =>
    sql.run(
      `INSERT INTO message_search (message_search, rowid, terms)
       SELECT 'delete', id, terms FROM messages WHERE ${inList('id')}`,
      ids,
    ),
  clearIndex: (sql) => sql.run("INSERT INTO message_search (message_search) VALUES ('delete-all')"),
};

/** One connection, behind the asynchronous interface. Each statement is prepared once. */
export class SqliteConnection implements Sql {
  readonly dialect = dialect;
  readonly #statements = new Map<string, Sqlite.Statement>();

  constructor(readonly raw: Sqlite.Database) {}

  all<Row>(text: string, ...parameters: Parameter[]): Promise<Row[]> {
    return this.#attempt(text, (statement) => statement.all(parameters.map(bindable)) as Row[]);
  }

  run(text: string, ...parameters: Parameter[]): Promise<number> {
    return this.#attempt(text, (statement) => statement.run(parameters.map(bindable)).changes);
  }

  insert(table: string, columns: readonly string[], rows: readonly Value[][]): Promise<void> {
    if (rows.length === 0) return Promise.resolve();
    const text = `INSERT INTO ${table} (${columns.join(', ')}) VALUES (${columns.map(() => '?').join(', ')})`;
    return this.#attempt(text, (statement) => {
      for (const row of rows) statement.run(row);
    });
  }

  #attempt<Result>(text: string, use: (statement: Sqlite.Statement) => Result): Promise<Result> {
    try {
      let statement = this.#statements.get(text);
      if (!statement) this.#statements.set(text, (statement = this.raw.prepare(text)));
      return Promise.resolve(use(statement));
    } catch (error) {
      return Promise.reject(
        unavailable(error, hasCode(error, 'SQLITE_FULL') ? "The server's disk is full" : undefined),
      );
    }
  }
}

/** A plain number would be bound as a float, and the search index ignores bounds that are not integers. */
function bindable(parameter: Parameter): string | bigint | null {
  if (typeof parameter === 'number') return BigInt(parameter);
  return Array.isArray(parameter) ? JSON.stringify(parameter) : (parameter as string | null);
}

export function hasCode(error: unknown, prefix: string): boolean {
  return error instanceof Sqlite.SqliteError && error.code.startsWith(prefix);
}

/** Writes the database as of one moment to a file, which appears whole or not at all. */
export function copyTo(connection: Sqlite.Database, file: string): void {
  const partial = `${file}.${process.pid}.partial`;
  try {
    createPrivate(partial);
    connection.prepare('VACUUM INTO ?').run(partial);
    flush(partial);
    renameSync(partial, file);
    flush(dirname(file));
  } finally {
    rmSync(partial, { force: true });
  }
}

export function flush(path: string): void {
  const descriptor = openSync(path, 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
