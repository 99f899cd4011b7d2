import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findProgram } from './programs.js';

export const COMPILER = process.platform === 'linux' ? findProgram('cc', 'gcc') : undefined;

/** A disk whose flushes can be slowed, withheld or failed, for the processes that are given its `env`. */
export class Disk {
  #gate;

  constructor(folder, { delayMs } = {}) {
    const library = join(folder, 'disk.so');
    execFileSync(COMPILER, ['-shared', '-fPIC', '-o', library, fileURLToPath(new URL('disk.c', import.meta.url))]);
    this.#gate = join(folder, 'gate');
    const manner = delayMs ? { DISK_DELAY_MS: String(delayMs) } : { DISK_GATE: this.#gate };
    this.env = { ...process.env, LD_PRELOAD: library, ...manner };
  }

  /** Withholds every flush from now on. `reached` settles at the first. `pass` and `fail` decide those that wait. */
  async withhold() {
    const waiting = [];
    const gate = createServer((flush) => waiting.push(flush.on('error', () => undefined)));
    await once(gate.listen(this.#gate), 'listening');
    const decide = (verdict) => () => {
      gate.close();
      for (const flush of waiting) flush.end(verdict);
    };
    return { reached: once(gate, 'connection'), pass: decide('y'), fail: decide('n') };
  }
}
