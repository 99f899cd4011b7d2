import { formerRoomsOf, roomsOf } from '../access/access.js';
import type { Ledger } from '../ledger/ledger.js';
import { bySeq, paginate } from '../ledger/pages.js';
import type { Found } from '../ledger/store.js';
import { type Caller, signedIn } from '../model/caller.js';
import type { Event, MessageEvent } from '../model/events.js';
import type { RoomId, Seq } from '../model/ids.js';
import type { Room, User } from '../model/records.js';
import { findRecent, loadMessageEvents } from './recent.js';

export type SnapshotEvent = MessageEvent | Event<'user-introduced' | 'room-created' | 'room-deleted'>;

/** All that one user may see, as of one position. The messages are read only as they are asked for. */
export class Snapshot {
  readonly position: Seq;
  readonly user: User;
  readonly users: User[];
  readonly rooms: Room[];
  /** Those that have older messages than the snapshot holds. */
  readonly roomsWithMore = new Set<RoomId>();
  /** Deleted, but not yet purged. */
  readonly #formerRooms: Room[];
  #pages: Seq[][] = [];

  /** Each room brings its newest `recent` messages. */
  static async take(ledger: Ledger, caller: Caller, recent: number): Promise<Snapshot> {
    const snapshot = new Snapshot(ledger, caller);
    const found: Found[][] = [];
    for (const { id } of recent > 0 ? [...snapshot.rooms, ...snapshot.#formerRooms] : []) {
      const { found: newest, more } = await findRecent(ledger, id, snapshot.position, recent);
      found.push(newest);
      if (more) snapshot.roomsWithMore.add(id);
      await new Promise(setImmediate);
    }
    snapshot.#pages = paginate(found.flat().sort(bySeq), ledger.limits);
    return snapshot;
  }

  private constructor(
    private readonly ledger: Ledger,
    private readonly caller: Caller,
  ) {
    const { directory, head } = ledger;
    this.position = head;
    this.user = signedIn(directory, caller);
    this.users = directory.tables.user
      .all()
      .filter((user) => user.introduced)
      .sort((a, b) => a.id - b.id);
    this.rooms = roomsOf(directory, this.user);
    this.#formerRooms = formerRoomsOf(directory, this.user.id);
  }

  /** The same state as events, in their order, tombstones included. */
  async *events(): AsyncGenerator<SnapshotEvent[]> {
    const others = this.#directoryEvents();
    for (const page of this.#pages) {
      const events = await loadMessageEvents(this.ledger, this.caller, page);
      const later = others.findIndex(({ seq }) => seq > (page.at(-1) ?? 0));
      yield [...others.splice(0, later === -1 ? others.length : later), ...events].sort(bySeq);
    }
    yield others;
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
