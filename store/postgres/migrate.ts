import type pg from 'pg';
import { messageOf, tooNew } from '../failures.js';
import { StoreSetupError } from '../setup-error.js';
import { BEGIN_WRITE, PostgresConnection } from './connection.js';
import { requireNoGateway } from './lease.js';

/** One transaction, so a failure changes nothing. It ends the connection. */
export async function migrate(client: pg.Client, migrations: readonly string[]): Promise<void> {
  try {
    const sql = new PostgresConnection(client);
    await requireUtf8(sql);
    await sql.script(`${BEGIN_WRITE}; CREATE TABLE IF NOT EXISTS migrations (version integer PRIMARY KEY)`);
    const done = (await sql.all('SELECT version FROM migrations')).length;
    if (done > migrations.length) throw tooNew(done, migrations.length);
    // A gateway checks the format only when it starts.
    if (done > 0 && done < migrations.length) await requireNoGateway(sql);
    for (const [n, migration] of migrations.entries()) {
      if (n < done) continue;
      await sql.script(`${migration}; INSERT INTO migrations VALUES (${n + 1})`).catch((cause: unknown) => {
        throw new StoreSetupError(`Could not upgrade from format ${done}: ${messageOf(cause)}. The data is unchanged.`);
      });
    }
    await sql.script(`
      DELETE FROM receipts WHERE at < now() - interval '1 day';
      DELETE FROM gateways WHERE seen_at < now() - interval '1 day';
      COMMIT`);
  } finally {
    await client.end();
  }
}

export async function requireUtf8(sql: PostgresConnection): Promise<void> {
  const [database] = await sql.all<{ encoding: string }>("SELECT current_setting('server_encoding') AS encoding");
  if (database?.encoding !== 'UTF8') throw new StoreSetupError("Create the database with ENCODING 'UTF8'.");
}
