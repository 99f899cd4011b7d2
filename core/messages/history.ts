import { inside, mayRead } from '../access/access.js';
import { checkReached, isBeforePurge } from '../catch-up/positions.js';
import type { Ledger } from '../ledger/ledger.js';
import { bySeq, type Page, paginate, readEvents, readPage } from '../ledger/pages.js';
import type { Found, MessageQuery, Range } from '../ledger/store.js';
import { type Caller, signedIn } from '../model/caller.js';
import { ABOUT_MESSAGES, type EventAboutMessage, isEvent, type RoomLogEvent } from '../model/events.js';
import type { MessageId, RoomId, RoomRef, Seq } from '../model/ids.js';
import { ERASED, type Message } from '../model/message.js';
import { type Notice, NOTICE_EVENTS, noticesOf } from '../model/notices.js';
import type { Micros } from '../model/time.js';
import { noSuchMessage } from './messages.js';

const MAX_PARENTS = 100;
const MAX_NOTICES = 50;
/** Changes of role and the visits of guests are no notices, but lie among them. */
const NOTICE_ROUNDS = 20;

/** With `after`, the oldest items after it; otherwise the newest before `before`. Any number will do for either. */
export interface Paging {
  readonly limit: number;
  readonly before?: Seq;
  readonly after?: Seq;
}

/** Messages whose number is known before their text is read. */
export interface Scroll {
  readonly count: number;
  /** Exactly `count` messages, oldest first. One that has been deleted or lost meanwhile comes as a tombstone. */
  readonly pages: AsyncIterable<Message[]>;
}

/** Reading what was said. Access is checked after each read, since it may be lost during one. */
export class History {
  constructor(private readonly ledger: Ledger) {}

