import type { Event } from '../core/index.js';
import type { Sql } from './database.js';
import type { StoredEvent } from './rows.js';

/** Who has reacted follows from the log, so an export need not list them. A tombstone keeps none. */
export function noteReactor(sql: Sql, { message, details }: StoredEvent): Promise<void> {
  const { emoji, user, isAdded } = details as Pick<Event<'message-reacted'>, 'emoji' | 'user' | 'isAdded'>;
  return sql.run(
    isAdded
      ? `INSERT INTO reactions SELECT id, CAST(? AS text), CAST(? AS bigint) FROM messages
         WHERE id = ? AND deleted_seq IS NULL ON CONFLICT DO NOTHING`
      : 'DELETE FROM reactions WHERE emoji = ? AND reactor = ? AND message = ?',
    ...[emoji, user, message ?? null],
  );
}
