import { withRewind } from '../model/dates.js';
import type { Directory } from '../model/directory.js';
import type { Event, Fact } from '../model/events.js';
import type { MessageId, RoomId, UserId } from '../model/ids.js';
import type { CoreLimits } from '../model/limits.js';
import type { Message } from '../model/message.js';
import type { Change, RecordKind, Records, Stamp } from '../model/records.js';
import { LEAP, type Micros } from '../model/time.js';
import type { StoreTransaction } from './store.js';

/**
 * One transaction, as its commands see it: each finds what those before it did. A command makes all its checks
 * first; one that throws after a change fails the whole batch.
 */
export class Batch {
  readonly events: Event[] = [];
  /** Grows with every change that a command makes. */
  revision = 0;

  readonly #changes = new Map<string, Change>();
  readonly #messages = new Map<MessageId, Message>();
  readonly #keys = new Map<string, MessageId>();
  #appended = 0;

  constructor(
    readonly directory: Directory,
    readonly limits: CoreLimits,
    /** As of the start of the command that is running. */
    public now: Micros,
    private last: Stamp,
    private readonly transaction: StoreTransaction,
  ) {}

  /** The stamp that the next event will get. Times only grow, unless the clock has leapt back. */
  get next(): Stamp {
    const { now, last } = this;
    return { seq: last.seq + 1, at: last.at - now > LEAP ? now : Math.max(now, last.at + 1) };
  }

  emit(fact: Fact): void {
    this.#log(fact);
    this.revision++;
    if ('message' in fact) this.#remember(fact.message);
  }

  /** Leaves the numbers up to `seq` unused for ever. */
  skipTo(seq: number): void {
    this.last = { seq: Math.max(seq, this.last.seq), at: this.last.at };
  }

  save<Kind extends RecordKind>(kind: Kind, record: Records[Kind]): Records[Kind] {
    this.#change(this.directory.saving(kind, record));
    return record;
  }

  drop<Kind extends RecordKind>(kind: Kind, record: Records[Kind]): void {
    this.#change({ kind, key: this.directory.tables[kind].keyOf(record) });
  }

  async message(id: MessageId): Promise<Message | undefined> {
    return this.#messages.get(id) ?? (await this.transaction.messages([id]))[0];
  }

  async messageWithKey(author: UserId, room: RoomId, key: string): Promise<Message | undefined> {
    const id = this.#keys.get(sendKey({ author, room, key }));
    if (id !== undefined) return this.#messages.get(id);
    const stored = await this.transaction.messageWithKey(author, room, key);
    return stored && (this.#messages.get(stored.id) ?? stored);
  }

  /**
   * Appends everything so far, and gives the transaction, in which it can now be read.
   * `revision` misses what is written to that, so make every check first.
   */
  async stored(): Promise<StoreTransaction> {
    while (this.#changes.size > 0) {
      const changes = [...this.#changes.values()];
      this.#changes.clear();
      this.#log({ type: 'records-changed', changes });
    }
    if (this.#appended < this.events.length) await this.transaction.append(this.events.slice(this.#appended));
    this.#appended = this.events.length;
    this.#messages.clear();
    this.#keys.clear();
    return this.transaction;
  }

  /** After a failure: makes the records what they are in `committed` again. */
  undo(committed: Directory): void {
    const logged = this.events.flatMap((event) => (event.type === 'records-changed' ? event.changes : []));
    for (const { kind, key } of [...logged, ...this.#changes.values()]) {
      this.directory.apply({ kind, key, record: committed.tables[kind].get(key) });
    }
  }

  #log(fact: Fact): void {
    const event = Object.assign(fact, this.next);
    if (event.at < this.last.at) this.save('server', withRewind(this.directory.server, this.last));
    this.last = event;
    this.events.push(event);
  }

  #change(change: Change): void {
    this.directory.apply(change);
    this.#changes.set(`${change.kind}/${change.key}`, change);
    this.revision++;
  }

  #remember(message: Message): void {
    this.#messages.set(message.id, message);
    if (message.key !== undefined) this.#keys.set(sendKey(message), message.id);
  }
}

function sendKey({ author, room, key = '' }: Pick<Message, 'author' | 'room' | 'key'>): string {
  return `${author}/${room}/${key}`;
}
