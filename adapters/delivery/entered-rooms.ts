import type { RoomId } from '../../core/index.js';

const NOBODY: ReadonlySet<never> = new Set();

/** The listeners that receive only the rooms that they have entered. */
export class EnteredRooms<L> {
  readonly #byRoom = new Map<RoomId, Set<L>>();
  readonly #roomsOf = new Map<L, RoomId[]>();

  in(room: RoomId): ReadonlySet<L> {
    return this.#byRoom.get(room) ?? NOBODY;
  }

  join(listener: L, room: RoomId): void {
    const listeners = this.#byRoom.get(room) ?? new Set();
    if (listeners.has(listener)) return;
    this.#byRoom.set(room, listeners.add(listener));
    this.#roomsOf.set(listener, [...(this.#roomsOf.get(listener) ?? []), room]);
  }

  leave(listener: L, room: RoomId): void {
    if (!this.#unlist(listener, room)) return;
    this.#roomsOf.set(listener, this.#roomsOf.get(listener)?.filter((other) => other !== room) ?? []);
  }

  leaveAll(listener: L): void {
    for (const room of this.#roomsOf.get(listener) ?? []) this.#unlist(listener, room);
    this.#roomsOf.delete(listener);
  }

  #unlist(listener: L, room: RoomId): boolean {
    const listeners = this.#byRoom.get(room);
    if (!listeners?.delete(listener)) return false;
    if (listeners.size === 0) this.#byRoom.delete(room);
    return true;
  }
}
