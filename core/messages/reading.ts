import { inside, mayRead, roomsOf } from '../access/access.js';
import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Page, readPage } from '../ledger/pages.js';
import type { CallsQuery, Unread } from '../ledger/store.js';
import { type Caller, signedIn } from '../model/caller.js';
import { bookmarkKey } from '../model/directory.js';
import type { MessageId, RoomId, RoomRef, Seq, UserId } from '../model/ids.js';
import type { Message } from '../model/message.js';
import { afterReport, markerOf, MAX_SKIPPED, type ReadReport, readsAlike, sinceOf } from '../model/read-state.js';
import type { Bookmark, Membership, User } from '../model/records.js';
import type { Micros } from '../model/time.js';
import { preferencesOf } from '../rooms/preferences.js';
import { MAX_COUNTED } from '../syntax/index.js';

const MAX_INBOX_PAGE = 100;

export type ReadState = Pick<Membership, 'readAhead' | 'skipped' | 'markedUnread'> & {
  /** Absent until they have marked anything. */
  readonly through?: Seq;
};

/** How far each person has read, and what calls on them. */
export class Reading {
  constructor(private readonly ledger: Ledger) {}

  /**
   * Moves the caller's read marker, but only forward unless they mean to go `back`. With `seen`, a call that the marker
   * passes stays new unless it is among those, and those beyond the marker are read too.
   */
  async mark(
    caller: Caller,
    ref: RoomRef,
    seq: Seq | undefined,
    { back, at, seen: claimed }: Omit<ReadReport, 'through'> & { at?: Micros } = {},
  ): Promise<void> {
    // Looked up beforehand, so that the write lock is not held for it.
    const { seen, passed = [] } = claimed ? await this.#lookUp(caller, ref, seq, claimed) : {};
    return this.ledger.submit((batch) => {
      const { user, room } = inside(batch.directory, caller, ref);
      const old = batch.directory.membership(room.id, user.id);
      const through = seq === undefined ? undefined : Math.min(seq, batch.next.seq - 1);
      const next = afterReport(old, { through, back, seen }, passed);
      const moment = at && Math.min(at, batch.next.at);
      const isLater = through === (next.readThrough ?? 0) && (moment ?? 0) > (next.readAt ?? 0);
      saveReading(batch, caller, old, isLater ? { ...next, readThrough: through, readAt: moment } : next);
    });
  }

  /** Those of `ids` that are in the room, and the calls between the caller's marker and `through`. */
  async #lookUp(
    caller: Caller,
    ref: RoomRef,
    through: Seq | undefined,
    ids: readonly Seq[],
  ): Promise<{ seen?: Seq[]; passed?: Seq[] }> {
    const { directory, store } = this.ledger;
    const { user, room } = inside(directory, caller, ref);
    const marker = this.markerIn(user.id, room.id);
    const [covered, ahead] = [ids.filter((id) => id <= (through ?? 0)), ids.filter((id) => id > (through ?? 0))];
    const query = { ...this.#query(user, [room.id], markerOf), before: (through ?? 0) + 1, limit: MAX_SKIPPED };
    const [found, passed] = await Promise.all([
      ahead.length > 0
        ? store.findMessages({ room: room.id, ids: ahead as MessageId[], from: 'newest', limit: ahead.length })
        : [],
      (through ?? 0) > marker ? store.findCalls({ ...query, except: covered }) : [],
    ]);
    return { seen: [...covered, ...found.map(({ seq }) => seq)], passed: passed.map(({ seq }) => seq) };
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

  stateIn(user: UserId, room: RoomId): ReadState {
    const membership = this.ledger.directory.membership(room, user);
    const { readThrough, readAhead, skipped, markedUnread } = membership;
    return { through: readThrough === undefined ? undefined : markerOf(membership), readAhead, skipped, markedUnread };
  }

  /**
   * For each room, what others wrote after `after` and up to `through` that the caller has not read. A skipped call is
   * among the calls and the mentions, but not the messages. Each count stops at 100.
   */
  async unread(
    caller: Caller,
    rooms: readonly RoomId[],
    through: Seq,
    after = 0,
  ): Promise<ReadonlyMap<RoomId, Unread>> {
    const { directory, store } = this.ledger;
    const user = signedIn(directory, caller);
    const own = rooms.filter((room) => mayRead(directory, user, room)).map((id) => directory.membership(id, user.id));
    const count = (
      within: Membership[],
      from: typeof markerOf,
      ids: Pick<CallsQuery, 'only' | 'except'>,
    ): Promise<Map<RoomId, Unread>> =>
      store.unread({
        ...this.#query(
          user,
          within.map(({ room }) => room),
          (membership) => Math.max(from(membership), after),
        ),
        ...ids,
        before: through + 1,
        limit: MAX_COUNTED,
      });
    const withSkipped = own.filter(({ skipped }) => skipped);
    const only = withSkipped.flatMap(({ skipped = [] }) => skipped);
    const [counts, passed] = await Promise.all([
      count(own, markerOf, { except: own.flatMap(({ readAhead = [] }) => readAhead) }),
      only.length > 0 ? count(withSkipped, ({ skipped = [] }) => (skipped[0] ?? 0) - 1, { only }) : [],
    ]);
    for (const [room, more] of passed) {
      const { messages = 0, mentions = 0, calls = 0 } = counts.get(room) ?? {};
      counts.set(room, {
        messages,
        mentions: Math.min(mentions + more.mentions, MAX_COUNTED),
        calls: Math.min(calls + more.calls, MAX_COUNTED),
      });
    }
    return counts;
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

/**
 * For a client that cannot tell what it has shown: whoever writes from it has read the room up to their message. From
 * `runStart` on only they have written there, so a marker that has come that far need not be stored again.
 */
export function markReadByWriting(batch: Batch, caller: Caller, { id, room, author }: Message, runStart: Seq): void {
  const old = batch.directory.membership(room, author);
  if ((old.readThrough ?? 0) >= runStart && !old.markedUnread && !old.skipped) return;
  saveReading(batch, caller, old, afterReport(old, { through: id }, []));
}

function saveReading(batch: Batch, caller: Caller, old: Membership, next: Membership): void {
  if (readsAlike(old, next)) return;
  batch.save('membership', next);
  batch.emit({
    type: 'room-read',
    room: next.room,
    user: next.user,
    through: markerOf(next),
    back: markerOf(next) < markerOf(old) || undefined,
    origin: caller.session,
  });
}
