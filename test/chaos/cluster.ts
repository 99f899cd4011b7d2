import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '../support/command.js';
import { Postgres } from '../support/postgres.js';

/** The servers of a chaos run: one gateway on SQLite, or three on a PostgreSQL of their own. */
export class Cluster {
  /** Those that are listening now. */
  gateways = [];

  async start({ postgres }) {
    if (postgres) this.postgres = await Postgres.create();
    else this.data = mkdtempSync(join(tmpdir(), 'trivium-chaos-'));
    await Promise.all(Array.from({ length: postgres ? 3 : 1 }, () => this.#addGateway()));
  }

  async killAndReplace(gateway) {
    this.gateways = this.gateways.filter((other) => other !== gateway);
    const { signal, stderr } = await gateway.stop('SIGKILL');
    if (signal !== 'SIGKILL') throw new Error(`A gateway had ended by itself: ${stderr}`);
    await this.#addGateway();
  }

  async restartPostgres(signal, awayMs) {
    await this.postgres.stop(signal);
    await sleep(awayMs);
    await this.postgres.start();
  }

  async destroy() {
    await Promise.all(this.gateways.splice(0).map((gateway) => gateway.stop('SIGKILL')));
    await this.postgres?.destroy();
    if (this.data) rmSync(this.data, { recursive: true });
  }

  async #addGateway() {
    const storage = this.postgres ? ['--database-url', this.postgres.url] : ['--data', this.data];
    this.gateways.push(await serve([...storage, '--rate-limit', 'off', '--irc-port', '0', '--tomsg-ssh-port', '0']));
  }
}
