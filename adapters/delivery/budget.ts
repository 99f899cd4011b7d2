import type { Duplex } from 'node:stream';
import type { UserId } from '../../core/index.js';
import { Backlog } from './backlog.js';

const CHECK_EVERY_MS = 250;
/** While its share of the budget is tight, a connection is dropped once it has read nothing for this long. */
const STALL_UNDER_PRESSURE_MS = 3000;
/** While others wait for its share, it is also dropped once it has been behind for this long, however it reads. */
const BEHIND_UNDER_PRESSURE_MS = 15_000;
/** For this long after a drop, a user counts as heavy whatever they hold. */
const PROBATION_MS = 60_000;

export interface BudgetLimits {
  readonly bytesPerUser: number;
  readonly bytesPerAddress: number;
  readonly bytes: number;
  /** What is set aside while one page is made. */
  readonly pageCost: number;
  /** How long a connection may read nothing of what waits for it, even with room in the budget. */
  readonly stallMs: number;
}

/** A connection, or one HTTP response. */
export interface Consumer {
  readonly socket: Duplex;
  readonly address: string;
  readonly user: UserId | undefined;
  readonly isOpen: boolean;
  /** Cuts it off, and so frees what it holds. */
  drop(): void;
}

/** The kinds take turns at the budget, so that a flood of one does not keep the others waiting. */
export type AnswerKind = 'page' | 'boot' | 'catch-up' | 'download';

export interface Reservation {
  /** For when the answer is made, and its real size is known. */
  readonly resize: (bytes: number) => void;
  /** May be called more than once. */
  readonly release: () => void;
}

/** What one consumer holds. What it has reserved covers what it has not read, so the larger of the two counts. */
interface Holding {
  readonly user: UserId | undefined;
  readonly network: string;
  readonly backlog: Backlog;
  reserved: number;
  bytes: number;
}

interface Waiter {
  readonly consumer: Consumer;
  readonly network: string;
  readonly bytes: number;
  resolve(reservation: Reservation | undefined): void;
}

/**
 * Bounds the memory that answers and events take until their clients have read them: for each user, for each address and
 * in all. A large answer is made only once there is room for it, and clients that have stalled are dropped to make room.
 *
 * The second half of an address's share, and of the whole, is kept for light users, who hold less than one page. So a few
 * heavy users cannot use up what their neighbours need.
 */
export class Budget {
  #bytes = 0;
  readonly #byUser = new Map<UserId | undefined, number>();
  readonly #byNetwork = new Map<string, number>();
  readonly #holdings = new Map<Consumer, Holding>();
  readonly #waiters = new Map<AnswerKind, Set<Waiter>>();
  readonly #waitingByUser = new Map<UserId | undefined, number>();
  readonly #droppedAt = new Map<UserId | undefined, number>();
  #timer: NodeJS.Timeout | undefined;
  #isAdmitting = false;

  /** `networkOf` gives the same name to all the addresses of one subscriber. */
  constructor(
    private readonly limits: BudgetLimits,
    private readonly networkOf: (address: string) => string,
  ) {}

  get bytes(): number {
    return this.#bytes;
  }

  waitingFor(user: UserId): number {
    return this.#waitingByUser.get(user) ?? 0;
  }

