import type { Duplex } from 'node:stream';
import type { UserId } from '../../core/index.js';
import { logFailure } from '../admission/index.js';
import type { AdapterContext } from '../contract/index.js';
import { CommandQueue, type CommandSource, hangUp, limitLinger, Outbox, type Task } from '../delivery/index.js';
import { type Line, LineSplitter } from './splitter.js';

/** Short lines take a hundred times their size once parsed, so what the queue has no room for stays as bytes. */
const SLICE_BYTES = 1024;
/** A blank line gets no answer, but waits its turn: otherwise nothing would slow a flood of them. */
const BLANK_LINE: Task = { pipelined: true, bytes: 0, run: () => Promise.resolve(() => undefined) };

/** One client of a protocol that has a command on each line: reading, back-pressure and closing. */
export abstract class LineConnection implements CommandSource {
  readonly outbox: Outbox;

  readonly #lines: LineSplitter;
  readonly #commands: CommandQueue;
  /** Whose budget its commands come from before it has a user. */
  #stranger: symbol | undefined;
  #closing: Promise<void> | undefined;

  constructor(
    private readonly socket: Duplex,
    readonly address: string,
    readonly context: AdapterContext,
    maxLineBytes: number,
  ) {
    const { limits } = context;
    this.outbox = new Outbox(socket, context, this);
    this.#lines = new LineSplitter(maxLineBytes);
    this.#commands = new CommandQueue(this, limits.queuedCommands);
  }

  abstract get userId(): UserId | undefined;
  /** Nothing for a blank line. One that is `unfinished` may be a command that was cut off, and must not be run. */
  protected abstract taskFor(line: Line, isUnfinished: boolean): Task | undefined;
  /** The last line that the client is sent, if any. */
  protected abstract farewell(why: string | undefined): string | undefined;
  protected abstract signOut(): void;
  /** Counts it among those who read too slowly. */
  protected abstract countDropped(): void;
  /** Called every so often, for pings and time limits. */
  abstract look(now: number): void;

  get isSignedIn(): boolean {
    return this.userId !== undefined;
  }

  get isClosing(): boolean {
    return this.#closing !== undefined;
  }

  receive(chunk: Buffer): void {
    let start = 0;
    for (; start < chunk.length && !this.#closing && !this.socket.isPaused(); start += SLICE_BYTES) {
      for (const line of this.#lines.push(chunk.subarray(start, start + SLICE_BYTES))) {
        this.#commands.add(this.taskFor(line, false) ?? BLANK_LINE);
      }
    }
    if (start < chunk.length && !this.#closing) this.socket.unshift(chunk.subarray(start));
  }

  /** The client has closed its sending side. It still gets every answer. */
  receiveEnd(): void {
    const last = this.#lines.end();
    const task = last && this.taskFor(last, true);
    if (task) this.#commands.add(task);
    this.#commands.add({ pipelined: false, bytes: 0, run: () => Promise.resolve(() => void this.close()) });
  }

  pause(): void {
    this.socket.pause();
  }

  resume(): void {
    this.socket.resume();
  }

  throttle(bytes: number): number {
    return this.context.guard.commandDelay(this.userId ?? (this.#stranger ??= Symbol()), bytes);
  }

  fail(error: unknown): void {
    logFailure(error, this.context.log);
    this.outbox.end();
    void this.close();
  }

  tooSlow(): void {
    this.countDropped();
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
    this.signOut();
    await answered;
    const farewell = this.farewell(why);
    this.outbox.end(farewell === undefined ? undefined : Buffer.from(farewell));
    hangUp(this.socket);
  }
}
