import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';
import { parseMessage } from '../support/tomsg.js';
import { operator } from './operator.js';

const texts = async (server) => {
  const { id: room } = server.core.directory.findRoom('lobby');
  const { pages } = await server.core.history.scroll({ user: server.core.directory.findUser('admin').id }, room, {
    limit: 1e6,
  });
  const all = [];
  for await (const page of pages) all.push(...page.map(({ text }) => text));
  return all;
};

test('a backup taken under load restores whole, and later positions are told to start afresh', async () => {
  const server = await TestServer.setUp();
  const { must, refused } = operator(server.options);
  const file = join(scratchFolder(), 'backup.db');
  const sender = await server.tomsgAs('admin');
  const sent = [];
  const sendSome = () =>
    Promise.all(Array.from({ length: 20 }, () => sender.send('lobby', `${sent.push(`${sent.length}`) - 1}`)));

  await sendSome();
  const early = (await server.admin.boot()).resume_point;
  let isDone = false;
  const backup = must(['backup', file]).finally(() => (isDone = true));
  while (!isDone && sent.length < 50_000) await sendSome();
  await backup;
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const lostId = await sender.send('lobby', 'after the backup');
  const bot = await server.forstAs('admin');
  const [late, { cursor }] = [
    (await server.admin.boot('?recent=0')).resume_point,
    await bot.must('enter', { room: 'lobby' }),
  ];

  expect(await refused(['restore', file])).toMatch(/serving/);
  await server.stop();
  await must(['restore', file]);
  await server.start();

  const restored = await texts(server);
  expect(restored.length).toBeGreaterThanOrEqual(20);
  expect(restored).toEqual(sent.slice(0, restored.length));
  expect((await server.admin.must('GET', '/api/search?q="19"')).messages).toHaveLength(1);

  const tomsg = await server.tomsgAs('admin');
  const newId = await tomsg.send('lobby', 'anew');
  expect(newId).toBeGreaterThan(Math.max(lostId, 1e15));
  expect(parseMessage(await tomsg.ask(`get_message ${newId}`)).text).toBe('anew');
  await expect(server.admin.stream({ from: late })).rejects.toMatchObject({ status: 410 });
  expect((await (await server.forstAs('admin')).ask('enter', { room: 'lobby', after: cursor })).error.type).toBe(
    'stale-cursor',
  );
  const stream = await server.admin.stream({ from: early });
  await stream.next({ body: 'anew' });
  expect(stream.events.all.map(({ body }) => body)).toEqual([...restored.slice(20), 'anew']);
});

test('what is not a sound backup is refused, and the data stays', async () => {
  const server = await TestServer.setUp();
  await server.admin.send('lobby', 'precious');
  await server.stop();
  const { must, refused } = operator(server.options);
  const file = join(scratchFolder(), 'backup.db');
  await must(['backup', file]);
  const sound = readFileSync(file);

  for (const [content, fault] of [
    ['', /it is empty/],
    ['{"format":"trivium-export"}\n'.repeat(50), /not a database/],
    [sound.subarray(0, sound.length / 2), /malformed|damaged/],
    [Buffer.from(sound).fill(0xff, 8192, 20_000), /malformed|damaged/],
  ]) {
    writeFileSync(file, content);
    expect(await refused(['restore', file])).toMatch(fault);
  }
  expect(await texts(await server.start())).toEqual(['precious']);
});

test('a mistyped folder or the database itself is refused as the place for a backup', async () => {
  const server = await TestServer.start({ data: scratchFolder() });
  expect(await operator({ data: scratchFolder() }).refused(['backup', 'x.db'])).toMatch(/no Trivium database in/);
  for (const command of ['backup', 'export']) {
    expect(await operator(server.options).refused([command, join(server.options.data, 'trivium.db')])).toMatch(
      /database itself/,
    );
  }
});
