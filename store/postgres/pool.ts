import type pg from 'pg';
import { Pool as Tarn } from 'tarn';
import { unavailable } from '../failures.js';
import { PostgresConnection } from './connection.js';
import { CONNECT_WAIT_MS, type Dialer } from './dialer.js';

const IDLE_MS = 10_000;

/** Some connections to share. The driver's own pool cannot try a second way to connect. */
export class Pool {
  readonly #clients: Tarn<pg.Client>;
  readonly #inUse = new Map<pg.Client, PostgresConnection>();

  constructor(dialer: Dialer, max: number, config: pg.ClientConfig = {}) {
    const sound = new WeakSet<pg.Client>();
    this.#clients = new Tarn({
      ...{ min: 0, max, idleTimeoutMillis: IDLE_MS, acquireTimeoutMillis: CONNECT_WAIT_MS, propagateCreateError: true },
      async create() {
        const client = await dialer.connect(config);
        sound.add(client);
        return client.on('error', () => sound.delete(client));
      },
      validate: (client) => sound.has(client) && !client.connection.stream.destroyed,
      destroy: (client) => client.end(),
    });
  }

  /** After a failure the connection is closed, which also ends its transaction. */
  async use<Result>(work: (sql: PostgresConnection) => Promise<Result>): Promise<Result> {
    const client = await this.#clients.acquire().promise.catch((error: unknown) => {
      throw unavailable(error);
    });
    const sql = new PostgresConnection(client);
    this.#inUse.set(client, sql);
    try {
      return await work(sql);
    } catch (error) {
      client.connection.stream.destroy();
      throw error;
    } finally {
      this.#inUse.delete(client);
      this.#clients.release(client);
    }
  }

  /** Fails the work that is under way, except for commits. */
  interrupt(why: Error): void {
    for (const [client, { isCommitting }] of this.#inUse) if (!isCommitting) client.connection.stream.destroy(why);
  }

  async end(): Promise<void> {
    await this.#clients.destroy();
  }
}
