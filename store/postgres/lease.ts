import type pg from 'pg';
import type { GatewayId } from '../../core/index.js';
import { type Reading, type Sql } from '../database.js';
import { StoreSetupError } from '../setup-error.js';
import { CONNECT_WAIT_MS, type Dialer } from './dialer.js';

export const CHANNEL = 'trivium';
const RENEW_MS = 1000;
const LEASE = "interval '10 seconds'";

/** A gateway's standing connection: it says every second that the gateway lives, and hears from the others. */
export class Lease {
  #client: pg.Client | undefined;
  #timer: NodeJS.Timeout | undefined;
  #renewal: Promise<void> = Promise.resolve();
  #ended = false;

  constructor(
    private readonly dialer: Dialer,
    private readonly gateway: GatewayId,
    private readonly onNotice: (payload: string | undefined) => void,
  ) {}

  /** Rejects if the first renewal fails. Later ones are tried again until the lease ends. */
  async start(): Promise<void> {
    await this.#renew();
    this.#schedule();
  }

  async end(): Promise<void> {
    this.#ended = true;
    clearTimeout(this.#timer);
    await this.#renewal;
    // Without the database, the lease runs out by itself.
    await this.#client?.query('DELETE FROM gateways WHERE id = $1', [this.gateway]).catch(() => undefined);
    await this.#client?.end();
  }

  #schedule(): void {
    if (this.#ended) return;
    this.#timer = setTimeout(() => {
      this.#renewal = this.#renew()
        .catch(() => undefined)
        .then(this.#schedule.bind(this));
    }, RENEW_MS);
  }

  async #renew(): Promise<void> {
    const isNew = !this.#client;
    const client = (this.#client ??= await this.dialer.connect({ query_timeout: CONNECT_WAIT_MS }));
    try {
      if (isNew) {
        client.on('notification', ({ payload }) => {
          this.onNotice(payload);
        });
        await client.query(`LISTEN ${CHANNEL}`);
      }
      const renew = 'INSERT INTO gateways VALUES ($1, now()) ON CONFLICT (id) DO UPDATE SET seen_at = now()';
      await client.query(renew, [this.gateway]);
    } catch (error) {
      this.#client = undefined;
      void client.end();
      throw error;
    }
  }
}

/** A restart of the database gives every gateway a whole lease in which to come back. */
export async function liveGateways(sql: Reading): Promise<GatewayId[]> {
  const rows = await sql.all<{ id: GatewayId }>(
    `SELECT id FROM gateways WHERE greatest(seen_at, pg_postmaster_start_time()) > now() - ${LEASE}`,
  );
  return rows.map(({ id }) => id);
}

export async function requireNoGateway(sql: Sql): Promise<void> {
  if ((await liveGateways(sql)).length > 0) {
    throw new StoreSetupError('A gateway is serving this database. Stop every gateway first.');
  }
}
