import type { CallsQuery, Found, Message, RoomId, Unread } from '../core/index.js';
import type { Clause, Reading, Sql } from './database.js';

// Whom messages call on. `calls` has a row for each person who is mentioned or replied to, and `room_calls` one for each
// `@room` or `@here`, so that a call on ten thousand is one write. No query reads more for a longer history.

/** How many of a room's `room_calls` are looked through for those that reach one person. */
const ROOM_CALLS_LOOKED_AT = 200;

export async function noteCalls(sql: Sql, messages: readonly Message[]): Promise<void> {
  const mentions = messages.flatMap(({ id, room, author, mentions }) =>
    mentions.filter((user) => user !== author).map((user) => [user, room, id, author, 1]),
  );
  await sql.insert('calls', ['called', 'room', 'message', 'author', 'is_mention'], mentions);
  const replies = messages.filter(({ parent, deleted }) => parent && !deleted).map(({ id }) => id);
  if (replies.length === 0) return;
  await sql.run(
    `INSERT INTO calls SELECT p.author, m.room, m.id, m.author, 0 FROM messages m JOIN messages p ON p.id = m.parent
     WHERE ${sql.dialect.inList('m.id')} AND p.author <> m.author ON CONFLICT DO NOTHING`,
    replies,
  );
}

export function noteRoomCalls(sql: Sql, messages: readonly Message[]): Promise<void> {
  const rows = messages.flatMap(({ id, room, author, callsAll, online = [] }) =>
    callsAll ? [[room, id, author, callsAll === 'here' ? `,${online.join()},` : null]] : [],
  );
  return sql.insert('room_calls', ['room', 'message', 'author', 'online'], rows);
}

export async function countUnread(sql: Reading, query: CallsQuery): Promise<Map<RoomId, Unread>> {
  const { user, blocked, markers, before, limit } = query;
  const lookedAt = 10 * limit;
  const count = ([select, ...parameters]: Clause): Clause => [
    `(SELECT count(*) FROM (${select} LIMIT ?) AS counted)`,
    ...parameters,
    limit,
  ];
  const messages: Clause = [
    `SELECT 1 FROM (
       SELECT author, deleted_seq FROM messages m
       WHERE m.room = marker.room AND m.id > marker.seq AND m.id < ? ORDER BY m.id DESC LIMIT ?
     ) AS newest WHERE author <> ? AND deleted_seq IS NULL`,
    ...[before, lookedAt, user],
  ];
  const calls: Clause = [
    `SELECT message FROM (
       SELECT message, author, is_mention FROM calls c
       WHERE c.called = ? AND c.room = marker.room AND c.message > marker.seq AND c.message < ?
       ORDER BY c.message DESC LIMIT ?
     ) AS newest WHERE NOT (${sql.dialect.inList('author')})`,
    ...[user, before, lookedAt, blocked],
  ];
  const rows = await sql.all<Unread & { room: RoomId }>(
    ...clause`SELECT marker.room, ${count(messages)} AS messages, ${count(clause`${calls} AND is_mention = 1`)} AS mentions,
      ${count(clause`${calls} UNION ${roomCalls(sql, query)}`)} AS calls
      FROM (${[sql.dialect.markers, JSON.stringify(markers)]}) AS marker`,
  );
  return new Map(rows.map(({ room, ...unread }) => [room, unread]));
}

export function findCalls(sql: Reading, query: CallsQuery): Promise<Found[]> {
  const { user, blocked, markers, before, limit } = query;
  const { dialect } = sql;
  const personal: Clause = [
    `SELECT message FROM calls WHERE called = ? AND message < ?
       AND ${dialect.inList('room + 0')} AND NOT (${dialect.inList('author')}) ORDER BY message DESC LIMIT ?`,
    ...[user, before, markers.map(({ room }) => room), blocked, limit],
  ];
  const [inOneRoom, ...parameters] = roomCalls(sql, query);
  const inAllRooms: Clause = [dialect.forEachMarker(inOneRoom), JSON.stringify(markers), ...parameters];
  return sql.all<Found>(
    ...clause`SELECT message AS seq, (SELECT octet_length(text) FROM messages WHERE id = message) AS bytes FROM (
      SELECT message FROM (${personal}) AS personal UNION ${inAllRooms} ORDER BY message DESC LIMIT ${['?', limit]}
    ) AS newest ORDER BY message DESC`,
  );
}

/** Those of the room of `marker` that reach the user. */
function roomCalls({ dialect }: Reading, { user, blocked, before }: CallsQuery): Clause {
  return [
    `SELECT message FROM (
       SELECT message, author, (online IS NULL OR online LIKE ?) AS reaches FROM room_calls r
       WHERE r.room = marker.room AND r.message > marker.seq AND r.message < ? AND NOT marker.is_muted
       ORDER BY r.message DESC LIMIT ${ROOM_CALLS_LOOKED_AT}
     ) AS newest WHERE reaches AND NOT (${dialect.inList('author')})`,
    `%,${user},%`,
    before,
    [user, ...blocked],
  ];
}

/** Puts clauses together, with their parameters in order. */
function clause(texts: TemplateStringsArray, ...parts: Clause[]): Clause {
  return [
    texts.map((text, n) => text + (parts[n]?.[0] ?? '')).join(''),
    ...parts.flatMap(([, ...parameters]) => parameters),
  ];
}