  /** A message of one of the caller's rooms, or its tombstone. */
  async message(caller: Caller, id: MessageId, ref?: RoomRef): Promise<Message> {
    const [message] = await this.ledger.store.messages([id]);
    const room = ref === undefined ? message?.room : inside(this.ledger.directory, caller, ref).room.id;
    if (!this.#mayRead(caller, message, id) || message.room !== room) throw noSuchMessage();
    return message;
  }

  /** The sending, edit, deletion or reaction that has this number, in one of the caller's rooms. */
  async messageEvent(caller: Caller, seq: Seq): Promise<EventAboutMessage> {
    const [event] = await this.ledger.store.events([seq]);
    if (!event || !isEvent(event, ABOUT_MESSAGES) || !this.#mayRead(caller, event.message, seq)) throw noSuchMessage();
    return event;
  }

  /** A room's messages, without tombstones. */
  messages(caller: Caller, ref: RoomRef, paging: Paging): Promise<Page<Message>> {
    return this.#within(caller, ref, (room) => this.#page({ room, deleted: false, ...this.#range(paging) }));
  }

  /** Like `messages`, but of any length. */
  async scroll(caller: Caller, ref: RoomRef, paging: Paging): Promise<Scroll> {
    const { ledger } = this;
    const { room } = inside(ledger.directory, caller, ref);
    const found = await ledger.store.findMessages({ room: room.id, deleted: false, ...this.#range(paging) });
    const gone = (id: Seq): Message => {
      const deleted = { seq: id, at: room.createdAt };
      return { ...ERASED, id: id as MessageId, at: room.createdAt, room: room.id, author: caller.user, deleted };
    };
    async function* pages(): AsyncGenerator<Message[]> {
      for (const ids of paginate(found.sort(bySeq), ledger.limits)) {
        const loaded = new Map<Seq, Message>((await ledger.store.messages(ids)).map((each) => [each.id, each]));
        if (!mayRead(ledger.directory, signedIn(ledger.directory, caller), room.id)) loaded.clear();
        yield ids.map((id) => loaded.get(id) ?? gone(id));
      }
    }
    return { count: found.length, pages: pages() };
  }

  /** The last message of a room that is dated before a moment, or 0. No index has the dates, so it halves the stretch. */
  lastBefore(caller: Caller, ref: RoomRef, moment: Micros): Promise<Seq> {
    const { store } = this.ledger;
    return this.#within(caller, ref, async (room) => {
      let found = 0;
      for (let [low, high] = [0, this.ledger.head]; low < high;) {
        const middle = Math.floor(low / 2 + high / 2);
        const next = await store.findMessages({ room, after: middle, before: high + 1, from: 'oldest', limit: 1 });
        const [message] = await store.messages(next.map(({ seq }) => seq));
        if (message && message.at < moment) low = found = message.id;
        else high = middle;
      }
      return found;
    });
  }

  /** What these messages reply to, apart from each other. */
  async parents(caller: Caller, messages: readonly Message[]): Promise<Message[]> {
    const wanted = new Set(messages.flatMap(({ parent }) => parent ?? []));
    for (const { id } of messages) wanted.delete(id);
    const parents = await this.ledger.store.messages([...wanted].slice(-MAX_PARENTS));
    return parents.filter((parent) => this.#mayRead(caller, parent, parent.id));
  }

  /** The root of a message's thread, and the oldest replies after `after`, tombstones included. */
  async thread(caller: Caller, id: MessageId, paging: Paging): Promise<{ root: Message; replies: Page<Message> }> {
    const message = await this.message(caller, id);
    const root = message.thread === undefined ? message : await this.message(caller, message.thread);
    const query = { thread: root.id, ...this.#range({ ...paging, after: paging.after ?? 0 }) };
    return { root, replies: await this.#within(caller, root.room, () => this.#page(query)) };
  }

  /** The youngest whole threads that fit a page, ascending. `limit` counts roots. A thread too long by itself is cut. */
  threads(caller: Caller, ref: RoomRef, { limit, before }: Paging): Promise<Message[]> {
    const { store, limits } = this.ledger;
    return this.#within(caller, ref, async (room) => {
      const all = this.#range({ after: 0, limit: limits.pageMessages });
      const roots = this.#range({ before, limit: Math.min(limit, limits.pageMessages) });
      const found: Found[] = [];
      for (const root of await store.findMessages({ room, thread: 'roots', ...roots })) {
        const thread = [root, ...(await store.findMessages({ thread: root.seq as MessageId, ...all }))];
        if (found.length > 0 && paginate([...found, ...thread], limits).length > 1) break;
        found.push(...thread);
      }
      return store.messages(paginate(found, limits)[0] ?? []);
    });
  }

  /** Consecutive events of a room's log. `purged` says that some which followed `after` are gone. */
  events(
    caller: Caller,
    ref: RoomRef,
    paging: Paging,
    types: readonly RoomLogEvent['type'][],
  ): Promise<{ events: RoomLogEvent[]; purged: boolean }> {
    const { ledger } = this;
    const { after = 0 } = paging;
    return this.#within(caller, ref, async (room) => {
      checkReached(ledger, after);
      const { items } = await readEvents(ledger, { room, types, ...this.#range(paging) });
      return { events: items, purged: isBeforePurge(after, ledger.directory.findRoom(room)?.purged?.through) };
    });
  }

  pins(caller: Caller, ref: RoomRef, paging: Paging): Promise<Page<Message>> {
    return this.#within(caller, ref, (room) =>
      this.#page({ ids: this.ledger.directory.room(room).pins ?? [], deleted: false, ...this.#range(paging) }),
    );
  }

  /** The newest changes to a room between two places. */
  notices(caller: Caller, ref: RoomRef, { after, before }: Omit<Paging, 'limit'>): Promise<Notice[]> {
    const { store } = this.ledger;
    return this.#within(caller, ref, async (id) => {
      const room = this.ledger.directory.room(id);
      const notices: Notice[] = [];
      for (let round = 0, end = before; round < NOTICE_ROUNDS && notices.length < MAX_NOTICES; round++) {
        const found = await store.findNotices(id, { ...this.#range({ before: end, limit: MAX_NOTICES }), after });
        const events = (await store.events(found.map(({ seq }) => seq))).filter((each) => isEvent(each, NOTICE_EVENTS));
        notices.unshift(...events.flatMap((event) => noticesOf(event, room)));
        if (found.length < MAX_NOTICES) break;
        end = found.at(-1)?.seq;
      }
      return notices.slice(-MAX_NOTICES);
    });
  }

  /** Stops at the head: the store may already hold events that this process has not published. */
  #range({ limit, before = Infinity, after }: Paging): Range {
    return {
      limit,
      after,
      before: Math.min(before, this.ledger.head + 1),
      from: after === undefined ? 'newest' : 'oldest',
    };
  }

  #page(query: MessageQuery): Promise<Page<Message>> {
    const { store, limits } = this.ledger;
    return readPage(
      limits,
      query.limit,
      (limit) => store.findMessages({ ...query, limit }),
      (ids) => store.messages(ids),
    );
  }

  async #within<Result>(caller: Caller, ref: RoomRef, read: (room: RoomId) => Promise<Result>): Promise<Result> {
    const { room } = inside(this.ledger.directory, caller, ref);
    const result = await read(room.id);
    inside(this.ledger.directory, caller, room.id);
    return result;
  }

  #mayRead(caller: Caller, message: Message | undefined, seq: Seq): message is Message {
    const { directory, head } = this.ledger;
    const user = signedIn(directory, caller);
    return message !== undefined && seq <= head && mayRead(directory, user, message.room);
  }
}
