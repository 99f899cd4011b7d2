import { copyFileSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { DAY } from '../../core/index.js';
import { databaseFile } from '../../store/index.js';
import { MIGRATIONS } from '../../store/sqlite/migrations.js';
import { fillWithEverything } from '../operator/conversation.js';
import { trivium } from '../support/command.js';
import { Forst } from '../support/forst.js';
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

/** `released.test.ts` names any field that is still missing. */
async function addRareFields(server, { botToken }) {
  const { core, admin, clock } = server;
  await core.singleSignOn.setPolicy('https://id.invalid', false);
  await core.singleSignOn.setPolicy(undefined, true);
  await (
    await (await Forst.connect(server)).start('auth-session-id')
  ).must('login', { name: 'gus', password: PASSWORD });

  const room = 'attic';
  await admin.must('POST', '/api/channels', { name: room, access: 'open' });
  const bot = await server.forstAsBot(botToken, room);
  await bot.must('local-display-name', { room, localDisplayName: 'Tock' });
  const { id: messageId } = await bot.send(room, 'brief');
  await bot.must('react', { room, messageId: (await bot.send(room, 'liked')).id, emoji: '👍' });
  await bot.must('edit', { room, messageId: (await bot.send(room, 'for @admin')).id, content: 'for nobody' });
  await bot.must('delete', { room, messageId });
  for (const command of ['exit', 'enter']) await bot.must(command, { room });
  await admin.must('PATCH', `/api/channels/${room}`, { access: 'members' });
  await admin.must('POST', '/api/channels', { name: 'cleared' });
  await admin.send('cleared', 'expired');
  await core.messages.clear('cleared');

  await server.addUser('ida');
  const irc = await server.ircAs('admin');
  await irc.ask('JOIN #locked', 'TOPIC #locked :\x02bold', 'NOTICE #locked :\x02bold');
  await admin.must('PATCH', '/api/channels/locked', { optional: false });
  await irc.ask('MODE #locked +k sesame');
  await server.ircGuest('eva');

  const ida = await server.pilcrowAs('ida');
  const [, read, ahead] = [
    await admin.send(room, '@ida'),
    await admin.send(room, 'read'),
    await admin.send(room, 'ahead'),
  ];
  await ida.must('PUT', `/api/channels/${room}/read`, { through: read.id, seen: [read.id, ahead.id] });
  await ida.must('PUT', '/api/channels/lobby/read', { through: read.id, back: true });
  await ida.fetch('POST', '/api/files?name=once.txt', 'once', { 'idempotency-key': 'once' });
  await admin.must('PUT', '/api/users/ida/password', { password: PASSWORD });

  for (const days of [2, -2]) {
    clock.advance(days * DAY);
    await admin.send(room, 'the clock has leapt');
  }
}

try {
  const server = await new TestServer({
    data,
    httpPort: 0,
    tomsgPort: 0,
    ircPort: 0,
    idleAfter: '1w',
    retention: '1y',
  }).start();
  server.admin = new Pilcrow(server);
  await server.admin.must('POST', '/api/setup', { name: 'admin', password: PASSWORD });
  await server.admin.must('POST', '/api/channels', { name: 'long-gone', access: 'private' });
  await server.admin.must('DELETE', '/api/channels/long-gone');
  // It is purged a week later, which leaves a note of that.
  await server.admin.must('PUT', '/api/pause', { seconds: 1 });
  const secrets = await fillWithEverything(server);
  await addRareFields(server, secrets);
  const seen = { now: server.clock.now(), secrets, boot: await server.admin.boot('?extended=true') };
  writeFileSync(join(fixture, 'seen.json'), JSON.stringify(seen));
  await must('export', join(fixture, 'export.jsonl'), '--data', data);
  for (const suffix of ['', '-wal']) copyFileSync(databaseFile(data) + suffix, join(data, `copy.db${suffix}`));
  const isUpload = (path) => !path.endsWith('.lock');
  cpSync(`${databaseFile(data)}-files`, join(fixture, 'sqlite.db-files'), { recursive: true, filter: isUpload });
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
