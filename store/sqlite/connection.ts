import type Sqlite from 'better-sqlite3';
import { type Dialect, type Parameter, type Sql, unavailable, type Value } from '../database.js';
import { type Connection, hasCode } from './connect.js';

const inList = (column: string): string => `${column} IN (SELECT value FROM json_each(?))`;

const dialect: Dialect = {
  inList,
  candidates({ keys, anyRoom }) {
    const all = keys.map(({ key, isPrefix }) => `"${key}"${isPrefix ? '*' : ''}`);
    if (anyRoom.length > 0) all.push(`(${anyRoom.map((room) => `"${room}"`).join(' OR ')})`);
    return [
      `SELECT s.rowid AS seq, m.room, octet_length(m.text) AS bytes
       FROM message_search s CROSS JOIN messages m ON m.id = s.rowid WHERE message_search MATCH ?`,
      all.join(' AND '),
    ];
  },
  setTerms: (sql, ids, terms) =>
    Promise.all(ids.map((id, n) => sql.run('UPDATE messages SET terms = ? WHERE id = ?', terms[n] ?? '', id))),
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

  constructor(readonly raw: Connection) {}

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
