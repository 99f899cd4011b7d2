import { takeTurn } from '../../core/index.js';
import type { Reservation } from './budget.js';
import type { Outbox } from './outbox.js';

/** How much input may be under way, or waiting, for one connection. */
const MAX_BYTES = 1024 * 1024;

/** Writes the answer to a command. The next answer waits for it. */
export type Answer = () => void | Promise<void>;

export interface Task {
  /** A plain write, which may start before earlier ones are answered and so share their batch. Others run alone. */
  readonly pipelined: boolean;
  /** Its answer may be a page long, so it waits for room in the budget. */
  readonly isLarge?: boolean;
  readonly bytes: number;
  run(): Promise<Answer>;
}

export interface CommandSource {
  readonly outbox: Outbox;
  readonly isSignedIn: boolean;
  pause(): void;
  resume(): void;
  /** Asked before each command: 0 to go ahead, or how many milliseconds to hold it back. */
  throttle?(bytes: number): number;
  /** A task or its answer threw. No answer can follow in order, so close the connection. */
  fail(error: unknown): void;
}

/** One connection's commands. They take effect, and are answered, in the order in which they came. */
export class CommandQueue {
  #waiting: Task[] = [];
  #waitingBytes = 0;
  #running = 0;
  #runningBytes = 0;
  #runsAlone = false;
  #isHeld = false;
  #isPaused = false;
  #isStopped = false;
  #answered: Promise<void> | undefined;
  /** Of the large task that is running. */
  #reservation: Reservation | undefined;

  constructor(
    private readonly source: CommandSource,
    private readonly limit: number,
  ) {}

  add(task: Task): void {
    if (this.#isStopped) return;
    this.#waiting.push(task);
    this.#waitingBytes += task.bytes;
    this.#advance();
  }

  /** Starts no more commands. Resolves when those under way are answered. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#waiting = [];
    this.#waitingBytes = 0;
    this.#advance();
    await this.#answered;
  }

  #advance(): void {
    for (let task = this.#waiting[0]; task && this.#mayStart(task); task = this.#waiting[0]) {
      this.#waiting.shift();
      this.#waitingBytes -= task.bytes;
      this.#start(task);
    }
    const isFull = this.#waiting.length >= this.limit || this.#waitingBytes >= MAX_BYTES;
    if (isFull === this.#isPaused) return;
    this.#isPaused = isFull;
    if (isFull) this.source.pause();
    else this.source.resume();
  }

  #mayStart({ pipelined, bytes }: Task): boolean {
    if (this.#isHeld || this.#runsAlone || (this.#running > 0 && !pipelined)) return false;
    if (this.#running >= this.limit || this.#runningBytes >= MAX_BYTES) return false;
    const { outbox } = this.source;
    if (outbox.isCongested) return this.#holdUntil(outbox.drained());
    const delay = this.source.throttle?.(bytes) ?? 0;
    return delay === 0 || this.#holdUntil(new Promise((resolve) => setTimeout(resolve, delay).unref()));
  }

  #holdUntil(released: Promise<void>): false {
    this.#isHeld = true;
    void released.then(() => {
      this.#isHeld = false;
      this.#advance();
    });
    return false;
  }

  #start(task: Task): void {
    this.#running++;
    this.#runningBytes += task.bytes;
    this.#runsAlone = !task.pipelined;
    this.#answered = this.#finish(task, task.pipelined ? task.run() : this.#runAlone(task), this.#answered);
  }

  async #runAlone(task: Task): Promise<Answer> {
    const { outbox, isSignedIn } = this.source;
    if (task.isLarge && !(this.#reservation = await outbox.reserve('page'))) return () => undefined;
    await takeTurn(isSignedIn ? 'commands' : 'sign-ins');
    return task.run();
  }

  async #finish(task: Task, result: Promise<Answer>, earlier: Promise<void> | undefined): Promise<void> {
    try {
      const answer = await result;
      await earlier;
      await answer();
    } catch (error) {
      await earlier;
      this.source.fail(error);
    }
    this.#reservation?.release();
    this.#reservation = undefined;
    this.#runningBytes -= task.bytes;
    this.#runsAlone = false;
    if (--this.#running === 0) this.#answered = undefined;
    this.#advance();
  }
}
