import type { CallsQuery, Found, Message, RoomId, Unread } from '../core/index.js';
import type { Clause, Reading, Sql } from './database.js';

// Whom messages call on. `calls` has a row for each person who is mentioned or replied to, and `room_calls` one for each
// `@room` or `@here`, so that a call on ten thousand is one write. A query reads the newest few of each of the
// person's rooms, and besides those only what they or someone whom they blocked wrote.

/** An `@here` lists whom it reached, which may be thousands, so only this many are looked through. */
const HERE_LOOKED_AT = 100;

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
  const { user, markers, before, limit } = query;
  const lookedAt = 10 * limit;
  const count = (select: Clause): Clause => clause`(SELECT count(*) FROM (${select} LIMIT ${['?', limit]}) AS counted)`;
  const messages = clause`SELECT 1 FROM (
       SELECT id, author, deleted_seq FROM messages m
       WHERE m.room = marker.room AND m.id > marker.seq AND m.id < ${['?', before]}
       ORDER BY m.id DESC LIMIT ${['?', lookedAt]}
     ) AS newest WHERE author <> ${['?', user]} AND deleted_seq IS NULL AND ${isWanted(sql, query, 'newest.id')}`;
  const mentions = clause`${personal(sql, { ...query, limit: lookedAt })} WHERE is_mention = 1`;
  const calls = clause`${lasting(sql, query)} UNION SELECT message FROM here WHERE here.room = marker.room`;
  const rows = await sql.all<Unread & { room: RoomId }>(
    ...clause`${withHere(sql, query)}
      SELECT marker.room, ${count(messages)} AS messages, ${count(mentions)} AS mentions, ${count(calls)} AS calls
      FROM (${[sql.dialect.markers, JSON.stringify(markers)]}) AS marker`,
  );
  return new Map(rows.map(({ room, ...unread }) => [room, unread]));
}

export function findCalls(sql: Reading, query: CallsQuery): Promise<Found[]> {
  return sql.all<Found>(
    ...clause`${withHere(sql, query)}
      SELECT message AS seq, (SELECT octet_length(text) FROM messages WHERE id = message) AS bytes FROM (
        ${inEachRoom(sql, query, lasting(sql, query))} UNION SELECT message FROM here
        ORDER BY message DESC LIMIT ${['?', query.limit]}
      ) AS newest ORDER BY message DESC`,
  );
}

/** The newest mentions and replies in the room of `marker`. */
function personal(sql: Reading, query: CallsQuery): Clause {
  const { user, blocked, before, limit } = query;
  return clause`SELECT message FROM (
       SELECT message, is_mention FROM calls c
       WHERE c.called = ${['?', user]} AND c.room = marker.room AND c.message > marker.seq AND c.message < ${['?', before]}
         AND NOT (${[sql.dialect.inList('author'), blocked]}) AND ${isWanted(sql, query, 'c.message')}
       ORDER BY c.message DESC LIMIT ${['?', limit]}
     ) AS newest`;
}

function isWanted({ dialect }: Reading, { only, except = [] }: CallsQuery, column: string): Clause {
  if (only) return [dialect.inList(column), only];
  return except.length > 0 ? [`NOT (${dialect.inList(column)})`, except] : ['TRUE'];
}

/** Those, and its newest `@room`. */
function lasting(sql: Reading, query: CallsQuery): Clause {
  const { user, blocked, before, limit } = query;
  const others: Clause = [`r.message < ? AND NOT (${sql.dialect.inList('author')})`, before, [user, ...blocked]];
  const lastingCalls = clause`online IS NULL AND ${others} AND ${isWanted(sql, query, 'r.message')}`;
  return clause`${personal(sql, query)} UNION ${roomCalls(lastingCalls, limit)}`;
}

/** Defines `here`: of the newest `@here` in all the rooms, those that reached the user. */
function withHere(sql: Reading, query: CallsQuery): Clause {
  const { user, blocked, before } = query;
  const newest = inEachRoom(sql, query, roomCalls(['online IS NOT NULL'], HERE_LOOKED_AT));
  const reached: Clause = [
    `message < ? AND online LIKE ? AND NOT (${sql.dialect.inList('author')})`,
    ...[before, `%,${user},%`, [user, ...blocked]],
  ];
  return clause`WITH here AS MATERIALIZED (
    SELECT room, message FROM room_calls
    WHERE message IN (${newest} ORDER BY message DESC LIMIT ${['?', HERE_LOOKED_AT]}) AND ${reached}
      AND ${isWanted(sql, query, 'message')})`;
}

function roomCalls(condition: Clause, limit: number): Clause {
  return clause`SELECT message FROM (
    SELECT message FROM room_calls r WHERE r.room = marker.room AND r.message > marker.seq AND NOT marker.is_muted
      AND ${condition} ORDER BY r.message DESC LIMIT ${['?', limit]}
  ) AS newest`;
}

function inEachRoom({ dialect }: Reading, { markers }: CallsQuery, [select, ...parameters]: Clause): Clause {
  return [dialect.forEachMarker(select), JSON.stringify(markers), ...parameters];
}

/** Puts clauses together, with their parameters in order. */
function clause(texts: TemplateStringsArray, ...parts: Clause[]): Clause {
  return [
    texts.map((text, n) => text + (parts[n]?.[0] ?? '')).join(''),
    ...parts.flatMap(([, ...parameters]) => parameters),
  ];
}
