import type { Seq, Traces, TracesQuery } from '../core/index.js';
import type { Reading } from './database.js';

/** No index knows whom an event names, so this reads through a stretch of the log. */
export async function findTraces(sql: Reading, query: TracesQuery): Promise<Traces> {
  const { user, withMessages, after, through, lookedAt, found } = query;
  const [last] = await sql.all<{ seq: Seq }>(
    'SELECT seq FROM events WHERE seq > ? ORDER BY seq LIMIT 1 OFFSET ?',
    after,
    lookedAt,
  );
  const end = Math.min(last?.seq ?? through, through);
  const rows = await sql.all<{ seq: Seq; kind: 'message' | 'event' }>(
    `SELECT id AS seq, 'message' AS kind FROM messages
     WHERE id > ? AND id <= ? AND author = ? AND (alias IS NOT NULL ${withMessages ? 'OR deleted_seq IS NULL' : ''})
     UNION ALL
     SELECT seq, 'event' FROM events e
     WHERE seq > ? AND seq <= ? AND (type IN ('records-changed', 'renamed') OR details LIKE '%"alias"%')
       AND (details LIKE ? OR details LIKE ? OR (SELECT author FROM messages WHERE id = e.message) = ?)
     ORDER BY seq LIMIT ?`,
    ...[after, end, user, after, end, `%:${user},%`, `%:${user}}%`, user, found],
  );
  const those = (wanted: string): Seq[] => rows.filter(({ kind }) => kind === wanted).map(({ seq }) => seq);
  return { messages: those('message'), events: those('event'), reached: rows[found - 1]?.seq ?? end };
}
