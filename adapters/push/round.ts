import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { auditTime, concatMap, defer, delay, filter, map, repeat, retry, startWith, Subscription, timer } from 'rxjs';
import {
  type Core,
  isRefusal,
  type MessageId,
  OutcomeUnknown,
  type RoomId,
  type Round as Progress,
  type Seq,
  type SubscriptionId,
} from '../../core/index.js';
import type { Courier } from './courier.js';
import { noteOf } from './note.js';
import type { Outcome } from './outcome.js';
import { type Errand, Queue } from './queue.js';
import type { Services } from './services.js';

const DATABASE_RETRY_MS = 1000;
/** Progress is noted at most this often, and more seldom the longer the note. */
const NOTE_EVERY_MS = 100;
const NOTE_MS_PER_OWED = 5;
const STOP_GRACE_MS = 500;

export interface RoundContext {
  readonly core: Core;
  readonly services: Services;
  readonly courier: Courier;
  readonly delayMs: number;
  readonly report: (service: string, outcome: Outcome | { result: 'dropped'; why: string }) => void;
}

/**
 * The pushing, for as long as it is this gateway's. It follows the log a few seconds behind, and stores what it still
 * owes, so that whoever comes next loses nothing.
 */
export class Round {
  readonly #queues = new Map<string, Queue>();
  readonly #underWay = new Set<Promise<unknown>>();
  readonly #cutOff = new AbortController();
  readonly #running = new Subscription();
  #through: Seq;
  #hasNews = false;

  constructor(
    private readonly context: RoundContext,
    { through, owed }: Progress,
  ) {
    const { core, delayMs } = context;
    setMaxListeners(0, this.#cutOff.signal);
    this.#through = through;
    for (const each of owed) this.#owe(...each);

    // Each message waits between half the delay and all of it, and those that come together share a push.
    const due$ = core.committed$.pipe(
      filter((batch) => batch.some(({ type }) => type === 'message-sent')),
      startWith(undefined),
      auditTime(delayMs / 2),
      map(() => core.head),
      delay(delayMs / 2),
    );
    const reading$ = due$.pipe(
      concatMap((head) => defer(() => this.#readTo(head)).pipe(retry({ delay: DATABASE_RETRY_MS }))),
    );
    const noting$ = defer(() => this.#noteProgress()).pipe(
      retry({ delay: DATABASE_RETRY_MS }),
      repeat({ delay: () => timer(NOTE_EVERY_MS + NOTE_MS_PER_OWED * this.waiting) }),
    );
    this.#running.add(reading$.subscribe());
    this.#running.add(noting$.subscribe());
  }

  get waiting(): number {
    return [...this.#queues.values()].reduce((sum, { size }) => sum + size, 0);
  }

  /** What is under way gets a moment to finish, so that the next gateway does not send it again. */
  async stop(): Promise<void> {
    this.#running.unsubscribe();
    for (const queue of this.#queues.values()) queue.stop();
    await Promise.race([Promise.all(this.#underWay), sleep(STOP_GRACE_MS, undefined, { ref: false })]);
    this.#cutOff.abort();
    await new Promise(setImmediate);
    await this.#noteProgress().catch(() => undefined);
  }

  async #readTo(head: Seq): Promise<void> {
    const { notifications } = this.context.core;
    while (this.#through < head) {
      const reached = await notifications.find(this.#through, head, this.#owe.bind(this));
      if (this.#running.closed) return;
      [this.#through, this.#hasNews] = [reached, true];
    }
  }

  #owe(id: SubscriptionId, room: RoomId, ...messages: MessageId[]): void {
    const { core, services, report } = this.context;
    const subscription = core.notifications.subscription(id);
    const service = subscription && services.of(subscription.endpoint);
    if (!subscription || service === undefined || this.#running.closed) return;
    const queue =
      this.#queues.get(service) ??
      new Queue(
        (errand) => this.#track(this.#attempt(service, errand)),
        () => (this.#hasNews = true),
      );
    this.#queues.set(service, queue);
    if (!queue.add(subscription, room, messages))
      report(service, { result: 'dropped', why: 'too many pushes are waiting for it' });
  }

  #track<Result>(work: Promise<Result>): Promise<Result> {
    this.#underWay.add(work);
    return work.finally(() => this.#underWay.delete(work));
  }

  async #attempt(service: string, { subscription, messages }: Errand): Promise<number | undefined> {
    const { core, courier, report } = this.context;
    try {
      const due = await core.notifications.stillDue(subscription, messages);
      if (!due) return undefined;
      if (!core.notifications.hasRound) return 0;
      const outcome = await courier.send(due.subscription, noteOf(core.directory, due), this.#cutOff.signal);
      report(service, outcome);
      if (outcome.result === 'gone') await core.subscriptions.forget(due.subscription);
      return outcome.result === 'failed' ? (outcome.retryAfterMs ?? 0) : undefined;
    } catch (error) {
      if (isRefusal(error, 'unavailable') || error instanceof OutcomeUnknown) return 0;
      report(service, { result: 'refused', why: String(error) });
      return undefined;
    }
  }

  async #noteProgress(): Promise<void> {
    if (!this.#hasNews) return;
    this.#hasNews = false;
    const owed = [...this.#queues.values()].flatMap((queue) => queue.owed);
    await this.context.core.notifications.noteProgress({ through: this.#through, owed }).catch((error: unknown) => {
      this.#hasNews = true;
      throw error;
    });
  }
}
