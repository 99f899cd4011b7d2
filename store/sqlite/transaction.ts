import { OutcomeUnknown, Refusal } from '../../core/index.js';
import type { Parameter, Sql, Value } from '../database.js';
import type { Channel } from './channels.js';
import { hasCode } from './connect.js';
import { dialect } from './dialect.js';
import type { Step } from './executor.js';

/** A long transaction, such as an import, sends its writes in pieces. */
const MAX_HELD_ROWS = 2000;

/** A transaction that has begun. It holds its writes back, so that a whole batch goes to the writer in one message. */
export class Transaction implements Sql {
  readonly dialect = dialect;
  #held: Step[] = [];
  #heldRows = 0;
  #hasWritten = false;

  /** Until the first write, `reader` sees the same as `writer`, and answers sooner. */
  constructor(
    private readonly writer: Channel,
    private readonly reader: Channel,
  ) {}

  all<Row>(text: string, ...parameters: Parameter[]): Promise<Row[]> {
    return this.#send(['all', text, parameters]) as Promise<Row[]>;
  }

  lookUp<Row>(text: string, ...parameters: Parameter[]): Promise<Row[]> {
    if (this.#hasWritten) return this.all(text, ...parameters);
    return this.reader.execute([['all', text, parameters]]) as Promise<Row[]>;
  }

  count(text: string, ...parameters: Parameter[]): Promise<number> {
    this.#hasWritten = true;
    return this.#send(['run', text, parameters]) as Promise<number>;
  }

  run(text: string, ...parameters: Parameter[]): Promise<void> {
    return this.#hold(['run', text, parameters], 1);
  }

  insert(table: string, columns: readonly string[], rows: readonly Value[][]): Promise<void> {
    if (rows.length === 0) return Promise.resolve();
    const text = `INSERT INTO ${table} (${columns.join(', ')}) VALUES (${columns.map(() => '?').join(', ')})`;
    return this.#hold(['insert', text, rows], rows.length);
  }

  /** SQLite shows a commit to no connection, of any process, until it has flushed it. */
  async commit(): Promise<void> {
    await this.#send(['run', 'COMMIT', []]).catch((error: unknown) => {
      // The commit is in the log by the time that it is flushed, and recovery may find it there.
      throw error instanceof Refusal && hasCode(error.cause, 'SQLITE_IOERR_FSYNC')
        ? new OutcomeUnknown(error.cause)
        : error;
    });
  }

  async rollBack(): Promise<void> {
    // After some failures, SQLite has done so by itself.
    await this.writer.execute([['run', 'ROLLBACK', []]]).catch(() => undefined);
  }

  async #hold(step: Step, rows: number): Promise<void> {
    this.#hasWritten = true;
    if ((this.#heldRows += rows) < MAX_HELD_ROWS) this.#held.push(step);
    else await this.#send(step);
  }

  #send(last: Step): Promise<unknown> {
    const steps = [...this.#held, last];
    [this.#held, this.#heldRows] = [[], 0];
    return this.writer.execute(steps);
  }
}
