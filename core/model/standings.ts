import type { RoomId, UserId } from './ids.js';
import type { Membership, Standing } from './records.js';
import type { Watcher } from './table.js';

const NONE: ReadonlyMap<UserId, Standing> = new Map();

/** For each room, those whose being in it or out of it is on record. */
export class Standings implements Watcher<Membership> {
  readonly #byRoom = new Map<RoomId, Map<UserId, Standing>>();

  in(room: RoomId): ReadonlyMap<UserId, Standing> {
    return this.#byRoom.get(room) ?? NONE;
  }

  add({ room, user, standing }: Membership): void {
    if (standing) this.#byRoom.set(room, (this.#byRoom.get(room) ?? new Map<UserId, Standing>()).set(user, standing));
  }

  remove({ room, user }: Membership): void {
    const standings = this.#byRoom.get(room);
    if (standings?.delete(user) && standings.size === 0) this.#byRoom.delete(room);
  }
}
