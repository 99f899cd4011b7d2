import type pg from 'pg';
import type { GatewayId } from '../../core/index.js';
import { type Reading, type Sql } from '../database.js';
import { messageOf } from '../failures.js';
import { StoreSetupError } from '../setup-error.js';
import type { Dialer } from './dialer.js';

export const CHANNEL = 'trivium';
const RENEW_MS = 1000;
const LEASE_MS = 10_000;
const LEASE = `interval '${LEASE_MS} milliseconds'`;
/** A renewal waits for no lock and no flush, so a database that leaves one unanswered for this long is not merely busy. */
const SILENCE_MS = 4000;
/** What the driver says when it gives up on a query, and on connecting. */
const TIMED_OUT = /^(Query read timeout|timeout expired)/;

interface Listeners {
  onNotice(payload: string | undefined): void;
  /** A renewal got no answer at all. */
  onSilence(): void;
}

/** A gateway's standing connection: it says every second that the gateway lives, and hears from the others. */
export class Lease {
  #client: pg.Client | undefined;
  #timer: NodeJS.Timeout | undefined;
  #renewal: Promise<void> = Promise.resolve();
  #ended = false;
  #renewedAt = performance.now();
  #recoveredAt = -Infinity;

  constructor(
    private readonly dialer: Dialer,
    private readonly gateway: GatewayId,
    private readonly listeners: Listeners,
  ) {}

  /** Whatever has lately kept this gateway from renewing may have kept the others too, so their leases prove nothing. */
  get isRecovering(): boolean {
    const now = performance.now();
    return now - this.#renewedAt > SILENCE_MS || now - this.#recoveredAt < LEASE_MS;
  }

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
        .catch((error: unknown) => {
          if (TIMED_OUT.test(messageOf(error))) this.listeners.onSilence();
        })
        .then(this.#schedule.bind(this));
    }, RENEW_MS);
  }

  async #renew(): Promise<void> {
    const isNew = !this.#client;
    const client = (this.#client ??= await this.dialer.connect({ query_timeout: SILENCE_MS }));
    try {
      if (isNew) {
        client.on('notification', ({ payload }) => {
          this.listeners.onNotice(payload);
        });
        await client.query(`LISTEN ${CHANNEL}; SET synchronous_commit = off`);
      }
      const renew = 'INSERT INTO gateways VALUES ($1, now()) ON CONFLICT (id) DO UPDATE SET seen_at = now()';
      await client.query(renew, [this.gateway]);
      const now = performance.now();
      if (now - this.#renewedAt > SILENCE_MS) this.#recoveredAt = now;
      this.#renewedAt = now;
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
