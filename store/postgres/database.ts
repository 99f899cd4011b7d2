import { setTimeout as sleep } from 'node:timers/promises';
import { type GatewayId, newToken, OutcomeUnknown, type Refusal, type Shelf } from '../../core/index.js';
import { type Database, type Reading, type Sql, type StoreLog, type WholeShelf } from '../database.js';
import { unavailable } from '../failures.js';
import { SqlStore } from '../sql-store.js';
import { BEGIN_WRITE, type PostgresConnection } from './connection.js';
import { dialect } from './dialect.js';
import { Dialer } from './dialer.js';
import { CHANNEL, Lease, liveGateways, requireNoGateway } from './lease.js';
import { migrate } from './migrate.js';
import { MIGRATIONS } from './migrations.js';
import { Pool } from './pool.js';
import { cannotUse } from './remedies.js';
import { RowShelf } from './shelf.js';
import { targetOf } from './url.js';

const QUERY_WAIT_MS = 20_000;
const DOUBT_WAIT_MS = 5000;
const DOUBT_RETRY_MS = 100;
const TAKE_ANY_TIME = 'SET LOCAL idle_in_transaction_session_timeout = 0';

/** Connects, and makes or upgrades the tables. Any number of processes may do so at once. */
export async function openPostgres(url: string, log: StoreLog, migrations = MIGRATIONS): Promise<SqlStore> {
  const dialer = new Dialer(targetOf(url, log));
  await dialer
    .connect()
    .then((client) => migrate(client, migrations))
    .catch(cannotUse);
  return SqlStore.open(new PostgresDatabase(dialer), log);
}

class PostgresDatabase implements Database {
  readonly sql: Reading;
  readonly shelf: Shelf;
  /** Apart, so that no number of readers keeps a batch waiting, and no number of files either. */
  readonly #readers: Pool;
  readonly #writers: Pool;
  readonly #carriers: Pool;
  readonly #writer = newToken(8);
  #commits = 0;
  #lease: Lease | undefined;
  #wake: (() => void) | undefined;
  #onSignal: ((text: string) => void) | undefined;
  #onSilence: ((refusal: Refusal) => void) | undefined;

  constructor(private readonly dialer: Dialer) {
    this.#readers = new Pool(dialer, 6, { query_timeout: QUERY_WAIT_MS });
    this.#writers = new Pool(dialer, 1, { query_timeout: QUERY_WAIT_MS });
    const all: Reading['all'] = (...query) => this.#readers.use((sql) => sql.all(...query));
    this.sql = { dialect, all, lookUp: all };
    this.#carriers = new Pool(dialer, 2, { query_timeout: QUERY_WAIT_MS });
    this.shelf = new RowShelf({ all: (...query) => this.#carriers.use((sql) => sql.all(...query)) });
  }

  snapshot<Result>(work: (sql: Sql, shelf: WholeShelf) => Promise<Result>): Promise<Result> {
    return this.#readers.use(async (sql) => {
      await sql.script(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${TAKE_ANY_TIME}`);
      const result = await work(sql, new RowShelf(sql));
      await sql.script('COMMIT');
      return result;
    });
  }

  /** Each commit leaves a numbered receipt, by which one whose answer was lost can be looked up. */
  async write(work: (sql: PostgresConnection) => Promise<void>, pool = this.#writers): Promise<void> {
    const number = ++this.#commits;
    const progress = { committing: false };
    try {
      await pool.use(async (sql) => {
        await sql.script(BEGIN_WRITE);
        await work(sql);
        progress.committing = sql.isCommitting = sql.changed;
        const receipt = `
          INSERT INTO receipts VALUES ('${this.#writer}', ${number}, now())
          ON CONFLICT (writer) DO UPDATE SET number = excluded.number, at = excluded.at;
          NOTIFY ${CHANNEL}, '${this.#writer}';`;
        await sql.script(`${sql.changed ? receipt : ''} COMMIT`);
      });
    } catch (error) {
      if (!progress.committing || !(await this.#wasCommitted(number))) throw error;
    }
  }

  /** On a connection of its own, since emptying a large table may take longer than any batch is given. */
  async writeAlone(work: (sql: Sql, shelf: WholeShelf) => Promise<void>): Promise<void> {
    const patient = new Pool(this.dialer, 1);
    const alone = async (sql: PostgresConnection): Promise<void> => {
      await requireNoGateway(sql);
      await sql.script(TAKE_ANY_TIME);
      await work(sql, new RowShelf(sql));
    };
    await this.write(alone, patient).finally(() => patient.end());
  }

  watch(wake: () => void): void {
    this.#wake = wake;
  }

  signal(text: string): void {
    this.sql.all('SELECT pg_notify(?, ?)', CHANNEL, `${this.#writer} ${text}`).catch(() => undefined);
  }

  onSignal(listener: (text: string) => void): void {
    this.#onSignal = listener;
  }

  onSilence(listener: (refusal: Refusal) => void): void {
    this.#onSilence = listener;
  }

  async serve(gateway: GatewayId): Promise<void> {
    this.#lease = new Lease(this.dialer, gateway, {
      // A commit gives only its writer's name. A signal follows that.
      onNotice: (payload = '') => {
        const [, writer, signal] = /^(\S*) ?(.*)$/s.exec(payload) ?? [];
        if (writer === this.#writer) return;
        if (signal) this.#onSignal?.(signal);
        else this.#wake?.();
      },
      onSilence: () => {
        const why = new Error('The database has stopped answering');
        for (const pool of [this.#readers, this.#writers, this.#carriers]) pool.interrupt(why);
        this.#onSilence?.(unavailable(why));
      },
    });
    await this.#lease.start();
  }

  async deadGateways(gateways: readonly GatewayId[]): Promise<GatewayId[]> {
    const live = await liveGateways(this.sql);
    if (this.#lease?.isRecovering) return [];
    return gateways.filter((gateway) => !live.includes(gateway));
  }

  cutOff(): void {
    this.dialer.cutOff();
  }

  async close(): Promise<void> {
    await Promise.all([this.#lease?.end(), this.#readers.end(), this.#writers.end(), this.#carriers.end()]);
  }

  /** Asks under the write lock, which the transaction in doubt holds for as long as it might still commit. */
  async #wasCommitted(number: number): Promise<boolean> {
    const deadline = performance.now() + DOUBT_WAIT_MS;
    for (;;) {
      try {
        return await this.#writers.use(async (sql) => {
          await sql.script(BEGIN_WRITE);
          const receipts = await sql.all(
            'SELECT 1 FROM receipts WHERE writer = ? AND number = ?',
            this.#writer,
            number,
          );
          await sql.script('COMMIT');
          return receipts.length > 0;
        });
      } catch (error) {
        if (performance.now() > deadline || this.dialer.isCutOff) throw new OutcomeUnknown(error);
        await sleep(DOUBT_RETRY_MS);
      }
    }
  }
}
