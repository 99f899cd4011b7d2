import { delay, mergeMap, of, Subject, type Subscription } from 'rxjs';
import type { MessageId, Owed, RoomId, SubscriptionId } from '../../core/index.js';

const MAX_WAITING = 50_000;
const AT_ONCE = 32;
/** Should the newest be deleted while it waits, the one before is still told of. */
const MESSAGES_KEPT = 3;
const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 600_000;
/** No message is news for longer. */
const LONGEST_WAIT_MS = 86_400_000;

/** What one device is still to be told of one room. */
export interface Errand {
  readonly key: string;
  readonly room: RoomId;
  readonly subscription: SubscriptionId;
  messages: MessageId[];
  failures: number;
}

/** Gives how long at least to wait before another try, or nothing if none is needed. It never rejects. */
export type Attempt = (errand: Errand) => Promise<number | undefined>;

/** The pushes that wait for one service. Each has its own, so that a slow one holds up no other. */
export class Queue {
  readonly #errands = new Map<string, Errand>();
  readonly #ready = new Subject<Errand>();
  readonly #waiting = new Subject<readonly [Errand, number]>();
  readonly #running: Subscription;

  constructor(
    private readonly attempt: Attempt,
    private readonly onDone: () => void,
  ) {
    this.#running = this.#ready.pipe(mergeMap((errand) => this.#run(errand), AT_ONCE)).subscribe();
    this.#running.add(
      this.#waiting.pipe(mergeMap(([errand, ms]) => of(errand).pipe(delay(ms)))).subscribe(this.#ready),
    );
  }

  get size(): number {
    return this.#errands.size;
  }

  get owed(): Owed[] {
    return Array.from(this.#errands.values(), ({ subscription, room, messages }) => [subscription, room, ...messages]);
  }

  /** A later message of the same room joins the push that waits. Gives whether there was room. */
  add(subscription: SubscriptionId, room: RoomId, messages: MessageId[]): boolean {
    const key = `${subscription}/${room}`;
    const waiting = this.#errands.get(key);
    if (waiting) waiting.messages = [...waiting.messages, ...messages].slice(-MESSAGES_KEPT);
    else if (this.size >= MAX_WAITING) return false;
    else {
      const errand = { key, subscription, room, messages, failures: 0 };
      this.#errands.set(key, errand);
      this.#ready.next(errand);
    }
    return true;
  }

  /** Starts nothing more. */
  stop(): void {
    this.#running.unsubscribe();
  }

  async #run(errand: Errand): Promise<void> {
    const { messages } = errand;
    const waitMs = await this.attempt(errand);
    if (waitMs !== undefined) {
      const backoffMs = Math.min(FIRST_RETRY_MS * 2 ** errand.failures++, LONGEST_RETRY_MS) * (1 + Math.random() / 2);
      this.#waiting.next([errand, Math.min(Math.max(waitMs, backoffMs), LONGEST_WAIT_MS)]);
      return;
    }
    errand.messages = errand.messages.filter((id) => !messages.includes(id));
    if (errand.messages.length > 0) this.#ready.next(errand);
    else this.#errands.delete(errand.key);
    this.onDone();
  }
}
