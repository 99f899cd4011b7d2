import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { databaseFile } from '../../../store/index.js';
import { echoBot, lobby, nextAnswer } from '../../bot/bots.js';
import { operator } from '../../operator/operator.js';
import { MODERN } from '../../support/irc.js';
import { query } from '../../support/postgres.js';
import { scratchFolder } from '../../support/scratch.js';
import { TestServer } from '../../support/server.js';
import { newStorage } from '../../support/storage.js';
import { textsOf } from '../cast.js';
import { commandsOf, twoClients, withIrc } from './cast.js';

const OLD_NOTICE_KEY = 'notice 0123456789abcdef';
const COLOURED = 'build \x0304FAILED\x03 for \x02@admin\x02, see \x0312,01https://example.org/7\x0f \x04ff0000,x';
const VISIBLE = 'build FAILED for @admin, see https://example.org/7 ,x';

const messagesOf = async (client) => (await client.must('GET', '/api/channels/lobby/messages')).messages;
const noticesOn = async (server) => (await messagesOf(await server.pilcrowAs('admin'))).map(({ notice }) => notice);

test('a notice reaches bots as one and runs no command, and a command in colour runs', async () => {
  const scene = await lobby({ ircPort: 0 });
  const heard = [];
  await echoBot(scene)
    .on('message', ({ isNotice }) => heard.push(isNotice))
    .start();
  await (await scene.server.ircAs('admin')).ask('NOTICE #lobby :!echo no', 'PRIVMSG #lobby :\x02!echo\x02 \x034yes');
  expect((await scene.ann.next('send')).message).toMatchObject({ content: '!echo no', notice: true });
  expect([(await nextAnswer(scene.ann)).content, heard[0]]).toEqual(['yes', true]);
});

test('no send key makes a notice, and an export keeps notices, older ones too', async () => {
  const { server, admin, plain } = await twoClients();
  for (const key of ['notice 1', OLD_NOTICE_KEY])
    await admin.must('POST', '/api/channels/lobby', { body: key }, { 'idempotency-key': key });
  expect(commandsOf(await plain.ask(`NOTICE #lobby :${COLOURED}`))).toBe('PRIVMSG PRIVMSG');
  const file = join(scratchFolder(), 'export.jsonl');
  await operator(server.options).must(['export', file]);
  const imported = async () => {
    const storage = await newStorage();
    await operator(storage).must(['import', file]);
    return TestServer.start({ ...storage, ircPort: 0 });
  };
  const copy = await imported();
  expect(await noticesOn(copy)).toEqual([undefined, undefined, true]);
  expect(await (await copy.ircAs('bob', MODERN)).says('CHATHISTORY LATEST #lobby * 1')).toContain(
    `ada: NOTICE #lobby ${COLOURED}`,
  );
  writeFileSync(file, readFileSync(file, 'utf8').replace(/,"extras":\{\}/, ''));
  expect(await noticesOn(await imported())).toEqual([undefined, true, true]);
});

test('the upgrade finds the notices of format 10 by their keys', async () => {
  const { server, admin } = await withIrc([]);
  for (const key of ['notice 1', OLD_NOTICE_KEY, 'notice 0123456789abcdeX'])
    await admin.must('POST', '/api/channels/lobby', { body: key }, { 'idempotency-key': key });
  await server.stop();
  const { data, databaseUrl } = server.options;
  const { MIGRATIONS } = await import(`../../../store/${data ? 'sqlite' : 'postgres'}/migrations.ts`);
  const statements = MIGRATIONS[10].split(';').filter((statement) => statement.includes('extras'));
  const again = ['ALTER TABLE messages DROP COLUMN extras', ...statements].join(';');
  if (data) new Sqlite(databaseFile(data)).exec(again).close();
  else await query(databaseUrl, again);
  expect(await noticesOn(await server.start())).toEqual([undefined, true, undefined]);
});

test('formatting shows on IRC alone, and goes with an edit or a deletion', async () => {
  const { server, admin, ada, plain, modern } = await twoClients();
  const tomsg = await server.tomsgAs('admin');
  await modern.ask();
  await plain.ask(
    `PRIVMSG #lobby :${COLOURED}`,
    'NOTICE #lobby :\x02admin\x02: hi',
    'PRIVMSG #lobby :\x01ACTION \x1dnods\x01',
  );
  expect((await modern.ask()).map(({ text }) => text)).toEqual([
    COLOURED,
    '\x02admin\x02: hi',
    '\x01ACTION \x1dnods\x01',
  ]);
  expect(await textsOf(admin, '/channels/lobby/messages')).toEqual([VISIBLE, 'admin: hi', '/me nods']);
  expect(await textsOf(admin, '/search?q=failed')).toEqual([VISIBLE]);
  expect((await textsOf(admin, '/inbox')).sort()).toEqual(['admin: hi', VISIBLE]);
  expect((await tomsg.history('history lobby 3'))[0]).toContain(VISIBLE);

  const [first, second] = await messagesOf(admin);
  await ada.must('PATCH', `/api/messages/${first.id}`, { body: 'fixed' });
  await ada.must('DELETE', `/api/messages/${second.id}`);
  expect(await modern.says('CHATHISTORY LATEST #lobby * 9')).toContain('ada: PRIVMSG #lobby fixed');
  const [tombstone] = await server.core.accounts.ledger.store.messages([parseInt(second.id.slice(1), 36)]);
  expect([tombstone.text, tombstone.extras]).toEqual(['', undefined]);

  await (await server.ircAs('admin')).ask('TOPIC #lobby :\x0304red\x03 alert');
  expect(await plain.says('TOPIC #lobby')).toContain('332 #lobby \x0304red\x03 alert');
  expect((await admin.must('GET', '/api/channels')).channels[0].topic).toBe('red alert');
});

test('formatting counts towards the size of a page', async () => {
  const { server } = await withIrc([], { maxPageSize: '64KiB' });
  const caller = { user: server.core.directory.findUser('admin').id };
  const extras = { verbatim: { via: 'irc', parts: [`${'\x02'.repeat(8000)}x`] } };
  for (let n = 0; n < 3; n++) await server.core.messages.send(caller, { room: 'lobby', text: 'x', extras });
  expect(await server.core.history.messages(caller, 'lobby', { limit: 3 })).toMatchObject({ items: [{}], more: true });
});

test('the pieces of a multiline batch are relayed as they were sent', async () => {
  const { admin, plain, modern } = await twoClients();
  const echo = await modern.ask(
    ...['BATCH +b draft/multiline #lobby', '@batch=b PRIVMSG #lobby hello', '@batch=b PRIVMSG #lobby :how is '],
    ...['@batch=b;draft/multiline-concat PRIVMSG #lobby :everyone?', 'BATCH -b'],
  );
  expect(echo.slice(1, -1).map(({ tags }) => 'draft/multiline-concat' in tags)).toEqual([false, false, true]);
  expect((await plain.ask()).map(({ text }) => text)).toEqual(['hello', 'how is ', 'everyone?']);
  expect(await textsOf(admin, '/channels/lobby/messages')).toEqual(['hello\nhow is everyone?']);
});
