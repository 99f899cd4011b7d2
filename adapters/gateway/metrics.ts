import type { FastifyInstance } from 'fastify';
import { statfs } from 'node:fs/promises';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { sameSecret } from '../../core/index.js';
import { filesFolder } from '../../store/index.js';
import { bearerToken, type Descriptors, sendLine } from '../admission/index.js';
import { type Adapter, type AdapterContext, setting } from '../contract/index.js';
import type { Pusher } from '../push/index.js';
import type { Health } from './health.js';

const COMMIT_SECONDS = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1];
const LAG_SAMPLE_MS = 20;

/** What `/metrics` tells Prometheus. */
export class Metrics {
  readonly #registry = new Registry();
  readonly #lag = monitorEventLoopDelay({ resolution: LAG_SAMPLE_MS });
  readonly #commits = new Histogram({
    name: 'trivium_commit_seconds',
    help: 'Time to decide, write and flush one batch',
    buckets: COMMIT_SECONDS,
    registers: [this.#registry],
  });

  readonly #failures = new Counter({
    name: 'trivium_database_errors_total',
    help: 'Reads and batches that the database failed',
    registers: [this.#registry],
  });

  readonly onFailure = (): void => {
    this.#failures.inc();
  };

  readonly onCommit = (milliseconds: number): void => {
    this.#commits.observe(milliseconds / 1000);
  };

  watch(pusher: Pusher | undefined): void {
    const registers = [this.#registry];
    const help = 'Tries to push, by how they ended';
    const pushes = new Counter({ name: 'trivium_pushes_total', help, labelNames: ['result'], registers });
    pusher?.reports$.subscribe(({ result }) => {
      pushes.inc({ result });
    });
    new Gauge({
      name: 'trivium_pushes_waiting',
      help: 'Pushes that wait for their service, or for another try',
      registers,
      collect() {
        this.set(pusher?.waiting ?? 0);
      },
    });
  }

  /** `data` is SQLite's folder, if that is the database. */
  watchMachine(health: Health, descriptors: Descriptors, data: string | undefined): void {
    const registers = [this.#registry];
    new Gauge({
      name: 'trivium_healthy',
      help: '1 while the database answers and takes writes, as on /healthz',
      registers,
      async collect() {
        this.set(Number((await health.fault()) === undefined));
      },
    });
    const help = 'Connections turned away at the limit on open files';
    const refused = new Counter({ name: 'trivium_refused_connections_total', help, registers });
    descriptors.refusals$.subscribe(() => {
      refused.inc();
    });
    if (data === undefined) return;
    new Gauge({
      name: 'trivium_disk_free_bytes',
      help: 'Free space where the database is, and where the files are',
      labelNames: ['place'],
      registers,
      async collect() {
        for (const [place, path] of Object.entries({ database: data, files: filesFolder(data) })) {
          // The folder of files is made with the first.
          const space = await statfs(path).catch(() => undefined);
          if (space) this.set({ place }, space.bavail * space.bsize);
        }
      },
    });
  }

  /** Open to this machine, and to whoever has the token. */
  serve(
    app: FastifyInstance,
    { core, site, budget, httpBudget }: AdapterContext,
    adapters: readonly Adapter[],
    token: string | undefined,
  ): void {
    const registers = [this.#registry];
    const perProtocol = { labelNames: ['protocol'], registers };
    const connections = new Gauge({ name: 'trivium_connections', help: 'Signed-in connections', ...perProtocol });
    const dropped = new Counter({
      name: 'trivium_dropped_clients_total',
      help: 'Connections dropped for reading too slowly',
      ...perProtocol,
    });
    const messages = new Counter({
      name: 'trivium_messages_total',
      help: 'Messages committed, through any gateway',
      registers,
    });
    const lag = new Gauge({
      name: 'trivium_event_loop_lag_seconds',
      help: 'Delay of the event loop since the last scrape',
      labelNames: ['quantile'],
      registers,
    });
    // Only a summary may have that label. The library's own would work the quantiles out from samples, which Node keeps.
    Object.assign(lag, { type: 'summary' });
    const unread = new Gauge({
      name: 'trivium_unread_bytes',
      help: 'Memory set aside for answers and events that clients have not read',
      registers,
    });
    const memory = new Gauge({ name: 'process_resident_memory_bytes', help: 'Resident memory', registers });

    this.#lag.enable();
    core.committed$.subscribe({
      next(batch) {
        messages.inc(batch.reduce((sum, { type }) => sum + Number(type === 'message-sent'), 0));
      },
      complete: () => this.#lag.disable(),
    });

    app.get('/metrics', async ({ raw }, reply) => {
      const hasToken = token !== undefined && sameSecret(setting.tidy(bearerToken(raw) ?? ''), token);
      if (!hasToken && !site.isLocal(raw)) {
        return sendLine(reply, 403, 'Metrics need the bearer token set by --metrics-token');
      }
      dropped.reset();
      for (const adapter of adapters) {
        const count = adapter.count?.();
        if (!count) continue;
        connections.set({ protocol: adapter.protocol }, count.connections);
        dropped.inc({ protocol: adapter.protocol }, count.dropped);
      }
      dropped.inc({ protocol: 'http' }, httpBudget.dropped);
      unread.set(budget.bytes);
      for (const quantile of [0.5, 0.99, 1]) {
        lag.set({ quantile }, Math.max(0, this.#lag.percentile(quantile * 100) / 1e9 - LAG_SAMPLE_MS / 1000));
      }
      this.#lag.reset();
      memory.set(process.memoryUsage.rss());
      return reply.type(this.#registry.contentType).send(await this.#registry.metrics());
    });
  }
}
