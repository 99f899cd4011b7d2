import type { Message, MessageId } from '../core/index.js';
import type { Sql } from './database.js';

// Each root's count of replies is kept beside it, so that a page costs the same however long its threads are.

export async function countReplies(sql: Sql, added: readonly Message[]): Promise<void> {
  const ids = added.filter(({ thread }) => thread).map(({ id }) => id);
  if (ids.length > 0) await addUp(sql, 'id', ids);
}

export async function uncountReply(sql: Sql, thread: MessageId): Promise<void> {
  await sql.run(
    `UPDATE threads SET replies = replies - 1, last_reply_at =
       (SELECT at FROM messages WHERE thread = ? AND deleted_seq IS NULL ORDER BY id DESC LIMIT 1)
     WHERE root = ?`,
    thread,
    thread,
  );
}

/** Before these messages are purged: each of their replies becomes the root of what hangs from it. */
export async function cutThreads(sql: Sql, ids: readonly MessageId[]): Promise<void> {
  const { dialect } = sql;
  const orphans = await sql.all<{ id: MessageId; thread: MessageId }>(
    `SELECT id, thread FROM messages WHERE ${dialect.inList('parent')}`,
    ids,
  );
  await sql.run(`UPDATE messages SET parent = NULL, thread = NULL WHERE ${dialect.inList('parent')}`, ids);
  for (const { id } of orphans) {
    await sql.run(
      `WITH RECURSIVE replies (id) AS (
         SELECT id FROM messages WHERE parent = ?
         UNION ALL SELECT m.id FROM messages m JOIN replies ON m.parent = replies.id
       )
       UPDATE messages SET thread = ? WHERE id IN (SELECT id FROM replies)`,
      id,
      id,
    );
    await sql.run('DELETE FROM calls WHERE message = ? AND is_mention = 0', id);
  }
  const roots = [...ids, ...orphans.flatMap(({ id, thread }) => [id, thread])];
  await sql.run(`DELETE FROM threads WHERE ${dialect.inList('root')}`, roots);
  await addUp(sql, 'thread', roots);
}

function addUp(sql: Sql, column: 'id' | 'thread', ids: readonly MessageId[]): Promise<void> {
  return sql.run(
    `INSERT INTO threads SELECT thread, count(*), max(at) FROM messages
     WHERE ${sql.dialect.inList(column)} AND deleted_seq IS NULL GROUP BY thread
     ON CONFLICT (root) DO UPDATE SET replies = threads.replies + excluded.replies, last_reply_at = excluded.last_reply_at`,
    ids,
  );
}
