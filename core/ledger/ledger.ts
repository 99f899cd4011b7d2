import { type Observable, Subject } from 'rxjs';
import { Directory } from '../model/directory.js';
import type { Event } from '../model/events.js';
import type { Seq } from '../model/ids.js';
import type { CoreLimits } from '../model/limits.js';
import type { Change, Replacement, Stamp } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import type { Clock } from '../model/time.js';
import { Batch } from './batch.js';
import { type Command, type Job, Jobs } from './jobs.js';
import type { Store, StoreReader, StoreTransaction } from './store.js';

const MAX_EVENTS_BEHIND = 50_000;

export interface LedgerOptions {
  readonly store: Store;
  readonly clock: Clock;
  readonly limits: CoreLimits;
  readonly onCommit?: (milliseconds: number) => void;
}

/** The one writer: it runs queued commands a batch at a time, commits, and only then tells anyone. */
export class Ledger {
  readonly store: Store;
  readonly clock: Clock;
  readonly limits: CoreLimits;

  readonly #stream = new Subject<readonly Event[]>();
  /** Committed batches, in order, including those of other processes. `directory` and `head` already reflect each. */
  readonly committed$: Observable<readonly Event[]> = this.#stream.asObservable();

  readonly #replacements = new Subject<readonly Replacement[]>();
  /** What the batches that were just published did to the records. */
  readonly replaced$: Observable<readonly Replacement[]> = this.#replacements.asObservable();
  readonly #jobs = new Jobs();
  #head: Stamp;
  #committed: Directory;
  /** Runs ahead of `#committed` while a batch is open, so that readers never see what may yet be rolled back. */
  #draft: Directory;
  #draining: Promise<void> | undefined;
  #turn: Promise<unknown> = Promise.resolve();
  #lastSync: Promise<unknown> = Promise.resolve();
  #nextSync: Promise<void> | undefined;
  #closed = false;

  static async open(options: LedgerOptions): Promise<Ledger> {
    const { head, records } = await options.store.load();
    return new Ledger(options, head, records);
  }

  private constructor(
    private readonly options: LedgerOptions,
    head: Stamp,
    records: Change[],
  ) {
    ({ store: this.store, clock: this.clock, limits: this.limits } = options);
    this.#head = head;
    this.#committed = new Directory(records);
    this.#draft = this.#committed.copy();
  }

  /** The last event that subscribers have been told of. */
  get head(): Seq {
    return this.#head.seq;
  }

  /** The records as of `head`. */
  get directory(): Directory {
    return this.#committed;
  }

  /** Settles once the command's batch is on disk and published. `weight` is roughly the text that it adds. */
  submit<Result>(command: Command<Result>, weight = 0): Promise<Result> {
    return this.#enqueue(command, weight, false);
  }

  /** Like `submit`, for a kind of command that comes in floods. Others overtake it. */
  submitPatiently<Result>(command: Command<Result>, weight = 0): Promise<Result> {
    return this.#enqueue(command, weight, true);
  }

  /** Catches up with all that any process had committed when this was called. Waiting callers share one look. */
  sync(): Promise<void> {
    if (this.#nextSync) return this.#nextSync;
    const sync = this.#lastSync.then(async () => {
      this.#nextSync = undefined;
      if ((await this.store.head()).seq > this.head) await this.#inTurn(() => this.#follow(this.store));
    });
    this.#lastSync = sync.catch(() => undefined);
    return (this.#nextSync = sync);
  }

  /** Refuses the commands that no batch has taken yet, for when the store has stopped answering the batch before them. */
  refuseWaiting(refusal: Refusal): void {
    for (const job of this.#jobs.takeAll()) job.reject(refusal);
  }

  /** Finishes the commands that are queued, and refuses later ones. */
  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([this.#draining, this.#lastSync]);
    this.#stream.complete();
    this.#replacements.complete();
  }

  #enqueue<Result>(command: Command<Result>, weight: number, canWait: boolean): Promise<Result> {
    if (this.#closed) return Promise.reject(new Refusal('unavailable', 'The server is stopping; try again'));
    return new Promise((resolve, reject) => {
      this.#jobs.add({ command, weight, canWait, resolve: resolve as Job['resolve'], reject });
      this.#draining ??= this.#drain();
    });
  }

  async #drain(): Promise<void> {
    do {
      // Everything that the sockets hold by now gets into this batch.
      await new Promise(setImmediate);
      await this.#inTurn(() => this.#commit());
    } while (this.#jobs.size > 0);
    this.#draining = undefined;
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#turn.then(work);
    this.#turn = done.catch(() => undefined);
    return done;
  }

  async #commit(): Promise<void> {
    const started = performance.now();
    const taken: Job[] = [];
    let answers: (() => void)[] = [];
    let batch: Batch | undefined;
    try {
      await this.store.write(async (transaction: StoreTransaction) => {
        await this.#follow(transaction);
        batch = new Batch(this.#draft, this.limits, this.clock.now(), this.#head, transaction);
        answers = await this.#jobs.fill(batch, this.clock, taken);
        await batch.stored();
      });
    } catch (error) {
      batch?.undo(this.#committed);
      for (const job of batch ? taken : this.#jobs.takeAll()) job.reject(error);
      return;
    }
    if (batch?.events.length) {
      this.options.onCommit?.(performance.now() - started);
      this.#publish(batch.events, [this.#committed]);
    }
    for (const answer of answers) answer();
  }

  /** Publishes what other processes have appended, all at once, since only the head is sure to end a batch. */
  async #follow(reader: StoreReader): Promise<void> {
    const behind = (await reader.head()).seq - this.head;
    if (behind <= 0) return;
    const missed = behind > MAX_EVENTS_BEHIND ? [] : Array.from({ length: behind }, (_, n) => this.head + 1 + n);
    const events = await reader.events(missed);
    if (events.length === behind) this.#publish(events, [this.#committed, this.#draft]);
    else await this.#startAfresh();
  }

  /** For a process too far behind to follow: its clients have missed events, so they must connect and resume. */
  async #startAfresh(): Promise<void> {
    const { head, records } = await this.store.load();
    const sessions = this.#committed.tables.session.all();
    this.#head = head;
    this.#committed = new Directory(records);
    this.#draft = this.#committed.copy();
    this.#stream.next(sessions.map(({ id }) => ({ type: 'session-ended', session: id, reason: 'lapsed', ...head })));
  }

  #publish(events: readonly Event[], directories: Directory[]): void {
    const replacements: Replacement[] = [];
    for (const event of events) {
      if (event.type !== 'records-changed') continue;
      for (const change of event.changes) {
        const { kind, key, record: after } = change;
        replacements.push({ kind, before: this.#committed.tables[kind].get(key), after } as Replacement);
        for (const directory of directories) directory.apply(change);
      }
    }
    const { seq, at } = events.at(-1) ?? this.#head;
    this.#head = { seq, at };
    this.#stream.next(events);
    if (replacements.length > 0) this.#replacements.next(replacements);
  }
}
