import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { databaseFile } from '../../store/index.js';
import { eventually } from '../faults/wire.js';
import { released } from '../released/release.js';
import { BUILT_COMMAND } from '../support/command.js';
import { Pilcrow } from '../support/pilcrow.js';
import { query } from '../support/postgres.js';
import { TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';

const COUNT = 40_000;
const MORE_MESSAGES = `
  WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${COUNT})
  INSERT INTO messages (id, at, room, author, text, terms)
  SELECT 1000 + n, (SELECT at FROM head), 1, (SELECT min(author) FROM messages), 'Łódź number' || n, '#1' FROM numbers;
  UPDATE head SET seq = ${1000 + COUNT}`;

/** Fills the storage with a long history in format 1. Gives a function that asks it for one row. */
async function longHistory({ data, databaseUrl }) {
  if (databaseUrl) {
    await query(databaseUrl, readFileSync(released('postgres.sql'), 'utf8'));
    await query(databaseUrl, MORE_MESSAGES);
    return async (text) => (await query(databaseUrl, text)).rows[0];
  }
  copyFileSync(released('trivium.db'), databaseFile(data));
  const database = new Sqlite(databaseFile(data)).exec(MORE_MESSAGES);
  onTestFinished(() => database.close());
  return (text) => database.prepare(text).get();
}

test('an upgrade that is killed while it indexes goes on from there, and shows how far it is', async () => {
  const storage = await newStorage();
  const ask = await longHistory(storage);
  const env = { TRIVIUM_DATA: storage.data, TRIVIUM_DATABASE_URL: storage.databaseUrl };
  const child = spawn(BUILT_COMMAND[0], [BUILT_COMMAND[1], 'user', 'list'], { env, stdio: 'ignore' });
  const exited = once(child, 'exit');
  await eventually(async () =>
    expect(Number((await ask('SELECT through FROM reindexing')).through)).toBeGreaterThan(0),
  );
  child.kill('SIGKILL');
  await exited;

  const server = await TestServer.start(storage);
  const [, left] = /Indexing messages for search: 0 of ([\d,]+)/.exec(JSON.stringify(server.logs));
  expect(Number(left.replace(',', ''))).toBeLessThan(COUNT);
  const ada = await new Pilcrow(server).logIn('ada', 'secret');
  let found = 0;
  for (let before = '', more = true; more;) {
    const page = await ada.must('GET', `/api/search?q=lodz+number&limit=1000${before}`);
    [found, before, more] = [found + page.messages.length, `&before=${page.messages[0].id}`, page.more];
  }
  expect(found).toBe(COUNT);
  if (storage.data) expect(readdirSync(storage.data).filter((name) => name.includes('before-format'))).toEqual([]);
});
