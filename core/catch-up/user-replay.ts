import { formerRoomsOf, mayRead, mayReplay, roomsOf } from '../access/access.js';
import type { Ledger } from '../ledger/ledger.js';
import { paginate } from '../ledger/pages.js';
import { type Caller, signedIn } from '../model/caller.js';
import { ACCESS_EVENTS, type Event, type EventType, isEvent, PERSONAL_EVENTS } from '../model/events.js';
import type { RoomId, Seq } from '../model/ids.js';
import type { User } from '../model/records.js';
import type { Micros } from '../model/time.js';
import { KnownRooms } from './known-rooms.js';
import { checkUserPosition, type Position, purgeHorizon } from './positions.js';
import { findRecent, loadMessageEvents } from './recent.js';
import { readOn, type Replay } from './replay.js';
import type { Heading, Tail } from './tail.js';

const SHORT_PAGE = 4;

/** An event as one user is to see it. */
export interface Sighting {
  readonly event: Event;
  /** Where to resume after it. A gained room and its recent messages are one step: only their last has one. */
  readonly position?: Position;
  /** For the gain of a room that has been lost again: when it was. */
  readonly lostAt?: Micros;
  /** For the gain of a room: it has older messages than those that come with it. */
  readonly more?: boolean;
}

export interface UserReplayOptions {
  /** The types that the client wants, beyond gains and losses of rooms. */
  readonly types: readonly EventType[];
  /** How many messages come with a gained room. */
  readonly recent: number;
}

/** Everything that one user has missed, in all their rooms, as their access changed along the way. */
export class UserReplay implements Replay<Sighting> {
  #position: Seq;
  readonly #baseline: Seq;
  readonly #rooms: KnownRooms;
  /** Before this, a position means the same only together with the baseline. */
  #plainFrom: Seq | undefined;
  /** A page ends at a gained room, and gains come in runs, so the page after one is short. */
  #limit = Infinity;
  /** A gained room whose recent messages are still to come. */
  #gained: { seq: Seq; pages: Seq[][] } | undefined;

  constructor(
    private readonly ledger: Ledger,
    private readonly tail: Tail,
    private readonly caller: Caller,
    { seq, baseline = 0 }: Position,
    private readonly options: UserReplayOptions,
  ) {
    this.#position = seq;
    this.#baseline = seq === 0 ? ledger.head : baseline;
    this.#rooms = new KnownRooms(ledger, tail, caller.user, seq, this.#baseline);
    this.#check();
  }

  get caughtUp(): boolean {
    return !this.#gained && this.#position === this.ledger.head;
  }

  async next(): Promise<Sighting[]> {
    if (this.#gained) return this.#recentMessages(this.#gained);
    const { events, through } = await readOn(this.ledger, this.#position, {
      types: [...ACCESS_EVENTS, ...this.options.types],
      limit: this.#limit,
      from: { tail: this.tail, isWanted: this.#mayConcern(signedIn(this.ledger.directory, this.caller)) },
      messagesIn: () => this.#roomsToShow(),
    });
    this.#limit *= 2;
    while (!this.#rooms.isUpToDate) await this.#rooms.lookAhead();
    const user = this.#check();

    const sightings: Sighting[] = [];
    for (const event of events) {
      if (!this.#concerns(event, user)) continue;
      const position = this.#positionAt(event.seq);
      if (!isEvent(event, ['room-created', 'room-gained'])) {
        sightings.push({ event, position });
      } else if (!mayRead(this.ledger.directory, user, event.room)) {
        sightings.push({ event, position, lostAt: this.#rooms.lostAt.get(event.room) ?? event.at });
      } else if (event.type === 'room-created' || !event.users.includes(user.id) || this.options.recent === 0) {
        // A new room has no messages, and someone else's gain brings none.
        sightings.push({ event, position });
      } else {
        const { found, more } = await findRecent(this.ledger, event.room, event.seq, this.options.recent);
        this.#position = event.seq;
        this.#limit = SHORT_PAGE;
        if (found.length > 0) this.#gained = { seq: event.seq, pages: paginate(found, this.ledger.limits) };
        return [...sightings, { event, position: this.#gained ? undefined : position, more }];
      }
    }
    this.#position = through;
    return sightings;
  }

  async #recentMessages({ seq, pages }: { seq: Seq; pages: Seq[][] }): Promise<Sighting[]> {
    const events = await loadMessageEvents(this.ledger, this.caller, pages.shift() ?? []);
    if (pages.length === 0) this.#gained = undefined;
    const last = this.#gained ? undefined : events.at(-1);
    return events.map((event) => ({ event, position: event === last ? this.#positionAt(seq) : undefined }));
  }

  #roomsToShow(): RoomId[] {
    const { directory } = this.ledger;
    const user = signedIn(directory, this.caller);
    return [...roomsOf(directory, user), ...formerRoomsOf(directory, user.id)].map(({ id }) => id);
  }

  /** True of all that `#concerns` is, and of little else. */
  #mayConcern(user: User): (heading: Heading) => boolean {
    const { directory } = this.ledger;
    const mayShow = (room: RoomId): boolean => mayReplay(directory, user, room);
    return (heading) => {
      if (PERSONAL_EVENTS.some((type) => type === heading.type)) return heading.user === user.id;
      if (heading.type === 'room-created' || heading.users?.includes(user.id)) return true;
      return heading.rooms?.some(mayShow) ?? (heading.room === undefined || mayShow(heading.room));
    };
  }

  /** Also moves the known rooms past the event. */
  #concerns(event: Event, user: User): boolean {
    const [{ directory }, rooms] = [this.ledger, this.#rooms];
    if (isEvent(event, ACCESS_EVENTS)) {
      if (event.seq <= this.#baseline) return isEvent(event, ['room-created', 'room-deleted']) && rooms.has(event.room);
      if (!event.users.includes(user.id)) {
        // The rooms that a role gave at sign-up were made before their user was.
        if (event.type === 'room-created') return rooms.has(event.room);
        return this.options.types.includes(event.type) && rooms.has(event.room) && mayRead(directory, user, event.room);
      }
      rooms.pass(event);
      return true;
    }
    if (event.type === 'status-changed') {
      return event.rooms.some((room) => rooms.has(room) && mayRead(directory, user, room));
    }
    if (isEvent(event, PERSONAL_EVENTS) && event.user !== user.id) return false;
    return !('room' in event) || (rooms.has(event.room) && mayReplay(directory, user, event.room));
  }

  #positionAt(seq: Seq): Position {
    if (seq >= this.#baseline) return { seq };
    const user = this.ledger.directory.user(this.caller.user);
    this.#plainFrom ??= Math.max(
      purgeHorizon(this.ledger, user, this.options.types, mayReplay),
      this.#rooms.lastCovered,
    );
    return seq < this.#plainFrom ? { seq, baseline: this.#baseline } : { seq };
  }

  /** A purge can overtake a slow reader, so this runs for every page. */
  #check(): User {
    checkUserPosition(this.ledger, this.caller, Math.max(this.#position, this.#baseline), this.options.types);
    return signedIn(this.ledger.directory, this.caller);
  }
}
