import { inside, mayRead, roomsOf } from '../access/access.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Page, readPage } from '../ledger/pages.js';
import type { CallsQuery, Unread } from '../ledger/store.js';
import { type Caller, signedIn } from '../model/caller.js';
import { bookmarkKey } from '../model/directory.js';
import type { RoomId, RoomRef, Seq, UserId } from '../model/ids.js';
import type { Message } from '../model/message.js';
import type { Bookmark, Membership, User } from '../model/records.js';
import type { Micros } from '../model/time.js';
import { preferencesOf } from '../rooms/preferences.js';
import { MAX_COUNTED } from '../syntax/index.js';

const MAX_INBOX_PAGE = 100;

/** How far each person has read, and what calls on them. */
export class Reading {
  constructor(private readonly ledger: Ledger) {}

  /** Moves the caller's read marker, but only forward unless they mean to go `back`. */
  mark(
    caller: Caller,
    ref: RoomRef,
    seq: Seq,
    { back = false, at }: { back?: boolean; at?: Micros } = {},
  ): Promise<void> {
    return this.ledger.submit((batch) => {
      const { user, room } = inside(batch.directory, caller, ref);
      const membership = batch.directory.membership(room.id, user.id);
      const through = Math.min(seq, batch.next.seq - 1);
      const goesBack = back && through < markerOf(membership);
      const { readThrough = 0, readAt: before = 0 } = membership;
      const readAt = at && Math.min(at, batch.next.at);
      if (!goesBack && (through < readThrough || (through === readThrough && (readAt ?? 0) <= before))) return;
      const since = goesBack ? Math.min(sinceOf(membership), through) : membership.since;
      batch.save('membership', { ...membership, readThrough: through, readAt, since });
      batch.emit({
        type: 'room-read',
        room: room.id,
        user: user.id,
        through,
        back: goesBack || undefined,
        origin: caller.session,
      });
    });
  }

  /** It never rejects: an older bookmark only shows more. */
  async leaveOff(bookmark: Bookmark): Promise<void> {
    await this.ledger.submitPatiently((batch) => batch.save('bookmark', bookmark)).catch(() => undefined);
  }

  leftOff(user: UserId, via: string): Seq {
    return this.ledger.directory.tables.bookmark.get(bookmarkKey({ user, via }))?.seq ?? 0;
  }

  /** Nothing up to here is news to them. */
  markerIn(user: UserId, room: RoomId): Seq {
    return markerOf(this.ledger.directory.membership(room, user));
  }

  /** For each room, what others wrote after the caller's read marker and `after`, up to `through`. Each count stops at 100. */
  unread(caller: Caller, rooms: readonly RoomId[], through: Seq, after = 0): Promise<ReadonlyMap<RoomId, Unread>> {
    const { directory, store } = this.ledger;
    const user = signedIn(directory, caller);
    const own = rooms.filter((room) => mayRead(directory, user, room));
    return store.unread({
      ...this.#query(user, own, (membership) => Math.max(markerOf(membership), after)),
      before: through + 1,
      limit: MAX_COUNTED,
    });
  }

  /** The newest messages that mention the caller, reply to them, or call on a room that they have not muted. */
  async inbox(caller: Caller, { limit, before = Infinity }: { limit: number; before?: Seq }): Promise<Page<Message>> {
    const { directory, store, limits, head } = this.ledger;
    const user = signedIn(directory, caller);
    const rooms = roomsOf(directory, user).map(({ id }) => id);
    const query = { ...this.#query(user, rooms, sinceOf), before: Math.min(before, head + 1) };
    const { items, more } = await readPage(
      limits,
      Math.min(limit, MAX_INBOX_PAGE),
      (limit) => store.findCalls({ ...query, limit }),
      (ids) => store.messages(ids),
    );
    const current = signedIn(this.ledger.directory, caller);
    return {
      items: items.filter(({ room, deleted }) => !deleted && mayRead(this.ledger.directory, current, room)),
      more,
    };
  }

  #query(user: User, rooms: readonly RoomId[], from: typeof markerOf): Omit<CallsQuery, 'before' | 'limit'> {
    const { directory } = this.ledger;
    const markers = rooms.map((room) => ({
      room,
      after: from(directory.membership(room, user.id)),
      isMuted: preferencesOf(directory, user.id, room).notify === 'none',
    }));
    return { user: user.id, blocked: user.blocked ?? [], markers };
  }
}

/** An id is the number of the event that made the account. */
function sinceOf({ since, user }: Membership): Seq {
  return since ?? user;
}

export function markerOf(membership: Membership): Seq {
  return Math.max(membership.readThrough ?? 0, sinceOf(membership));
}
