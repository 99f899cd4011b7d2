import { isIn } from '../access/access.js';
import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import type { StoreReader } from '../ledger/store.js';
import { inTurn } from '../ledger/turns.js';
import type { RoomId, Seq, UserId } from '../model/ids.js';
import type { Room } from '../model/records.js';

const MESSAGES_AT_ONCE = 5000;

/** Those who have written in a room. A long history is read in turns, so that the write lock is held only for its end. */
export class Writers {
  readonly all = new Set<UserId>();
  #through: Seq = 0;

  constructor(private readonly room: RoomId) {}

  async readInTurns({ store }: Ledger): Promise<void> {
    while (await inTurn('searches', () => this.#readOn(store)));
  }

  async readRest(batch: Batch): Promise<void> {
    const store = await batch.stored();
    while (await this.#readOn(store));
  }

  /** Gives whether there may be more. */
  async #readOn(store: StoreReader): Promise<boolean> {
    const authors = await store.authors(this.room, this.#through, MESSAGES_AT_ONCE);
    for (const { author, last } of authors) {
      this.all.add(author);
      this.#through = Math.max(this.#through, last);
    }
    return authors.reduce((sum, { messages }) => sum + messages, 0) === MESSAGES_AT_ONCE;
  }
}

/** Just before a room becomes optional: those of these who are in it by their role stay. */
export function keepIn(batch: Batch, room: Room, users: Iterable<UserId>): void {
  const { directory } = batch;
  for (const user of users) {
    const membership = directory.membership(room.id, user);
    if (membership.standing || !isIn(directory, directory.user(user), room)) continue;
    batch.save('membership', { ...membership, standing: 'joined' });
  }
}

/** Once a room is no longer optional, having joined it means nothing. */
export function forgetJoining(batch: Batch, room: Room): void {
  for (const membership of [...batch.directory.membershipsByRoom.get(room.id)]) {
    if (membership.standing === 'joined') batch.save('membership', { ...membership, standing: undefined });
  }
}
