import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { databaseFile } from '../../store/index.js';
import { MIGRATIONS } from '../../store/sqlite/migrations.js';
import { fillWithEverything } from '../operator/conversation.js';
import { trivium } from '../support/command.js';
import { Pilcrow } from '../support/pilcrow.js';
import { Postgres } from '../support/postgres.js';
import { PASSWORD, TestServer } from '../support/server.js';

// Writes the fixtures of a new format: node .scripts/run.js test/formats/freeze.ts
// All three hold the same conversation, caught in the middle, as a crash would leave it.

const fixture = join(import.meta.dirname, String(MIGRATIONS.length));
mkdirSync(fixture);
const data = mkdtempSync(join(tmpdir(), 'trivium-freeze-'));
const postgres = await Postgres.create();

async function must(...args) {
  const { code, stderr } = await trivium(args);
  if (code !== 0) throw new Error(stderr);
}

try {
  const server = await new TestServer({ data, httpPort: 0, tomsgPort: 0, idleAfter: '1w' }).start();
  server.admin = new Pilcrow(server);
  await server.admin.must('POST', '/api/setup', { name: 'admin', password: PASSWORD });
  const secrets = await fillWithEverything(server);
  const seen = { now: server.clock.now(), secrets, boot: await server.admin.boot('?extended=true') };
  writeFileSync(join(fixture, 'seen.json'), JSON.stringify(seen));
  await must('export', join(fixture, 'export.jsonl'), '--data', data);
  for (const suffix of ['', '-wal']) copyFileSync(databaseFile(data) + suffix, join(data, `copy.db${suffix}`));
  await server.stop();
  // Opening the copy folds its log into it.
  new Sqlite(join(data, 'copy.db')).exec('PRAGMA wal_checkpoint(TRUNCATE)').close();
  copyFileSync(join(data, 'copy.db'), join(fixture, 'sqlite.db'));

  await must('import', join(fixture, 'export.jsonl'), '--database-url', postgres.url);
  writeFileSync(join(fixture, 'postgres.sql'), postgres.dump());
} finally {
  await postgres.destroy();
  rmSync(data, { recursive: true });
}
