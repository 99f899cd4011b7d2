import type { Duplex } from 'node:stream';
import { takeTurn, type UserId } from '../../core/index.js';
import type { AnswerKind, Budget, Consumer, Reservation } from './budget.js';
import type { Frame, Run } from './frame.js';
import { cutOff } from './hang-up.js';

/** How long the event loop writes before it looks at anything else. A room of a thousand fits. */
const SLICE_MS = 20;
/** This many outboxes are written at once, however many others wait. */
const FEW = 64;
/** Copying a buffer this long costs more than writing it by itself. */
const LONG_BYTES = 64 * 1024;

/** The outboxes that were given something in this tick, and those that earlier ticks had no time for. */
const due: Outbox[] = [];
const backlog = new Set<Outbox>();

/** The connection that an outbox writes for. */
export interface Recipient {
  readonly address: string;
  readonly userId: UserId | undefined;
  /** The protocol has closed, though the socket has not. */
  readonly hasClosed?: boolean;
  /** Called instead of a write that would leave too many events unsent, and before the budget cuts it off. */
  tooSlow(): void;
}

/** What all outboxes share. */
export interface Bounds {
  readonly limits: { readonly unsentBytes: number };
  readonly budget: Budget;
}

/**
 * All that one connection is sent goes through here, and leaves in one write once the current batch has been both
 * published and answered. Answers go first, so that a sender has its reply before its own event.
 */
export class Outbox implements Consumer {
  lastWriteAt = performance.now();

  #answers: (string | Buffer)[] | undefined;
  #events: Run | undefined;
  /** How many bytes of those events earlier ticks had no time for. No answer may overtake them. */
  #overdue = 0;
  #isDue = false;
  #isEnded = false;
  /** How much of the socket's backlog may be answers. Those wait for `drained`, so they do not count to the limit. */
  #paced = 0;
  #drained: Promise<void> | undefined;

  constructor(
    readonly socket: Duplex,
    private readonly bounds: Bounds,
    private readonly recipient: Recipient,
  ) {}

  get address(): string {
    return this.recipient.address;
  }

  get user(): UserId | undefined {
    return this.recipient.userId;
  }

  get isOpen(): boolean {
    return !this.#isEnded && this.socket.writable && !this.recipient.hasClosed;
  }

  /** Whether to wait for `drained` before making another answer. */
  get isCongested(): boolean {
    return this.socket.writableNeedDrain;
  }

  /** Waits until the budget has room for a large answer. Release it once the answer is given. Nothing if it has closed. */
  reserve(kind: AnswerKind): Promise<Reservation | undefined> {
    return this.bounds.budget.reserve(this, kind);
  }

  /** For this connection alone: a reply, or a page of history or of catching up. */
  answer(...pieces: (string | Buffer)[]): void {
    (this.#answers ??= []).push(...pieces);
    this.#schedule();
  }

  push(frame: Frame): void {
    this.#events = frame.after(this.#events);
    this.#schedule();
  }

  /** Resolves when the client has taken what it was sent, or is gone. */
  drained(): Promise<void> {
    this.#flush();
    if (!this.isCongested) return Promise.resolve();
    return (this.#drained ??= new Promise((resolve) => {
      const done = (): void => {
        this.socket.off('drain', done).off('close', done);
        this.#drained = undefined;
        resolve();
      };
      this.socket.on('drain', done).on('close', done);
    }));
  }

  /** Writes what is waiting and then `farewell`, and nothing ever after. The socket stays the caller's to close. */
  end(farewell?: Buffer): void {
    this.#flush();
    if (farewell && this.isOpen) this.socket.write(farewell);
    this.#isEnded = true;
  }

  drop(): void {
    if (!this.#isEnded) this.recipient.tooSlow();
    cutOff(this.socket);
  }

  #schedule(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    // A tick that is queued from a microtask waits for all the others, and batches are answered in microtasks.
    if (due.push(this) === 1) queueMicrotask(Outbox.#flushSoon);
  }

  static readonly #flushSoon = (): void => {
    process.nextTick(() => {
      const [fresh, wasBehind] = [due.splice(0), backlog.size > 0];
      let now = performance.now();
      const sliceEndsAt = wasBehind && fresh.length > FEW ? 0 : now + SLICE_MS;
      for (const [n, outbox] of fresh.entries()) {
        outbox.#isDue = false;
        if (n % 16 === 15) now = performance.now();
        if (now < sliceEndsAt || outbox.#answers) outbox.#flush(now);
        else {
          outbox.#overdue = outbox.#events?.bytes.length ?? 0;
          backlog.add(outbox);
        }
      }
      if (!wasBehind && backlog.size > 0) void Outbox.#workOffBacklog();
    });
  };

  /** Whatever an outbox is given while it waits here leaves in the same write. */
  static async #workOffBacklog(): Promise<void> {
    while (backlog.size > 0) {
      await takeTurn('sockets');
      const now = performance.now();
      let count = 0;
      for (const outbox of backlog) {
        backlog.delete(outbox);
        outbox.#flush(now);
        if (++count === FEW * 4) break;
      }
    }
  }

  #flush(now = performance.now()): void {
    const { socket } = this;
    const answers = this.#answers && join(this.#answers);
    let events = this.#events?.bytes;
    const overdue = this.#overdue;
    this.#answers = this.#events = undefined;
    this.#overdue = 0;
    if (!(answers ?? events) || !this.isOpen) return;

    this.#paced = Math.min(this.#paced, socket.writableLength);
    const unsent = socket.writableLength - this.#paced;
    const isTooSlow = events !== undefined && unsent > 0 && unsent + events.length > this.bounds.limits.unsentBytes;
    if (isTooSlow) events = undefined;

    this.lastWriteAt = now;
    if (answers) {
      socket.cork();
      if (events && overdue > 0) {
        socket.write(events.subarray(0, overdue));
        events = events.subarray(overdue);
      }
      for (const answer of answers) {
        this.#paced += answer.length;
        socket.write(answer);
      }
    }
    if (events?.length) socket.write(events);
    if (answers) socket.uncork();
    if (socket.writableNeedDrain) this.bounds.budget.watch(this);
    if (isTooSlow) this.recipient.tooSlow();
  }
}

function join(parts: (string | Buffer)[]): Buffer[] {
  if (parts.every((part) => typeof part === 'string')) return [Buffer.from(parts.join(''))];
  const buffers = parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part));
  return buffers.length === 1 || buffers.some(({ length }) => length >= LONG_BYTES)
    ? buffers
    : [Buffer.concat(buffers)];
}
