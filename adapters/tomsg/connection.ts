import type { Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Core, isRefusal, Refusal, type SessionCaller, takeTurn, type UserId } from '../../core/index.js';
import { refusalFor } from '../admission/index.js';
import type { AdapterContext } from '../contract/index.js';
import type { Answer, Router, Task } from '../delivery/index.js';
import { type Line, LineConnection } from '../lines/index.js';
import type { Client, Reply } from './commands.js';
import { execute, isLarge, isWrite } from './execute.js';
import type { Version } from './format.js';
import { type Login, push } from './pushes.js';
import { NO_TAG, parseLine, type Request } from './requests.js';

export const PROTOCOL = 'tomsg';

export interface TomsgLimits {
  readonly historyRows: number;
  readonly signInMs: number;
  /** How long a connection may go without being written to. */
  readonly pingMs: number;
}

/** What all connections share. */
export interface Shared extends TomsgLimits {
  readonly context: AdapterContext;
  readonly router: Router<Login>;
}

export function errorLine(why: string): string {
  return `${NO_TAG} error ${why}\n`;
}

/** One client: its answers, its version and its login. */
export class Connection extends LineConnection implements Client {
  version: Version | undefined;
  /** When it last had no login. */
  #signedOutAt: number | undefined = performance.now();
  #login: Login | undefined;

  constructor(
    stream: Duplex,
    address: string,
    private readonly shared: Shared,
  ) {
    super(stream, address, shared.context, shared.context.limits.inputBytes);
  }

  get core(): Core {
    return this.context.core;
  }

  get guard(): Client['guard'] {
    return this.context.guard;
  }

  get site(): Client['site'] {
    return this.context.site;
  }

  get userId(): UserId | undefined {
    return this.#login?.caller.user;
  }

  get historyRows(): number {
    return this.shared.historyRows;
  }

  caller(): SessionCaller {
    if (!this.#login) throw new Refusal('signed-out', 'Not logged in');
    return this.#login.caller;
  }

  /** Waits out the limits on new accounts, since a client takes any error for a name that is taken. */
  async register(account: { name: string; password: string }): Promise<void> {
    const { core, guard, address } = this;
    for (;;) {
      try {
        core.accounts.checkRegistration(account);
        guard.countNewAccount(address);
        await guard.hashing(address, () => core.accounts.register(account));
        break;
      } catch (error) {
        if (!isRefusal(error, 'rate-limited') || this.isClosing) throw error;
        await sleep(error.retryAfterMs, undefined, { ref: false });
      }
    }
    // A bridge that makes many accounts is not idling.
    if (!this.#login) this.#signedOutAt = performance.now();
  }

  async logIn(name: string, password: string): Promise<void> {
    const { core, guard, address } = this;
    const { router } = this.shared;
    const checked = await guard.attempt(address, name, async () => {
      if (this.isClosing) throw new Refusal('unavailable', 'The connection is closing');
      return core.credentials.checkEitherPassword(name, password);
    });
    const login = { caller: await core.sessions.open(checked, PROTOCOL, 'all'), connection: this, sessionEnded };
    router.add(login);
    this.signOut();
    this.#login = login;
    this.#signedOutAt = undefined;
    router.joinAll(login);
    if (this.isClosing) this.signOut();
  }

  async logOut(): Promise<void> {
    const session = this.#login?.caller.session;
    const closed = session && this.core.sessions.close(session);
    this.signOut();
    await closed;
  }

  look(now: number): void {
    const { pingMs, signInMs } = this.shared;
    if (now - (this.#signedOutAt ?? now) >= signInMs)
      void this.close(`Over the limit of ${signInMs / 1000} seconds to log in`);
    else if (this.version && now - this.outbox.lastWriteAt >= pingMs) this.outbox.push(push('ping'));
  }

  protected countDropped(): void {
    this.shared.router.dropped++;
  }

  protected farewell(why: string | undefined): string | undefined {
    return why && errorLine(why);
  }

  protected signOut(): void {
    if (!this.#login) return;
    this.shared.router.remove(this.#login);
    this.#login = undefined;
    this.#signedOutAt = performance.now();
  }

  protected taskFor(line: Line, isUnfinished: boolean): Task | undefined {
    const parsed = parseLine(line, this.context.limits.inputBytes);
    if (!parsed) return undefined;
    const request = isUnfinished
      ? { ...parsed, fault: parsed.fault ?? 'The last line has no line feed, so it was not run' }
      : parsed;
    return {
      pipelined: isWrite(request),
      isLarge: isLarge(request),
      bytes: line.bytes.length,
      run: () => this.#run(request),
    };
  }

  async #run(request: Request): Promise<Answer> {
    const { tag } = request;
    if (!this.version && request.command !== 'version') {
      return async () => {
        await this.#answer(tag, 'error The first command must be version, with a tag before it, as in: 1 version 4');
        this.outbox.end();
        void this.close();
      };
    }
    try {
      const reply = await execute(this, request);
      return () => this.#answer(tag, reply);
    } catch (error) {
      const { message } = refusalFor(error, this.shared.context.log);
      return () => this.#answer(tag, `error ${message}`);
    }
  }

  async #answer(tag: string, reply: Reply): Promise<void> {
    if (typeof reply === 'string') {
      this.outbox.answer(`${tag} ${reply}\n`);
      return;
    }
    for await (const lines of reply) {
      this.outbox.answer(lines.map((line) => `${tag} ${line}\n`).join(''));
      await this.outbox.drained();
      await takeTurn('commands');
      if (!this.outbox.isOpen) return;
    }
  }
}

/** tomsg has no line for this, so the client finds out by the closed socket. */
function sessionEnded(this: { connection: Connection }): void {
  void this.connection.close();
}
