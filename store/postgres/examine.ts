import { type StoreLog } from '../database.js';
import { type Examination, examineContents } from '../examination.js';
import { tooNew } from '../failures.js';
import { PostgresConnection } from './connection.js';
import { Dialer } from './dialer.js';
import { requireUtf8 } from './migrate.js';
import { MIGRATIONS } from './migrations.js';
import { cannotUse } from './remedies.js';
import { RowShelf } from './shelf.js';
import { targetOf } from './url.js';

interface About {
  bytes: number;
  isDurable: boolean;
  now: number;
  isOurs: boolean;
}

const ABOUT = `
  SELECT pg_database_size(current_database()) AS bytes, current_setting('fsync') = 'on' AS "isDurable",
    (extract(epoch FROM clock_timestamp()) * 1000)::bigint AS now, to_regclass('migrations') IS NOT NULL AS "isOurs"`;

/** PostgreSQL looks after its own pages, so this reads only what lies on them. */
export async function examinePostgres(url: string, log: StoreLog): Promise<Examination> {
  const client = await new Dialer(targetOf(url, log)).connect().catch(cannotUse);
  try {
    const sql = new PostgresConnection(client);
    await requireUtf8(sql);
    await sql.script('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const [{ bytes = 0, isDurable = true, now = 0, isOurs = false } = {}] = await sql.all<Partial<About>>(ABOUT);
    const server = { aheadMs: now - Date.now(), isDurable };
    const format = isOurs ? (await sql.all('SELECT version FROM migrations')).length : 0;
    if (format > MIGRATIONS.length) throw tooNew(format, MIGRATIONS.length);
    const contents = await examineContents(sql, new RowShelf(sql), format);
    return { ...contents, format, latestFormat: MIGRATIONS.length, bytes, server };
  } catch (error) {
    return cannotUse(error);
  } finally {
    await client.end();
  }
}
