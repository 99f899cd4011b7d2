import { mayRead } from '../access/access.js';
import type { Ledger } from '../ledger/ledger.js';
import { takeTurn } from '../ledger/turns.js';
import { ACCESS_EVENTS, type AccessEvent, isGain } from '../model/events.js';
import type { RoomId, Seq, UserId } from '../model/ids.js';
import type { Micros } from '../model/time.js';
import { readOn } from './replay.js';
import type { Heading, Tail } from './tail.js';

/** The rooms that a client knows of as its replay goes along: the user's present ones, but for their gains and losses since. */
export class KnownRooms {
  /** When each room was first lost. */
  readonly lostAt = new Map<RoomId, Micros>();
  /** The last gain or loss that the baseline stands in for. */
  lastCovered: Seq = 0;

  readonly #differences = new Map<RoomId, boolean>();
  #lookedThrough: Seq;

  constructor(
    private readonly ledger: Ledger,
    private readonly tail: Tail,
    private readonly user: UserId,
    from: Seq,
    private readonly baseline: Seq,
  ) {
    this.#lookedThrough = from;
  }

  /** `has` is right only while this holds. */
  get isUpToDate(): boolean {
    return this.#lookedThrough === this.ledger.head;
  }

  /** Reads some more of the user's gains and losses, ahead of the replay. */
  async lookAhead(): Promise<void> {
    const isWanted = ({ users }: Pick<Heading, 'users'>): boolean => users?.includes(this.user) === true;
    const reading = { types: ACCESS_EVENTS, limit: 100, from: { tail: this.tail, isWanted } };
    const { events, through } = await readOn(this.ledger, this.#lookedThrough, reading);
    for (const event of events.filter(isWanted)) this.#note(event);
    this.#lookedThrough = through;
    if (!this.isUpToDate) await takeTurn('commands');
  }

  has(room: RoomId): boolean {
    const { directory } = this.ledger;
    return this.#differences.get(room) ?? mayRead(directory, directory.user(this.user), room);
  }

  /** The replay has come to a gain or loss of the user's. */
  pass(event: AccessEvent): void {
    this.#differences.set(event.room, isGain(event));
  }

  #note(event: AccessEvent): void {
    const { room, seq, type } = event;
    if (!isGain(event) && !this.lostAt.has(room)) this.lostAt.set(room, event.at);
    if (seq > this.baseline) {
      if (!this.#differences.has(room)) this.#differences.set(room, !isGain(event));
    } else if (type === 'room-deleted') this.#differences.set(room, true);
    else if (type !== 'room-created') this.lastCovered = seq;
  }
}
