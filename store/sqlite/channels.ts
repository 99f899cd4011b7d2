import Sqlite from 'better-sqlite3';
import { unavailable } from '../failures.js';
import { type Connection, hasCode } from './connect.js';
import { Executor, type Step } from './executor.js';
import { putAside, takeThread } from './spare-threads.js';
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
  readonly #worker = takeThread();
  readonly #waiting: ((reply: Reply) => void)[] = [];
  #isClosed = false;

  constructor(assignment: Assignment) {
    this.#worker.on('message', (reply: Reply) => this.#waiting.shift()?.(reply));
    void this.#ask(assignment);
  }

  execute(steps: readonly Step[]): Promise<unknown> {
    return this.#ask(steps);
  }

  /** After it has answered all that it was asked. */
  async close(): Promise<void> {
    const closed = this.#ask(null);
    this.#isClosed = true;
    await closed;
    putAside(this.#worker);
  }

  #ask(request: Request): Promise<unknown> {
    if (this.#isClosed) return Promise.reject(unavailable(new Error('The database is closed')));
    return new Promise((resolve, reject) => {
      this.#worker.postMessage(request);
      this.#waiting.push((reply) => {
        if ('result' in reply) resolve(reply.result);
        else reject(refusalOf(new Sqlite.SqliteError(reply.message, reply.code)));
      });
    });
  }
}
