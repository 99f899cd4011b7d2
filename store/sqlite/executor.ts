import type Sqlite from 'better-sqlite3';
import type { Parameter, Value } from '../database.js';
import type { Connection } from './connect.js';

/** One statement, in a form that can be sent to another thread. */
export type Step =
  | readonly [kind: 'all' | 'run', text: string, parameters: readonly Parameter[]]
  | readonly [kind: 'insert', text: string, rows: readonly Value[][]];

/** Runs statements on one connection, and prepares each only once. */
export class Executor {
  readonly #statements = new Map<string, Sqlite.Statement>();

  constructor(readonly connection: Connection) {}

  /** Gives the last one's rows, or how many it changed. The first that fails ends the run. */
  execute(steps: readonly Step[]): unknown {
    let result: unknown;
    for (const [kind, text, values] of steps) {
      let statement = this.#statements.get(text);
      if (!statement) this.#statements.set(text, (statement = this.connection.prepare(text)));
      if (kind === 'insert') for (const row of values) statement.run(row);
      else if (kind === 'all') result = statement.all(values.map(bindable));
      else result = statement.run(values.map(bindable)).changes;
    }
    return result;
  }
}

/** A plain number would be bound as a float, and the search index ignores bounds that are not integers. */
function bindable(parameter: Parameter): string | bigint | Buffer | null {
  if (typeof parameter === 'number') return BigInt(parameter);
  return Array.isArray(parameter) ? JSON.stringify(parameter) : (parameter as string | Buffer | null);
}
