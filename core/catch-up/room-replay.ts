import { inside } from '../access/access.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Caller } from '../model/caller.js';
import { type RoomLogEvent } from '../model/events.js';
import type { RoomId, Seq } from '../model/ids.js';
import { checkRoomPosition } from './positions.js';
import { readOn, type Replay } from './replay.js';

/** One room's log after a position. It is refused from the moment the caller loses the room. */
export class RoomReplay implements Replay<RoomLogEvent> {
  /** A purge matters only if it takes what the client has yet to see, and nothing can be missed from the start. */
  readonly #baseline: Seq;

  constructor(
    private readonly ledger: Ledger,
    private readonly caller: Caller,
    private readonly room: RoomId,
    private position: Seq,
    /** Asked for each page, since the client may change its mind. */
    private readonly types: () => readonly RoomLogEvent['type'][],
  ) {
    checkRoomPosition(ledger, room, position);
    this.#baseline = position === 0 ? ledger.head : position;
  }

  get caughtUp(): boolean {
    return this.position === this.ledger.head;
  }

  async next(): Promise<RoomLogEvent[]> {
    const { ledger, room } = this;
    const { events, through } = await readOn(ledger, this.position, { room, types: this.types() });
    inside(ledger.directory, this.caller, room);
    checkRoomPosition(ledger, room, Math.max(this.position, this.#baseline));
    this.position = through;
    return events;
  }
}
