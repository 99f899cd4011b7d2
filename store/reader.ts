import {
  ABOUT_MESSAGES,
  type CallsQuery,
  type Event,
  type EventQuery,
  type EventType,
  type FileId,
  type Found,
  type FoundMessage,
  type Message,
  type MessageId,
  type MessageQuery,
  type Micros,
  QUOTED_LENGTH,
  type Range,
  type RoomId,
  type SearchQuery,
  type SearchStep,
  type Seq,
  type Stamp,
  type StoredFile,
  type StoreReader,
  type Traces,
  type TracesQuery,
  type Unread,
  type UserId,
} from '../core/index.js';
import { countUnread, findCalls } from './calls.js';
import type { Clause, Reading } from './database.js';
import { findFiles, storageUsed } from './files.js';
import {
  EVENT_COLUMNS,
  type EventRow,
  fromEventRow,
  MESSAGE_COLUMNS,
  type MessageRow,
  toEvent,
  toMessage,
  toOnline,
} from './rows.js';
import { indexQuery, SELECT_CANDIDATES, startOfStretch } from './search-index.js';
import { findTraces } from './traces.js';

const SELECT_MESSAGES = `
  SELECT ${MESSAGE_COLUMNS.join(', ')}, replies, last_reply_at,
    (SELECT p.author FROM messages p WHERE p.id = messages.parent) AS parent_author,
    (SELECT substr(p.text, 1, ${QUOTED_LENGTH}) FROM messages p WHERE p.id = messages.parent) AS quoted
  FROM messages LEFT JOIN threads ON root = id`;
export const SELECT_EVENTS = `SELECT ${EVENT_COLUMNS.join(', ')} FROM events`;

/** The store's reads, in SQL that both databases take. */
export class Reader<Access extends Reading = Reading> implements StoreReader {
  constructor(protected readonly sql: Access) {}

  async head(): Promise<Stamp> {
    const [head] = await this.sql.lookUp<Stamp>('SELECT seq, at FROM head');
    return head ?? { seq: 0, at: 0 };
  }

