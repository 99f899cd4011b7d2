import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Core, isRefusal, Refusal, type SessionCaller, takeTurn } from '../../core/index.js';
import { logFailure, refusalFor } from '../admission/index.js';
import type { AdapterContext } from '../contract/index.js';
import {
  type Answer,
  CommandQueue,
  type CommandSource,
  hangUp,
  limitLinger,
  Outbox,
  type Router,
  type Task,
} from '../delivery/index.js';
import type { Client, Reply } from './commands.js';
import { execute, isWrite } from './execute.js';
import type { Version } from './format.js';
import { type Line, LineSplitter } from './lines.js';
import type { Login } from './pushes.js';
import { NO_TAG, parseLine, type Request } from './requests.js';

export const PROTOCOL = 'tomsg';
/** Short lines take a hundred times their size once parsed, so what the queue has no room for stays as bytes. */
const SLICE_BYTES = 1024;
/** A blank line gets no answer, but waits its turn: otherwise nothing would slow a flood of them. */
const BLANK_LINE: Task = { pipelined: true, bytes: 0, run: () => Promise.resolve(() => undefined) };

/** What all connections share. */
export interface Shared {
  readonly context: AdapterContext;
  readonly router: Router<Login>;
  readonly historyRows: number;
}

/** One client's socket: its lines in, its answers out, its version and its login. */
export class Connection implements Client, CommandSource {
  readonly outbox: Outbox;
  readonly address: string;
  version: Version | undefined;
  /** When it last had no login. */
  signedOutAt: number | undefined = performance.now();

  readonly #lines: LineSplitter;
  readonly #commands: CommandQueue;
  #login: Login | undefined;
  /** Whose budget its commands come from before it has a user. */
  #stranger: symbol | undefined;
  #closing: Promise<void> | undefined;

  constructor(
    private readonly socket: Socket,
    private readonly shared: Shared,
  ) {
    const { limits } = shared.context;
    this.address = socket.remoteAddress ?? '';
    this.outbox = new Outbox(socket, limits.unsentBytes, this);
    this.#lines = new LineSplitter(limits.inputBytes);
    this.#commands = new CommandQueue(this, limits.queuedCommands);
  }

  get core(): Core {
    return this.shared.context.core;
  }

  get guard(): Client['guard'] {
    return this.shared.context.guard;
  }

  get site(): Client['site'] {
    return this.shared.context.site;
  }

  get isSignedIn(): boolean {
    return this.#login !== undefined;
  }

  get historyRows(): number {
    return this.shared.historyRows;
  }

  receive(chunk: Buffer): void {
    let start = 0;
    for (; start < chunk.length && !this.#closing && !this.socket.isPaused(); start += SLICE_BYTES) {
      for (const line of this.#lines.push(chunk.subarray(start, start + SLICE_BYTES))) this.#enqueue(line);
    }
    if (start < chunk.length && !this.#closing) this.socket.unshift(chunk.subarray(start));
  }

  /** The client has closed its sending side. It still gets every answer. */
  receiveEnd(): void {
    const last = this.#lines.end();
    const request = last && parseLine(last, this.shared.context.limits.inputBytes);
    // It may be a command that was cut off, and half a message must not be sent.
    if (request)
      this.#add({ ...request, fault: request.fault ?? 'The last line has no line feed, so it was not run' }, 0);
    this.#commands.add({ pipelined: false, bytes: 0, run: () => Promise.resolve(() => void this.close()) });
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
        if (!isRefusal(error, 'rate-limited') || this.#closing) throw error;
        await sleep(error.retryAfterMs, undefined, { ref: false });
      }
    }
    // A bridge that makes many accounts is not idling.
    if (!this.#login) this.signedOutAt = performance.now();
  }

  async logIn(name: string, password: string): Promise<void> {
    const { core, guard, address } = this;
    const { router } = this.shared;
    const checked = await guard.attempt(address, name, async () => {
      if (this.#closing) throw new Refusal('unavailable', 'The connection is closing');
      return core.credentials.checkEitherPassword(name, password);
    });
    const login = { caller: await core.sessions.open(checked, PROTOCOL, 'all'), connection: this, sessionEnded };
    router.add(login);
    this.#dropLogin();
    this.#login = login;
    this.signedOutAt = this.#stranger = undefined;
    router.joinAll(login);
    if (this.#closing) this.#dropLogin();
  }

  async logOut(): Promise<void> {
    const session = this.#login?.caller.session;
    const closed = session && this.core.sessions.close(session);
    this.#dropLogin();
    await closed;
  }

  pause(): void {
    this.socket.pause();
  }

  resume(): void {
    this.socket.resume();
  }

  throttle(bytes: number): number {
    return this.guard.commandDelay(this.#login?.caller.user ?? (this.#stranger ??= Symbol()), bytes);
  }

  fail(error: unknown): void {
    logFailure(error, this.shared.context.log);
    this.outbox.end();
    void this.close();
  }

  tooSlow(): void {
    this.shared.router.dropped++;
    this.outbox.end();
    void this.close();
  }

  /** Answers the commands that are under way, and hangs up. `why` is told to a client that could not know. */
  close(why?: string): Promise<void> {
    return (this.#closing ??= this.#close(why));
  }

  async #close(why: string | undefined): Promise<void> {
    limitLinger(this.socket);
    const answered = this.#commands.stop();
    this.#dropLogin();
    await answered;
    this.outbox.end(why === undefined ? undefined : Buffer.from(`${NO_TAG} error ${why}\n`));
    hangUp(this.socket);
  }

  #dropLogin(): void {
    if (!this.#login) return;
    this.shared.router.remove(this.#login);
    this.#login = undefined;
    this.signedOutAt = performance.now();
  }

  #enqueue(line: Line): void {
    const request = parseLine(line, this.shared.context.limits.inputBytes);
    if (request) this.#add(request, line.bytes.length);
    else this.#commands.add(BLANK_LINE);
  }

  #add(request: Request, bytes: number): void {
    this.#commands.add({ pipelined: isWrite(request), bytes, run: () => this.#run(request) });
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
