import { formerRoomsOf, roomsOf } from '../access/access.js';
import type { Ledger } from '../ledger/ledger.js';
import { bySeq, paginateMerged } from '../ledger/pages.js';
import type { Found } from '../ledger/store.js';
import { inTurn } from '../ledger/turns.js';
import { type Caller, signedIn } from '../model/caller.js';
import type { Event, MessageEvent } from '../model/events.js';
import type { RoomId, Seq } from '../model/ids.js';
import { directPeople, type Room, type User } from '../model/records.js';
import { findRecent, loadMessageEvents } from './recent.js';

export type SnapshotEvent = MessageEvent | Event<'user-introduced' | 'room-created' | 'room-deleted'>;

export interface SnapshotSize {
  /** How many of its newest messages each room brings. */
  readonly recent: number;
  /** With more users than this, it has only the caller and those with whom they have a direct room. */
  readonly users: number;
}

const EVENTS_AT_ONCE = 1000;

/** All that one user may see, as of one position. The messages are read only as they are asked for. */
export class Snapshot {
  readonly position: Seq;
  readonly user: User;
  readonly users: User[];
  readonly hasMoreUsers: boolean;
  readonly rooms: Room[];
  /** Those that have older messages than the snapshot holds. */
  readonly roomsWithMore = new Set<RoomId>();
  /** Deleted, but not yet purged. */
  readonly #formerRooms: Room[];
  #pages: Seq[][] = [];

  static async take(ledger: Ledger, caller: Caller, { recent, users }: SnapshotSize): Promise<Snapshot> {
    const snapshot = new Snapshot(ledger, caller, users);
    const found: Found[][] = [];
    for (const { id } of recent > 0 ? [...snapshot.rooms, ...snapshot.#formerRooms] : []) {
      const { found: newest, more } = await inTurn('boots', () => findRecent(ledger, id, snapshot.position, recent));
      found.push(newest);
      if (more) snapshot.roomsWithMore.add(id);
    }
    snapshot.#pages = await paginateMerged(found, ledger.limits);
    return snapshot;
  }

  private constructor(
    private readonly ledger: Ledger,
    private readonly caller: Caller,
    maxUsers: number,
  ) {
    const { directory, head } = ledger;
    this.position = head;
    this.user = signedIn(directory, caller);
    this.rooms = roomsOf(directory, this.user);
    const everyone = directory.tables.user.all().filter((user) => user.introduced);
    const close = new Set([this.user.id, ...this.rooms.flatMap((room) => directPeople(room) ?? [])]);
    this.hasMoreUsers = everyone.length > Math.max(maxUsers, close.size);
    this.users = everyone.filter(({ id }) => !this.hasMoreUsers || close.has(id)).sort((a, b) => a.id - b.id);
    this.#formerRooms = formerRoomsOf(directory, this.user.id);
  }

  /** The same state as events, in their order, tombstones included. */
  async *events(): AsyncGenerator<SnapshotEvent[]> {
    const others = this.#directoryEvents();
    for (const page of this.#pages) {
      const events = await inTurn('boots', () => loadMessageEvents(this.ledger, this.caller, page));
      const later = others.findIndex(({ seq }) => seq > (page.at(-1) ?? 0));
      yield* inPieces([...others.splice(0, later === -1 ? others.length : later), ...events].sort(bySeq));
    }
    yield* inPieces(others);
  }

  #directoryEvents(): SnapshotEvent[] {
    const events: SnapshotEvent[] = [];
    for (const { id, introduced } of this.users) {
      if (introduced) events.push({ type: 'user-introduced', user: id, ...introduced });
    }
    for (const { id, createdAt, deleted } of [...this.rooms, ...this.#formerRooms]) {
      events.push({ type: 'room-created', room: id, users: [], seq: id, at: createdAt });
      if (deleted) events.push({ type: 'room-deleted', room: id, ...deleted });
    }
    return events.sort(bySeq);
  }
}

function* inPieces(events: SnapshotEvent[]): Generator<SnapshotEvent[]> {
  for (let start = 0; start < events.length; start += EVENTS_AT_ONCE) yield events.slice(start, start + EVENTS_AT_ONCE);
}