  async findEvents({ messagesIn, ...query }: EventQuery): Promise<Found[]> {
    const where: Clause[] = query.room === undefined ? [] : [['e.room = ?', query.room]];
    if (!messagesIn) return this.#findEvents(query, where);

    // Each half has an index of its own, so the messages of other rooms cost nothing.
    const { types, from, limit } = query;
    const inRooms: Clause = [this.inList('e.room'), messagesIn];
    const found = [
      ...(await this.#findEvents({ ...query, types: types.filter(isAboutMessage) }, [...where, inRooms])),
      ...(await this.#findEvents({ ...query, types: types.filter((type) => !isAboutMessage(type)) }, where)),
    ];
    return found.sort((a, b) => (from === 'oldest' ? a.seq - b.seq : b.seq - a.seq)).slice(0, limit);
  }

  async findMessages(query: MessageQuery): Promise<FoundMessage[]> {
    const { room, ids, deleted, thread, notBy, datedBefore } = query;
    const where: Clause[] = [];
    if (room !== undefined) where.push(['room = ?', room]);
    if (ids) where.push([this.inList('id'), ids]);
    if (deleted !== undefined) where.push([`deleted_seq IS ${deleted ? 'NOT NULL' : 'NULL'}`]);
    if (thread !== undefined) where.push(thread === 'roots' ? ['thread IS NULL'] : ['thread = ?', thread]);
    if (notBy !== undefined) where.push(['author <> ?', notBy]);
    if (datedBefore !== undefined) where.push(['at < ?', datedBefore]);
    const select = `SELECT id AS seq, octet_length(text) + coalesce(octet_length(extras), 0) AS bytes,
      deleted_seq AS deletion FROM messages`;
    const rows = await this.#find<Found & { deletion: Seq | null }>(select, where, 'id', query);
    return rows.map(({ seq, bytes, deletion }) => ({ seq, bytes, deletion: deletion ?? undefined }));
  }

  /** Looks in one stretch of the sequence. */
  async search({ rooms, keys, authors, hasFile, dated, before, limit }: SearchQuery): Promise<SearchStep> {
    const room = rooms.length === 1 ? rooms[0] : undefined;
    const [newest] = await this.findMessages({ room, before, from: 'newest', limit: 1 });
    if (!newest) return { found: [], before: 0 };
    const [select, ...parameters] =
      keys.length > 0
        ? this.sql.dialect.candidates(indexQuery(newest.seq, keys, rooms))
        : [
            `${SELECT_CANDIDATES} WHERE id BETWEEN ? AND ? AND deleted_seq IS NULL`,
            startOfStretch(newest.seq),
            newest.seq,
          ];
    const where: Clause[] = [
      [this.inList('room'), rooms],
      ['at >= ? AND at < ?', dated.from, dated.before],
    ];
    if (authors.length > 0) where.push([this.inList('author'), authors]);
    if (hasFile) where.push(['files IS NOT NULL']);
    const candidates: Clause = [`SELECT seq, bytes FROM (${select}) AS candidates`, ...parameters];
    const found = await this.#find<Found>(candidates, where, 'seq', { before, from: 'newest', limit });
    return { found, before: found[limit - 1]?.seq ?? startOfStretch(newest.seq) };
  }

  async events(seqs: readonly Seq[]): Promise<Event[]> {
    if (seqs.length === 0) return [];
    const rows = await this.sql.all<EventRow>(`${SELECT_EVENTS} WHERE ${this.inList('seq')} ORDER BY seq`, seqs);
    // Read second, so that a deletion in between leaves no text: a tombstone overrules every older wording.
    const messages = await this.messages(rows.flatMap(({ message }) => message ?? []));
    const byId = new Map(messages.map((message) => [message.id, message]));
    return rows.map(fromEventRow).flatMap((event) => {
      if (event.message === undefined) return toEvent(event, undefined);
      const message = byId.get(event.message);
      return message ? toEvent(message.deleted ? { ...event, wording: undefined } : event, message) : [];
    });
  }

  async messages(ids: readonly Seq[]): Promise<Message[]> {
    const [first, second] = ids;
    if (first === undefined) return [];
    if (second === undefined) return this.#message('WHERE id = ?', first);
    return this.#messages(`WHERE ${this.inList('id')} ORDER BY id`, ids);
  }

  async messageWithKey(author: UserId, room: RoomId, key: string): Promise<Message | undefined> {
    return (await this.#message('WHERE author = ? AND room = ? AND send_key = ?', author, room, key))[0];
  }

  unread(query: CallsQuery): Promise<Map<RoomId, Unread>> {
    return countUnread(this.sql, query);
  }

  findCalls(query: CallsQuery): Promise<Found[]> {
    return findCalls(this.sql, query);
  }

  findNotices(room: RoomId, range: Range): Promise<Found[]> {
    // Word for word what the partial index says.
    const isNotice: Clause = ["type IN ('room-gained', 'room-lost', 'room-changed')"];
    return this.#find('SELECT seq, 0 AS bytes FROM events', [['room = ?', room], isNotice], 'seq', range);
  }

  async calledHere(message: MessageId): Promise<UserId[]> {
    const [row] = await this.sql.all<{ online: string | null }>(
      'SELECT online FROM room_calls WHERE message = ?',
      message,
    );
    return toOnline(row?.online) ?? [];
  }

  authors(room: RoomId, after: Seq, limit: number): ReturnType<StoreReader['authors']> {
    return this.sql.all(
      `SELECT author, count(*) AS messages, max(id) AS last
       FROM (SELECT id, author FROM messages WHERE room = ? AND id > ? ORDER BY id LIMIT ?) AS next GROUP BY author`,
      ...[room, after, limit],
    );
  }

  files(ids: readonly FileId[]): Promise<StoredFile[]> {
    return findFiles(this.sql, `WHERE ${this.inList('id')}`, ids);
  }

  filesIn(state: StoredFile['state'], before: Micros, limit: number): Promise<StoredFile[]> {
    return findFiles(this.sql, 'WHERE state = ? AND at < ? ORDER BY at LIMIT ?', state, before, limit);
  }

  uploadsOf(owner: UserId): Promise<StoredFile[]> {
    return findFiles(this.sql, "WHERE owner = ? AND state IN ('coming', 'unsent') ORDER BY at, id", owner);
  }

  async unsentFilesOf(owner: UserId): Promise<FileId[]> {
    return (await findFiles(this.sql, "WHERE owner = ? AND state = 'unsent'", owner)).map(({ id }) => id);
  }

  findTraces(query: TracesQuery): Promise<Traces> {
    return findTraces(this.sql, query);
  }

  storageUsed(owner: UserId): ReturnType<StoreReader['storageUsed']> {
    return storageUsed(this.sql, owner);
  }

  async reactors(message: MessageId, emoji: string, after: Seq, limit: number): Promise<UserId[]> {
    const rows = await this.sql.all<{ reactor: UserId }>(
      'SELECT reactor FROM reactions WHERE message = ? AND emoji = ? AND reactor > ? ORDER BY reactor LIMIT ?',
      ...[message, emoji, after, limit],
    );
    return rows.map(({ reactor }) => reactor);
  }

  oldestTombstones(limit: number, misdatedFrom: Micros): Promise<Message[]> {
    const due = 'WHERE deleted_seq IS NOT NULL AND deleted_at < ? ORDER BY deleted_seq LIMIT ?';
    return this.#messages(due, misdatedFrom, limit);
  }

  protected inList(column: string): string {
    return this.sql.dialect.inList(column);
  }

  async #findEvents(query: EventQuery, conditions: Clause[]): Promise<Found[]> {
    const { types } = query;
    if (types.length === 0) return [];
    const where: Clause[] = [...conditions, [`e.type IN (${types.map(() => '?').join(', ')})`, ...types]];
    // Says what the partial index on types needs to hear.
    if (!types.some(isAboutMessage)) where.push(['e.message IS NULL']);
    return this.#find(
      `SELECT e.seq, coalesce(octet_length(e.old_text), 0) + coalesce(octet_length(m.text), 0)
         + coalesce(octet_length(m.extras), 0) AS bytes
       FROM events e LEFT JOIN messages m ON m.id = e.message`,
      where,
      'e.seq',
      query,
    );
  }

  async #message(...[rest, ...parameters]: Clause): Promise<Message[]> {
    return (await this.sql.lookUp<MessageRow>(`${SELECT_MESSAGES} ${rest}`, ...parameters)).map(toMessage);
  }

  async #messages(...[rest, ...parameters]: Clause): Promise<Message[]> {
    return (await this.sql.all<MessageRow>(`${SELECT_MESSAGES} ${rest}`, ...parameters)).map(toMessage);
  }

  #find<Row>(source: string | Clause, conditions: Clause[], column: string, range: Range): Promise<Row[]> {
    const [select, ...given] = typeof source === 'string' ? [source] : source;
    const { after = 0, before = Number.MAX_SAFE_INTEGER, from, limit } = range;
    const where: Clause[] = [...conditions, [`${column} > ? AND ${column} < ?`, after, before]];
    return this.sql.all<Row>(
      `${select} WHERE ${where.map(([text]) => text).join(' AND ')}
       ORDER BY ${column} ${from === 'newest' ? 'DESC' : 'ASC'} LIMIT ?`,
      ...given,
      ...where.flatMap(([, ...parameters]) => parameters),
      limit,
    );
  }
}

function isAboutMessage(type: EventType): boolean {
  return ABOUT_MESSAGES.some((other) => other === type);
}
