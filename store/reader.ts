import {
  type Event,
  type EventQuery,
  type EventType,
  type Found,
  type FoundMessage,
  type Message,
  MESSAGE_EVENTS,
  type MessageQuery,
  type Micros,
  type Range,
  type RoomId,
  type SearchQuery,
  type SearchStep,
  type Seq,
  type Stamp,
  type StoreReader,
  type Unread,
  type UnreadQuery,
  type UserId,
} from '../core/index.js';
import type { Clause, Reading } from './database.js';
import {
  EVENT_COLUMNS,
  type EventRow,
  fromEventRow,
  MESSAGE_COLUMNS,
  type MessageRow,
  toEvent,
  toMessage,
} from './rows.js';
import { indexQuery, startOfStretch } from './search-index.js';

export const SELECT_MESSAGES = `SELECT ${MESSAGE_COLUMNS.join(', ')} FROM messages`;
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
    const { room, deleted, thread, notBy, datedBefore } = query;
    const where: Clause[] = [];
    if (room !== undefined) where.push(['room = ?', room]);
    if (deleted !== undefined) where.push([`deleted_seq IS ${deleted ? 'NOT NULL' : 'NULL'}`]);
    if (thread !== undefined) where.push(thread === 'roots' ? ['thread IS NULL'] : ['thread = ?', thread]);
    if (notBy !== undefined) where.push(['author <> ?', notBy]);
    if (datedBefore !== undefined) where.push(['at < ?', datedBefore]);
    const select = 'SELECT id AS seq, octet_length(text) AS bytes, deleted_seq AS deletion FROM messages';
    const rows = await this.#find<Found & { deletion: Seq | null }>(select, where, 'id', query);
    return rows.map(({ seq, bytes, deletion }) => ({ seq, bytes, deletion: deletion ?? undefined }));
  }

  /** Looks in one stretch of the sequence. */
  async search({ rooms, keys, before, limit }: SearchQuery): Promise<SearchStep> {
    const room = rooms.length === 1 ? rooms[0] : undefined;
    const [newest] = await this.findMessages({ room, before, from: 'newest', limit: 1 });
    if (!newest) return { found: [], before: 0 };
    const [select, ...parameters] = this.sql.dialect.candidates(indexQuery(newest.seq, keys, rooms));
    const found = await this.sql.all<Found>(
      `SELECT seq, bytes FROM (${select}) AS candidates WHERE seq < ? AND ${this.inList('room')} ORDER BY seq DESC LIMIT ?`,
      ...[...parameters, before, rooms, limit],
    );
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

  async unread({ user, markers, before, limit }: UnreadQuery): Promise<Map<RoomId, Unread>> {
    const rows = await this.sql.all<Unread & { room: RoomId }>(
      `SELECT marker.room,
         (SELECT count(*) FROM (
            SELECT 1 FROM (
              SELECT author, deleted_seq FROM messages m
              WHERE m.room = marker.room AND m.id > marker.seq AND m.id < ? ORDER BY m.id DESC LIMIT ?
            ) AS newest WHERE author <> ? AND deleted_seq IS NULL LIMIT ?
          ) AS unread) AS messages,
         (SELECT count(*) FROM (
            SELECT 1 FROM mentions n
            WHERE n.room = marker.room AND n.message > marker.seq AND n.message < ? AND n.mentioned = ? LIMIT ?
          ) AS unread) AS mentions
       FROM (${this.sql.dialect.markers}) AS marker`,
      ...[before, 10 * limit, user, limit],
      ...[before, user, limit],
      JSON.stringify(markers),
    );
    return new Map(rows.map(({ room, messages, mentions }) => [room, { messages, mentions }]));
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
      `SELECT e.seq, coalesce(octet_length(e.old_text), 0) + coalesce(octet_length(m.text), 0) AS bytes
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

  #find<Row>(select: string, conditions: Clause[], column: string, range: Range): Promise<Row[]> {
    const { after = 0, before = Number.MAX_SAFE_INTEGER, from, limit } = range;
    const where: Clause[] = [...conditions, [`${column} > ? AND ${column} < ?`, after, before]];
    return this.sql.all<Row>(
      `${select} WHERE ${where.map(([text]) => text).join(' AND ')}
       ORDER BY ${column} ${from === 'newest' ? 'DESC' : 'ASC'} LIMIT ?`,
      ...where.flatMap(([, ...parameters]) => parameters),
      limit,
    );
  }
}

function isAboutMessage(type: EventType): boolean {
  return MESSAGE_EVENTS.some((other) => other === type);
}
