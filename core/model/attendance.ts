import type { RoomId, UserId } from './ids.js';
import type { Session, User } from './records.js';
import type { Table } from './table.js';

/** How many sessions each user has, of some kind. */
type Tally = Map<UserId, number>;

const NOBODY: ReadonlyMap<UserId, number> = new Map();

/** Whose sessions receive what. It follows from the sessions alone, and holds nothing per room for those that receive all. */
export class Attendance {
  /** Those with a session that receives all their rooms, by role. */
  readonly guests = new Set<UserId>();
  readonly members = new Set<UserId>();
  readonly #everywhere: Tally = new Map();
  readonly #entered = new Map<RoomId, Tally>();

  constructor(
    private readonly users: Table<User>,
    sessions: Table<Session>,
  ) {
    sessions.watch({ add: this.#count.bind(this, 1), remove: this.#count.bind(this, -1) });
    users.watch({ add: this.#sort.bind(this), remove: () => undefined });
  }

  receivesAll(user: UserId): boolean {
    return this.#everywhere.has(user);
  }

  /** Those with a session that has entered the room. */
  entered(room: RoomId): ReadonlyMap<UserId, number> {
    return this.#entered.get(room) ?? NOBODY;
  }

  #count(change: 1 | -1, { user, receives }: Session): void {
    if (receives === 'all') {
      tally(this.#everywhere, user, change);
      this.#sort({ id: user, role: this.users.get(user)?.role ?? 'guest' });
      return;
    }
    for (const room of receives) {
      const entered = this.#entered.get(room) ?? new Map<UserId, number>();
      tally(entered, user, change);
      if (entered.size > 0) this.#entered.set(room, entered);
      else this.#entered.delete(room);
    }
  }

  #sort({ id, role }: Pick<User, 'id' | 'role'>): void {
    this.guests.delete(id);
    this.members.delete(id);
    if (this.receivesAll(id)) (role === 'guest' ? this.guests : this.members).add(id);
  }
}

function tally(counts: Tally, user: UserId, change: number): void {
  const count = (counts.get(user) ?? 0) + change;
  if (count > 0) counts.set(user, count);
  else counts.delete(user);
}