  /** Waits for room for an answer that is yet to be made. Gives nothing if the consumer has closed meanwhile. */
  reserve(consumer: Consumer, kind: AnswerKind, bytes = this.limits.pageCost): Promise<Reservation | undefined> {
    const network = this.networkOf(consumer.address);
    // Room that has just been freed belongs to those who wait already.
    if (!this.#isAdmitting && this.#hasRoom(consumer.user, network)) return Promise.resolve(this.hold(consumer, bytes));
    return new Promise((resolve) => {
      this.#waiters.set(kind, (this.#waiters.get(kind) ?? new Set()).add({ consumer, network, bytes, resolve }));
      add(this.#waitingByUser, consumer.user, 1);
    });
  }

  /** Counts an answer that is made already, whether or not there is room. */
  hold(consumer: Consumer, bytes: number): Reservation {
    const holding = this.#holdingOf(consumer);
    let held = 0;
    const resize = (to: number): void => {
      // It has been released, or its consumer dropped.
      if (this.#holdings.get(consumer) !== holding) return;
      holding.reserved += to - held;
      held = to;
      this.#recount(consumer, holding);
    };
    resize(bytes);
    return { resize, release: resize.bind(undefined, 0) };
  }

  /** Counts what the consumer's socket has not sent, until it has. Call it after a write that left the socket congested. */
  watch(consumer: Consumer): void {
    this.#recount(consumer, this.#holdingOf(consumer));
  }

  #holdingOf(consumer: Consumer): Holding {
    let holding = this.#holdings.get(consumer);
    if (!holding) {
      const { user, address, socket } = consumer;
      holding = { user, network: this.networkOf(address), backlog: new Backlog(socket), reserved: 0, bytes: 0 };
      this.#holdings.set(consumer, holding);
      this.#timer ??= setInterval(this.#check.bind(this), CHECK_EVERY_MS).unref();
    }
    return holding;
  }

  #recount(consumer: Consumer, holding: Holding): void {
    const change = Math.max(holding.reserved, holding.backlog.measure()) - holding.bytes;
    holding.bytes += change;
    this.#bytes += change;
    add(this.#byNetwork, holding.network, change);
    if (holding.user !== undefined) add(this.#byUser, holding.user, change);
    if (holding.bytes === 0) this.#holdings.delete(consumer);
    if (change < 0) this.#admitSoon();
  }

  #hasRoom(user: UserId | undefined, network: string): boolean {
    const held = this.#byUser.get(user) ?? 0;
    const isLight = held < this.limits.pageCost && !this.#droppedAt.has(user);
    return !this.#isOver(held, this.#byNetwork.get(network) ?? 0, this.#bytes, isLight ? 1 : 0.5);
  }

  #isOver(ofUser: number, ofNetwork: number, inAll: number, part: number): boolean {
    const { bytesPerUser, bytesPerAddress, bytes } = this.limits;
    return ofUser >= bytesPerUser || ofNetwork >= part * bytesPerAddress || inAll >= part * bytes;
  }

  /** Not at once: whoever has just released a reservation has yet to write the answer. */
  #admitSoon(): void {
    if (this.#isAdmitting || this.#waitingByUser.size === 0) return;
    this.#isAdmitting = true;
    setImmediate(() => {
      this.#isAdmitting = false;
      this.#admit();
    });
  }

  #admit(): void {
    const queues = [...this.#waiters].map(([kind, waiters]) => ({ kind, waiters, rest: waiters.values() }));
    for (let queue; this.#bytes < this.limits.bytes && (queue = queues.shift());) {
      for (const waiter of queue.rest) {
        if (waiter.consumer.isOpen && !this.#hasRoom(waiter.consumer.user, waiter.network)) continue;
        this.#stopWaiting(queue.waiters, waiter);
        // The kind goes to the back, in this round and for the next.
        this.#waiters.delete(queue.kind);
        this.#waiters.set(queue.kind, queue.waiters);
        queues.push(queue);
        break;
      }
    }
  }

  #stopWaiting(waiters: Set<Waiter>, waiter: Waiter): void {
    const { consumer, bytes } = waiter;
    waiters.delete(waiter);
    add(this.#waitingByUser, consumer.user, -1);
    waiter.resolve(consumer.isOpen ? this.hold(consumer, bytes) : undefined);
  }

  #check(): void {
    for (const [user, at] of this.#droppedAt) if (performance.now() - at > PROBATION_MS) this.#droppedAt.delete(user);
    for (const [consumer, holding] of this.#holdings) {
      this.#recount(consumer, holding);
      holding.backlog.age(CHECK_EVERY_MS);
    }
    for (const waiters of this.#waiters.values()) {
      for (const waiter of waiters) if (!waiter.consumer.isOpen) this.#stopWaiting(waiters, waiter);
    }
    this.#dropStalled();
    this.#admitSoon();
    if (this.#holdings.size + this.#waitingByUser.size + this.#droppedAt.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  /** The heaviest users' connections go first, and no more of them than it takes to end the pressure. */
  #dropStalled(): void {
    const isAwaited = this.#waitingByUser.size > 0;
    const isSuspect = ({ backlog }: Holding): boolean =>
      backlog.stalledMs >= Math.min(STALL_UNDER_PRESSURE_MS, this.limits.stallMs) ||
      (isAwaited && backlog.behindMs >= BEHIND_UNDER_PRESSURE_MS);
    const weightOf = ({ user, bytes }: Holding): number => this.#byUser.get(user) ?? bytes;
    const suspects = [...this.#holdings].filter(([, holding]) => isSuspect(holding));
    for (const [consumer, holding] of suspects.sort(([, a], [, b]) => weightOf(b) - weightOf(a))) {
      const isTight = this.#isOver(weightOf(holding), this.#byNetwork.get(holding.network) ?? 0, this.#bytes, 0.5);
      if (!isTight && holding.backlog.stalledMs < this.limits.stallMs) continue;
      if (isTight) this.#droppedAt.set(holding.user, performance.now());
      consumer.drop();
      holding.reserved = 0;
      this.#recount(consumer, holding);
    }
  }
}

function add<Key>(totals: Map<Key, number>, key: Key, change: number): void {
  const total = (totals.get(key) ?? 0) + change;
  if (total > 0) totals.set(key, total);
  else totals.delete(key);
}
