import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import Sqlite from 'better-sqlite3';
import { unavailable } from '../database.js';
import { type Connection, hasCode } from './connect.js';
import { Executor, type Step } from './executor.js';
import { startWorker } from './start-worker.js';
import type { Assignment, Reply, Request } from './worker.js';

/** The way to one connection. Its answers come in the order of the calls, and every failure is `unavailable`. */
export interface Channel {
  execute(steps: readonly Step[]): Promise<unknown>;
}

function refusalOf(error: unknown): Error {
  return unavailable(error, hasCode(error, 'SQLITE_FULL') ? "The server's disk is full" : undefined);
}

/** A connection on this thread, which waits while it works. */
export class LocalChannel implements Channel {
  readonly #executor: Executor;

  constructor(readonly connection: Connection) {
    this.#executor = new Executor(connection);
  }

  execute(steps: readonly Step[]): Promise<unknown> {
    try {
      return Promise.resolve(this.#executor.execute(steps));
    } catch (error) {
      return Promise.reject(refusalOf(error));
    }
  }
}

/** A connection on a thread of its own. Should that thread die, so does the process, as it would of any other bug. */
export class ThreadChannel implements Channel {
  readonly #worker: Worker;
  readonly #waiting: ((reply: Reply) => void)[] = [];

  constructor(workerData: Assignment) {
    // What it allocates is garbage by the next request, so a small nursery will do.
    this.#worker = startWorker({ workerData, execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 6 } });
    this.#worker.on('message', (reply: Reply) => this.#waiting.shift()?.(reply));
  }

  execute(steps: readonly Step[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#worker.postMessage(steps satisfies Request);
      this.#waiting.push((reply) => {
        if ('result' in reply) resolve(reply.result);
        else reject(refusalOf(new Sqlite.SqliteError(reply.message, reply.code)));
      });
    });
  }

  /** After it has answered all that it was asked. */
  async close(): Promise<void> {
    this.#worker.postMessage(null satisfies Request);
    await once(this.#worker, 'exit');
  }
}
