import {
  type Caller,
  type Core,
  type Event,
  inTurn,
  type Micros,
  type Room,
  type RoomId,
} from '../../../core/index.js';

/** When each room last had a message. The store is asked once for a room, and the stream keeps that up to date. */
export class Lately {
  readonly #at = new Map<RoomId, Micros>();

  constructor(private readonly core: Core) {}

  follow(batch: readonly Event[]): void {
    for (const event of batch) {
      if (event.type === 'message-sent') this.#at.set(event.room, event.at);
      else if (event.type === 'room-deleted') this.#at.delete(event.room);
    }
  }

  /** The liveliest first. `at` is 0 for one that has no messages. */
  async rank(caller: Caller, rooms: readonly Room[]): Promise<{ room: Room; at: Micros }[]> {
    for (const { id } of rooms) {
      if (this.#at.has(id)) continue;
      const page = await inTurn('boots', () => this.core.history.messages(caller, id, { limit: 1 })).catch(
        () => undefined,
      );
      if (page && !this.#at.has(id)) this.#at.set(id, page.items[0]?.at ?? 0);
    }
    return rooms.map((room) => ({ room, at: this.#at.get(room.id) ?? 0 })).sort((a, b) => b.at - a.at);
  }
}
