import { debounceTime, filter, groupBy, mergeMap, type Observable, Subject, throttleTime } from 'rxjs';
import { inside, isIn } from '../access/access.js';
import { hasMorePresent } from '../access/presence.js';
import { requireWritable } from '../access/writing.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Caller } from '../model/caller.js';
import type { MessageId, RoomId, RoomRef, UserId } from '../model/ids.js';

/** How long someone counts as typing after each sign of it. Clients give one about twice as often. */
export const TYPING_LASTS_MS = 6000;
const AT_MOST_EVERY_MS = 1000;

export interface Typist {
  readonly user: UserId;
  readonly room: RoomId;
  readonly thread?: MessageId;
}

/** Who is typing. It is no event: it takes no number, is stored nowhere, and reaches only those who are connected. */
export class Typing {
  readonly #own = new Subject<Typist>();
  readonly #all = new Subject<Typist>();
  /** Of this gateway and all others. */
  readonly typists$: Observable<Typist> = this.#all.pipe(filter((typist) => this.#isHeard(typist)));

  constructor(private readonly ledger: Ledger) {
    const { store } = ledger;
    this.#own
      .pipe(
        groupBy(({ user, room }) => `${user}/${room}`, {
          duration: (signs) => signs.pipe(debounceTime(AT_MOST_EVERY_MS)),
        }),
        mergeMap((signs) => signs.pipe(throttleTime(AT_MOST_EVERY_MS))),
      )
      .subscribe((typist) => {
        store.signal(textOf(typist));
        this.#all.next(typist);
      });
    store.onSignal((text) => {
      const [user, room, thread] = text.split('/').map(Number) as [UserId, RoomId, MessageId];
      this.#all.next({ user, room, thread: thread || undefined });
    });
  }

  announce(caller: Caller, ref: RoomRef, thread?: MessageId): void {
    const { directory } = this.ledger;
    const { user, room } = inside(directory, caller, ref);
    requireWritable(directory, user, room);
    const typist = { user: user.id, room: room.id, thread };
    if (this.#isHeard(typist)) this.#own.next(typist);
  }

  /** Another gateway may be ahead of this one, or behind it. */
  #isHeard(typist: Typist): boolean {
    const { directory, limits } = this.ledger;
    const [user, room] = [directory.findUser(typist.user), directory.findRoom(typist.room)];
    if (!user?.introduced || !room) return false;
    return isIn(directory, user, room) && !hasMorePresent(directory, room, limits.crowd);
  }
}

function textOf({ user, room, thread }: Typist): string {
  return `${user}/${room}/${thread ?? 0}`;
}
