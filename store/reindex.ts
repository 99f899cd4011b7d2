import { paginate, type Seq } from '../core/index.js';
import { type Database, type Reading, type Sql, type StoreLog } from './database.js';
import { Reader } from './reader.js';
import { termsValue } from './search-index.js';

const STEP = { pageMessages: 2000, pageBytes: 1024 * 1024 };
const REPORT_EVERY_MS = 2000;

/**
 * Indexes the messages again, if a migration has asked for that by a row in `reindexing`. Each step commits with its
 * place, so any process can go on from where another was killed.
 */
export async function reindex(database: Database, log: StoreLog): Promise<void> {
  const from = await placeOf(database.sql);
  if (from === undefined) return;
  const [{ total } = { total: 0 }] = await database.sql.all<{ total: number }>(
    'SELECT count(*) AS total FROM messages WHERE id > ?',
    from,
  );
  const progress = { done: 0, isOver: false };
  for (let reportedAt = -Infinity; !progress.isOver;) {
    if (performance.now() - reportedAt >= REPORT_EVERY_MS) {
      log.info(`Indexing messages for search: ${format(progress.done)} of ${format(total)}. It is safe to interrupt`);
      reportedAt = performance.now();
    }
    await database.write(async (sql) => {
      const count = await step(sql);
      progress.done += count;
      progress.isOver = count === 0;
    });
    // Lets a signal be heard.
    await new Promise(setImmediate);
  }
  log.info(`Indexed ${format(progress.done)} messages for search`);
}

function format(count: number): string {
  return count.toLocaleString('en');
}

async function placeOf(sql: Reading): Promise<Seq | undefined> {
  return (await sql.all<{ through: Seq }>('SELECT through FROM reindexing'))[0]?.through;
}

async function step(sql: Sql): Promise<number> {
  const after = await placeOf(sql);
  if (after === undefined) return 0;
  const reader = new Reader(sql);
  const [ids = []] = paginate(await reader.findMessages({ after, from: 'oldest', limit: STEP.pageMessages }), STEP);
  const live = (await reader.messages(ids)).filter(({ deleted }) => !deleted);
  const liveIds = live.map(({ id }) => id);
  await sql.dialect.setTerms(sql, liveIds, live.map(termsValue));
  await sql.dialect.index(sql, liveIds);
  const through = ids.at(-1);
  await (through === undefined
    ? sql.run('DELETE FROM reindexing')
    : sql.run('UPDATE reindexing SET through = ?', through));
  return ids.length;
}
