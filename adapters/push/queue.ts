import pLimit from 'p-limit';
import { delay, groupBy, mergeMap, of, Subject, type Subscription } from 'rxjs';
import {
  Index,
  MESSAGES_OWED,
  type MessageId,
  type Owed,
  type RoomId,
  type Subscription as Subscribed,
  type SubscriptionId,
  type UserId,
} from '../../core/index.js';

const MAX_WAITING = 50_000;
const AT_ONCE = 32;
/** So that nobody's endpoints can hold up everyone else's. */
const PER_USER = { atOnce: 2, waiting: 200 };
const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 600_000;
/** No message is news for longer. */
const LONGEST_WAIT_MS = 86_400_000;

/** What one device is still to be told of one room. */
export interface Errand {
  readonly key: string;
  readonly user: UserId;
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
  readonly #byUser = new Index<UserId, Errand>(({ user }) => user);
  readonly #inTurn = pLimit(AT_ONCE);
  readonly #ready = new Subject<Errand>();
  readonly #waiting = new Subject<readonly [Errand, number]>();
  readonly #running: Subscription;

  constructor(
    private readonly attempt: Attempt,
    private readonly onDone: () => void,
  ) {
    const run = (errand: Errand): Promise<void> => this.#inTurn(() => this.#run(errand));
    this.#running = this.#ready
      .pipe(
        groupBy(({ user }) => user),
        mergeMap((own) => own.pipe(mergeMap(run, PER_USER.atOnce))),
      )
      .subscribe();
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
  add({ id: subscription, user }: Subscribed, room: RoomId, messages: MessageId[]): boolean {
    const key = `${subscription}/${room}`;
    const waiting = this.#errands.get(key);
    if (waiting) waiting.messages = [...waiting.messages, ...messages].slice(-MESSAGES_OWED);
    else if (this.size >= MAX_WAITING || this.#byUser.count(user) >= PER_USER.waiting) return false;
    else {
      const errand = { key, subscription, user, room, messages, failures: 0 };
      this.#errands.set(key, errand);
      this.#byUser.add(errand);
      this.#ready.next(errand);
    }
    return true;
  }

  /** Starts nothing more. */
  stop(): void {
    this.#running.unsubscribe();
    this.#inTurn.clearQueue();
  }

  async #run(errand: Errand): Promise<void> {
    const { messages } = errand;
    const waitMs = await this.attempt(errand);
    if (waitMs !== undefined) {
      const backoffMs = Math.min(FIRST_RETRY_MS * 2 ** errand.failures++ * (1 + Math.random() / 2), LONGEST_RETRY_MS);
      this.#waiting.next([errand, Math.min(Math.max(waitMs, backoffMs), LONGEST_WAIT_MS)]);
      return;
    }
    errand.messages = errand.messages.filter((id) => !messages.includes(id));
    if (errand.messages.length > 0) this.#ready.next(errand);
    else {
      this.#errands.delete(errand.key);
      this.#byUser.remove(errand);
    }
    this.onDone();
  }
}
