import pg from 'pg';
import { type Parameter, type Sql, type Value } from '../database.js';
import { unavailable } from '../failures.js';
import { dialect } from './dialect.js';

/** "Triv", as the number of an advisory lock. */
const WRITE_LOCK = 0x54726976;

/** The lock orders all commits. A gateway that hangs while it holds the lock loses it, and its transaction. */
export const BEGIN_WRITE = `
  BEGIN ISOLATION LEVEL READ COMMITTED;
  SET LOCAL lock_timeout = '15s';
  SET LOCAL idle_in_transaction_session_timeout = '10s';
  SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off';
  SELECT pg_advisory_xact_lock(${WRITE_LOCK})`;

// PostgreSQL's text cannot hold NUL, and a message can. The non-character U+FFFF escapes it, and itself.
function escape(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(escape);
  return typeof value === 'string' ? value.replaceAll('\uffff', '\uffff1').replaceAll('\0', '\uffff0') : value;
}

function unescape(text: string): string {
  return text.replaceAll('\uffff0', '\0').replaceAll('\uffff1', '\uffff');
}

export const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, Number);
types.setTypeParser(pg.types.builtins.TEXT, unescape);

/** A client, behind the store's interface. */
export class PostgresConnection implements Sql {
  readonly dialect = dialect;
  /** Whether any statement has changed a row. */
  changed = false;
  /** A commit of changes has been sent, so hanging up would leave its outcome unknown. */
  isCommitting = false;

  constructor(private readonly client: pg.ClientBase) {}

  async all<Row>(text: string, ...parameters: Parameter[]): Promise<Row[]> {
    return (await this.#query(text, parameters)).rows as Row[];
  }

  lookUp<Row>(text: string, ...parameters: Parameter[]): Promise<Row[]> {
    return this.all(text, ...parameters);
  }

  async run(text: string, ...parameters: Parameter[]): Promise<void> {
    await this.count(text, ...parameters);
  }

  async count(text: string, ...parameters: Parameter[]): Promise<number> {
    const count = (await this.#query(text, parameters)).rowCount ?? 0;
    this.changed ||= count > 0;
    return count;
  }

  /** One statement, however many rows. */
  async insert(table: string, columns: readonly string[], rows: readonly Value[][]): Promise<void> {
    if (rows.length === 0) return;
    const objects = rows.map((row) => Object.fromEntries(columns.map((column, n) => [column, escape(row[n])])));
    const names = columns.join(', ');
    const text = `INSERT INTO ${table} (${names}) SELECT ${names} FROM json_populate_recordset(NULL::${table}, $1)`;
    await this.#send(text, [JSON.stringify(objects)]);
    this.changed = true;
  }

  /** Several statements, without parameters, in one round trip. */
  async script(text: string): Promise<void> {
    await this.#send(text);
  }

  #query(text: string, parameters: Parameter[]): Promise<pg.QueryResult> {
    let count = 0;
    return this.#send(
      text.replaceAll('?', () => `$${++count}`),
      parameters.map(escape),
    );
  }

  async #send(text: string, values?: unknown[]): Promise<pg.QueryResult> {
    try {
      return await this.client.query(text, values);
    } catch (error) {
      throw unavailable(error);
    }
  }
}
