import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { type GatewayId, newToken, OutcomeUnknown, Refusal } from '../../core/index.js';
import { type Database, messageOf, type Sql, StoreSetupError, unavailable } from '../database.js';
import { SqlStore } from '../sql-store.js';
import { BEGIN_WRITE, PostgresConnection, types } from './connection.js';
import { CHANNEL, Lease, liveGateways, requireNoGateway } from './lease.js';
import { migrate } from './migrate.js';
import { MIGRATIONS } from './migrations.js';

const CONNECT_WAIT_MS = 3000;
const QUERY_WAIT_MS = 20_000;
const DOUBT_WAIT_MS = 5000;
const DOUBT_RETRY_MS = 100;
const NO_PRIVILEGE = '42501';
const TAKE_ANY_TIME = 'SET LOCAL idle_in_transaction_session_timeout = 0';

/** Connects, and makes or upgrades the tables. Any number of processes may do so at once. */
export async function openPostgres(url: string, migrations = MIGRATIONS): Promise<SqlStore> {
  const config = {
    connectionString: url,
    application_name: 'trivium',
    connectionTimeoutMillis: CONNECT_WAIT_MS,
    keepAlive: true,
    types,
  };
  try {
    await migrate(config, migrations);
  } catch (cause) {
    if (cause instanceof StoreSetupError) throw cause;
    const isDenied = cause instanceof Refusal && (cause.cause as Partial<pg.DatabaseError>).code === NO_PRIVILEGE;
    const remedy = isDenied ? 'Make its user the owner of the database' : 'Check --database-url';
    throw new StoreSetupError(`Cannot use the PostgreSQL database: ${messageOf(cause)}. ${remedy}.`, { cause });
  }
  return new SqlStore(new PostgresDatabase(config));
}

class PostgresDatabase implements Database {
  readonly sql: Sql;
  /** Apart, so that no number of readers keeps a batch waiting. */
  readonly #readers: pg.Pool;
  readonly #writers: pg.Pool;
  readonly #writer = newToken(8);
  #commits = 0;
  #lease: Lease | undefined;
  #wake: (() => void) | undefined;

  constructor(private readonly config: pg.ClientConfig) {
    this.#readers = newPool({ ...config, query_timeout: QUERY_WAIT_MS, max: 6 });
    this.#writers = newPool({ ...config, query_timeout: QUERY_WAIT_MS, max: 1 });
    this.sql = new PostgresConnection(this.#readers);
  }

  snapshot<Result>(work: (sql: Sql) => Promise<Result>): Promise<Result> {
    return withClient(this.#readers, async (sql) => {
      await sql.script(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${TAKE_ANY_TIME}`);
      const result = await work(sql);
      await sql.script('COMMIT');
      return result;
    });
  }

  /** Each commit leaves a numbered receipt, by which one whose answer was lost can be looked up. */
  async write(work: (sql: PostgresConnection) => Promise<void>, pool = this.#writers): Promise<void> {
    const number = ++this.#commits;
    const progress = { committing: false };
    try {
      await withClient(pool, async (sql) => {
        await sql.script(BEGIN_WRITE);
        await work(sql);
        progress.committing = sql.changed;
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
  async writeAlone(work: (sql: Sql) => Promise<void>): Promise<void> {
    const patient = newPool({ ...this.config, max: 1 });
    const alone = async (sql: PostgresConnection): Promise<void> => {
      await requireNoGateway(sql);
      await sql.script(TAKE_ANY_TIME);
      await work(sql);
    };
    await this.write(alone, patient).finally(() => patient.end());
  }

  watch(wake: () => void): void {
    this.#wake = wake;
  }

  async serve(gateway: GatewayId): Promise<void> {
    this.#lease = new Lease({ ...this.config, query_timeout: CONNECT_WAIT_MS }, gateway, (writer) => {
      if (writer !== this.#writer) this.#wake?.();
    });
    await this.#lease.start();
  }

  async deadGateways(gateways: readonly GatewayId[]): Promise<GatewayId[]> {
    const live = await liveGateways(this.sql);
    return gateways.filter((gateway) => !live.includes(gateway));
  }

  async close(): Promise<void> {
    await Promise.all([this.#lease?.end(), this.#readers.end(), this.#writers.end()]);
  }

  /** Asks under the write lock, which the transaction in doubt holds for as long as it might still commit. */
  async #wasCommitted(number: number): Promise<boolean> {
    const deadline = performance.now() + DOUBT_WAIT_MS;
    for (;;) {
      try {
        return await withClient(this.#writers, async (sql) => {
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
        if (performance.now() > deadline) throw new OutcomeUnknown(error);
        await sleep(DOUBT_RETRY_MS);
      }
    }
  }
}

/** A broken connection fails its next query, which is where it is dealt with; unheard, it would end the process. */
function newPool(config: pg.PoolConfig): pg.Pool {
  const ignore = (): void => undefined;
  return new pg.Pool(config).on('error', ignore).on('connect', (client) => client.on('error', ignore));
}

/** After a failure the connection is closed, which also ends its transaction. */
async function withClient<Result>(pool: pg.Pool, work: (sql: PostgresConnection) => Promise<Result>): Promise<Result> {
  const client = await pool.connect().catch((error: unknown) => {
    throw unavailable(error);
  });
  try {
    const result = await work(new PostgresConnection(client));
    client.release();
    return result;
  } catch (error) {
    client.release(true);
    throw error;
  }
}
