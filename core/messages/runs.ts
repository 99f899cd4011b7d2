import type { Ledger } from '../ledger/ledger.js';
import type { RoomId, Seq, UserId } from '../model/ids.js';
import type { Message } from '../model/message.js';

/**
 * For each room, the run of messages by one author that it ends with. It knows only what this process has seen, and may
 * hold a message that was rolled back, so a run may seem to begin later than it does, but never earlier.
 */
export class Runs {
  readonly #byRoom = new Map<RoomId, { readonly author: UserId; readonly start: Seq }>();

  constructor(ledger: Ledger) {
    let { head } = ledger;
    ledger.committed$.subscribe((events) => {
      // A process that fell far behind has skipped events.
      if (events[0]?.seq !== head + 1) this.#byRoom.clear();
      ({ head } = ledger);
      for (const event of events) {
        if (event.type === 'message-sent') this.extend(event.message);
        else if (event.type === 'room-deleted') this.#byRoom.delete(event.room);
      }
    });
  }

  /** Notes a room's newest message, and gives the first of its run. */
  extend({ room, author, id }: Message): Seq {
    const run = this.#byRoom.get(room);
    if (run?.author === author) return run.start;
    this.#byRoom.set(room, { author, start: id });
    return id;
  }
}
