import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { frame } from './wire.js';

const PONG = frame('', 0xa);

/** One run's servers, folders and connections, all of which go when it ends. */
export class Stage {
  #cleanUps = [];
  #wires = [];

  static async run(play, { minutes = 5 } = {}) {
    const stage = new Stage();
    const timers = [];
    const cutShort = new Promise((_, reject) => {
      timers.push(setTimeout(() => reject(new Error('The run did not finish')), minutes * 60_000));
      stage.interrupt = () => reject(new Error('Interrupted'));
    });
    // The wires do not read pings, so they answer them unasked.
    timers.push(setInterval(() => stage.#wires.forEach((wire) => wire.isWebSocket && wire.socket.write(PONG)), 60_000));
    process.once('SIGINT', stage.interrupt).once('SIGTERM', stage.interrupt);
    try {
      return await Promise.race([play(stage), cutShort]);
    } finally {
      process.off('SIGINT', stage.interrupt).off('SIGTERM', stage.interrupt);
      timers.forEach(clearTimeout);
      for (const { socket } of stage.#wires) socket.resetAndDestroy();
      for (const cleanUp of stage.#cleanUps.reverse()) await cleanUp();
    }
  }

  atEnd(cleanUp) {
    this.#cleanUps.push(cleanUp);
  }

  keep(wire) {
    this.#wires.push(wire);
    return wire;
  }

  folder() {
    const folder = mkdtempSync(join(tmpdir(), 'trivium-bench-'));
    this.atEnd(() => rmSync(folder, { recursive: true, force: true }));
    return folder;
  }
}

export function residentKiB(pid) {
  return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
}

/** Of all its threads, in the kernel too. */
export function cpuMs(pid) {
  const nanoseconds = (thread) => parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8'));
  return readdirSync(`/proc/${pid}/task`).reduce((sum, thread) => sum + nanoseconds(thread), 0) / 1e6;
}
