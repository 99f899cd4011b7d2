import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openSqlite } from '../../store/index.js';
import { SqliteDatabase } from '../../store/sqlite/database.js';
import { MIGRATIONS } from '../../store/sqlite/migrations.js';
import { trivium } from '../support/command.js';
import { QUIET } from '../support/quiet.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';
import { opened, whenUnlocked } from './beside.js';
import { listenOnAll, post } from './listeners.js';
import { eventually, times } from './wire.js';

async function started() {
  const data = scratchFolder();
  return { data, file: join(data, 'trivium.db'), server: await TestServer.setUp({ data }) };
}

async function storedTexts({ admin }) {
  return (await admin.boot()).messages.map(({ body }) => body);
}

test('while another process holds the write lock, a send waits or is refused, and then all is well', async () => {
  const { server, file } = await started();
  const listeners = await listenOnAll(server, 'admin');
  const other = await whenUnlocked(opened(file), 'BEGIN IMMEDIATE');
  const refused = await server.admin.request('POST', '/api/channels/lobby', { body: 'refused' });
  expect([refused.status, refused.body]).toEqual([
    502,
    expect.stringContaining('Another process has the database locked'),
  ]);

  const waiting = post(server, ['waited']);
  expect(await storedTexts(server)).toEqual([]);
  other.exec('ROLLBACK');
  await waiting;
  await Promise.all(listeners.map((listener) => listener.hears('waited')));
  expect([...listeners.map(({ texts }) => texts()), await storedTexts(server)]).toEqual(times(4, () => ['waited']));
});

test('the write-ahead log shrinks again after 50,000 writes during a backup', async () => {
  const { server, file, data } = await started();
  const copy = join(scratchFolder(), 'backup');
  const walMiB = () => statSync(`${file}-wal`).size / 2 ** 20;
  // A real backup would be over too soon, so a reader holds its view of the database as a long one does.
  const reader = opened(file);
  reader.exec('BEGIN; SELECT * FROM head');
  const backup = trivium(['backup', copy, '--data', data]);
  for (let round = 0; round < 50; round++)
    await post(
      server,
      times(1000, (n) => `${n}`.padEnd(300)),
    );
  expect(await backup).toMatchObject({ code: 0 });
  expect(walMiB()).toBeGreaterThan(16);

  reader.exec('COMMIT');
  await eventually(() => expect(walMiB()).toBeLessThanOrEqual(16));
  expect(opened(copy).pragma('integrity_check', { simple: true })).toBe('ok');
});

test('a migration that fails leaves the data as it was, and a backup', async () => {
  const { server, data, file } = await started();
  await post(server, ['precious']);
  await server.stop();
  const migrations = [...MIGRATIONS, 'DELETE FROM events', 'DELETE FROM messages; SELECT * FROM missing'];
  await expect(openSqlite(data, QUIET, migrations)).rejects.toThrow(
    /Could not upgrade .* no such table: missing\. Its data is unchanged/,
  );
  expect(existsSync(`${file}.before-format-${migrations.length}`)).toBe(true);
  expect(await storedTexts(await server.start())).toEqual(['precious']);
});

test('a database from a newer version is refused, and not touched', async () => {
  const { server, data, file } = await started();
  await server.stop();
  await (await openSqlite(data, QUIET, [...MIGRATIONS, 'CREATE TABLE future (id INTEGER)'])).close();
  const before = readFileSync(file);
  const { code, stderr } = await trivium(['--data', data, '--http-port', '0', '--tomsg-port', '0']);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^trivium: .*Upgrade Trivium\.\n$/)]);
  expect(readFileSync(file).equals(before)).toBe(true);
});

test('a second server on one data folder is refused, and the first goes on', async () => {
  const { server, data } = await started();
  const tom = await server.tomsgAs('admin');
  expect(await trivium(['--data', data, '--http-port', '0', '--tomsg-port', '0'])).toMatchObject({
    code: 1,
    stderr: `trivium: Another Trivium is already serving ${data}. Stop it first, or use another --data.\n`,
  });
  await tom.send('lobby', 'still here');
  expect(await storedTexts(server)).toEqual(['still here']);
});

test('a newer version does not migrate under a running server', async () => {
  const { server, data } = await started();
  const migrations = [...MIGRATIONS, 'DROP TABLE calls'];
  await expect(openSqlite(data, QUIET, migrations)).rejects.toThrow(/already serving .* Stop it first/);
  await post(server, ['still here']);
  expect(await storedTexts(server)).toEqual(['still here']);
  await server.stop();
  await (await openSqlite(data, QUIET, migrations)).close();
});

test('a database that SQLite calls full says so, and the next write works', async () => {
  const data = scratchFolder();
  const database = new SqliteDatabase(data, join(data, 'trivium.db'), MIGRATIONS, QUIET);
  onTestFinished(() => database.close());
  const store = (sql) => sql.run("INSERT INTO records VALUES ('big', ?)", 'x'.repeat(100_000));
  const pages = (count) => database.write((sql) => sql.all(`PRAGMA max_page_count = ${count}`));
  await pages(1);
  await expect(database.write(store)).rejects.toMatchObject({
    code: 'unavailable',
    message: "The server's disk is full; nothing was changed, try again",
  });
  await pages(1000);
  await database.write(store);
  expect(await database.sql.all('SELECT key FROM records')).toEqual([{ key: 'big' }]);
});

test('a rewrite that fails at a stop is logged, and done at the next', async () => {
  const { server, file } = await started();
  await server.admin.must('DELETE', `/api/messages/${(await server.admin.send('lobby', 'regretted')).id}`);
  const other = await whenUnlocked(opened(file), 'BEGIN IMMEDIATE');
  await server.stop();
  expect(server.logs.at(-1).msg).toMatch(/^Could not rewrite the database \(database is locked\)/);
  other.exec('COMMIT');
  await (await server.start()).stop();
  expect(other.prepare('SELECT is_due FROM erasure').pluck().get()).toBe(0);
});
