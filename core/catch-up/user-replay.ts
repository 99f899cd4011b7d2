import { formerRoomsOf, mayRead, mayReplay, roomsOf } from '../access/access.js';
import type { Ledger } from '../ledger/ledger.js';
import { paginate, readEvents } from '../ledger/pages.js';
import { type Caller, signedIn } from '../model/caller.js';
import { ACCESS_EVENTS, type AccessEvent, type Event, type EventType, isEvent, isGain } from '../model/events.js';
import type { RoomId, Seq } from '../model/ids.js';
import type { User } from '../model/records.js';
import type { Micros } from '../model/time.js';
import { checkUserPosition, type Position, purgeHorizon } from './positions.js';
import { findRecent, loadMessageEvents } from './recent.js';
import { readOn, type Replay } from './replay.js';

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
  /** Before this, a position means the same only together with the baseline. */
  #plainFrom = 0;
  /** The rooms that the client knows of at `#position`. */
  #rooms: Set<RoomId> | undefined;
  readonly #lostAt = new Map<RoomId, Micros>();
  /** A gained room whose recent messages are still to come. */
  #gained: { seq: Seq; pages: Seq[][] } | undefined;

  constructor(
    private readonly ledger: Ledger,
    private readonly caller: Caller,
    { seq, baseline = 0 }: Position,
    private readonly options: UserReplayOptions,
  ) {
    this.#position = seq;
    this.#baseline = seq === 0 ? ledger.head : baseline;
    this.#check();
  }

  get caughtUp(): boolean {
    return !this.#gained && this.#position === this.ledger.head;
  }

  async next(): Promise<Sighting[]> {
    if (this.#gained) return this.#recentMessages(this.#gained);
    const rooms = (this.#rooms ??= await this.#roomsAtStart());
    const types = [...ACCESS_EVENTS, ...this.options.types];
    const { events, through } = await readOn(this.ledger, this.#position, { types, messagesIn: this.#roomsToShow() });
    const user = this.#check();

    const sightings: Sighting[] = [];
    for (const event of events) {
      if (!this.#concerns(event, user, rooms)) continue;
      const position = this.#positionAt(event.seq);
      if (!isEvent(event, ['room-created', 'room-gained'])) {
        sightings.push({ event, position });
      } else if (!mayRead(this.ledger.directory, user, event.room)) {
        sightings.push({ event, position, lostAt: this.#lostAt.get(event.room) ?? event.at });
      } else if (event.type === 'room-created' || !event.users.includes(user.id)) {
        // A new room has no messages, and someone else's gain brings none.
        sightings.push({ event, position });
      } else {
        const { found, more } = await findRecent(this.ledger, event.room, event.seq, this.options.recent);
        this.#position = event.seq;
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

  /** Also moves `rooms` past the event. */
  #concerns(event: Event, user: User, rooms: Set<RoomId>): boolean {
    const { directory } = this.ledger;
    if (isEvent(event, ACCESS_EVENTS)) {
      if (event.seq <= this.#baseline) return isEvent(event, ['room-created', 'room-deleted']) && rooms.has(event.room);
      if (!event.users.includes(user.id)) {
        // The rooms that a role gave at sign-up were made before their user was.
        if (event.type === 'room-created') return rooms.has(event.room);
        return this.options.types.includes(event.type) && rooms.has(event.room) && mayRead(directory, user, event.room);
      }
      if (isGain(event)) rooms.add(event.room);
      else rooms.delete(event.room);
      return true;
    }
    if (event.type === 'status-changed') {
      return event.rooms.some((room) => rooms.has(room) && mayRead(directory, user, room));
    }
    if (event.type === 'room-read' && event.user !== user.id) return false;
    return !('room' in event) || (rooms.has(event.room) && mayReplay(directory, user, event.room));
  }

  /** Works back from the user's present rooms, through their gains and losses since. */
  async #roomsAtStart(): Promise<Set<RoomId>> {
    const { directory, head } = this.ledger;
    const user = signedIn(directory, this.caller);
    const present = roomsOf(directory, user);
    const rooms = new Set(present.map(({ id }) => id));
    const former = formerRoomsOf(directory, user.id);
    this.#plainFrom = purgeHorizon(this.ledger, user, [...present, ...former]);

    for await (const event of this.#accessChangesBack(head)) {
      if (!isGain(event)) this.#lostAt.set(event.room, event.at);
      if (event.seq <= this.#baseline) {
        if (event.type === 'room-deleted') rooms.add(event.room);
        else if (event.type !== 'room-created') this.#plainFrom = Math.max(this.#plainFrom, event.seq);
      } else if (isGain(event)) rooms.delete(event.room);
      else rooms.add(event.room);
    }
    return rooms;
  }

  async *#accessChangesBack(head: Seq): AsyncGenerator<AccessEvent> {
    const query = { types: ACCESS_EVENTS, after: this.#position, from: 'newest', limit: 100 } as const;
    for (let before = head + 1, more = true; more;) {
      const page = await readEvents(this.ledger, { ...query, before });
      yield* page.items.filter(({ users }) => users.includes(this.caller.user)).reverse();
      before = page.items[0]?.seq ?? before;
      more = page.more;
      if (more) await new Promise(setImmediate);
    }
  }

  #positionAt(seq: Seq): Position {
    return seq < Math.min(this.#plainFrom, this.#baseline) ? { seq, baseline: this.#baseline } : { seq };
  }

  /** A purge can overtake a slow reader, so this runs for every page. */
  #check(): User {
    checkUserPosition(this.ledger, this.caller, Math.max(this.#position, this.#baseline));
    return signedIn(this.ledger.directory, this.caller);
  }
}
