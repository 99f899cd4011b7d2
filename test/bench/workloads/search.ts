import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import pg from 'pg';
import { databaseFile } from '../../../store/index.js';
import { released } from '../../released/release.js';
import { BUILT_COMMAND } from '../../support/command.js';
import { createDatabase, query } from '../../support/postgres.js';
import { median } from '../figures.js';
import { startTrivium } from '../peers/trivium.js';
import { residentKiB } from '../stage.js';
import { newText, word } from '../texts.js';
import { waitsDuring } from './disturbances.js';
import { list, roomName } from './rooms.js';

const AT_ONCE = 10_000;
const READING_MS = 2000;

const search = (words) => `/search?q=${encodeURIComponent(words)}`;

export const HARD_READS = {
  'one letter': search('k'),
  'eight common beginnings': search('k l m n s t r p'),
  'a word that is nowhere': search('zebra'),
  'a rare phrase of common words': search(`"${[1, 2, 1, 2, 1, 2, 1].map(word).join(' ')}"`),
  '15 groups of 64 dots': search(list(15, () => '.'.repeat(64)).join(' ')),
  'a filter that nothing meets': search('before:2000-01-01'),
  'the inbox': '/inbox?limit=100',
  'the longest page': `/channels/${roomName(7)}/messages?limit=1000`,
  "the web client's boot": '/boot?extended=true&recent=0&users=200',
  'a boot of 100,000 messages': '/boot',
};

/** Bystanders chat while someone asks the same several times running. */
export async function readingHard(stage, history, path) {
  const server = await startTrivium(stage, history);
  const times = [];
  const waits = await waitsDuring(stage, server, history.people.slice(-2), async () => {
    for (const end = performance.now() + READING_MS; performance.now() < end;) {
      const began = performance.now();
      const response = await fetch(`${server.url}/api${path}`, {
        headers: { cookie: `identity=${history.people[1].token}` },
      });
      await response.body.pipeTo(new WritableStream());
      if (!response.ok && !path.includes('...')) throw new Error(`${path}: ${response.status}`);
      times.push(performance.now() - began);
    }
  });
  return { 'a read ms': median(times), 'longest wait ms': waits['longest wait ms'] };
}

/** A database in format 1, with this many messages in its index. */
async function oldHistory(stage, count, postgres) {
  const rows = (from) => list(AT_ONCE, (n) => ({ id: 1000 + from + n, text: newText() }));
  const fill = (source) => `
    INSERT INTO messages (id, at, room, author, text, terms)
    SELECT id, (SELECT at FROM head), 1, 3, text, '#1 ' || substr(text, 3) FROM ${source}`;
  const finish = `UPDATE head SET seq = ${1000 + count}`;
  if (postgres) {
    const databaseUrl = await createDatabase(postgres.url);
    await query(databaseUrl, readFileSync(released('postgres.sql'), 'utf8'));
    const client = await new pg.Client(databaseUrl).connect();
    for (let n = 0; n < count; n += AT_ONCE)
      await client.query(fill('json_to_recordset($1) AS given (id bigint, text text)'), [JSON.stringify(rows(n))]);
    await client.query(`${finish}; ANALYZE`).finally(() => client.end());
    return { TRIVIUM_DATABASE_URL: databaseUrl };
  }
  const data = stage.folder();
  copyFileSync(released('trivium.db'), databaseFile(data));
  const database = new Sqlite(databaseFile(data));
  const insert = database.prepare(fill("(SELECT value ->> 'id' AS id, value ->> 'text' AS text FROM json_each(?))"));
  for (let n = 0; n < count; n += AT_ONCE) insert.run(JSON.stringify(rows(n)));
  database.exec(`${finish}; INSERT INTO message_search (message_search) VALUES ('rebuild')`).close();
  return { TRIVIUM_DATA: data };
}

/** The first command on a database of format 1. */
export async function upgrading(stage, count, postgres) {
  const env = await oldHistory(stage, count, postgres);
  const started = performance.now();
  const child = spawn(BUILT_COMMAND[0], [BUILT_COMMAND[1], 'user', 'list'], { env, stdio: 'ignore' });
  stage.atEnd(() => child.kill('SIGKILL'));
  let most = 0;
  const watch = setInterval(() => (most = Math.max(most, residentKiB(child.pid))), 100);
  const [code] = await once(child, 'exit').finally(() => clearInterval(watch));
  if (code !== 0) throw new Error('The upgrade failed');
  return { 'upgrade s': (performance.now() - started) / 1000, 'most memory MiB': most / 1024 };
}
