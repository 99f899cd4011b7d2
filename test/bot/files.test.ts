import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { expect, test } from 'vitest';
import { MIB, onTheShelf } from '../support/files.js';
import { Inbox } from '../support/inbox.js';
import { scratchFolder } from '../support/scratch.js';
import { echoBot, lobby, nextAnswers } from './bots.js';

function hearing(bot, event) {
  const heard = new Inbox();
  bot.on(event, (subject) => heard.add(subject));
  return heard;
}

test('it downloads a file byte for byte, also across a restart, and sends its own in order', async () => {
  const scene = await lobby();
  const { server } = scene;
  const bot = echoBot(scene);
  const messages = hearing(bot, 'message');
  await bot.start();
  const bytes = randomBytes(40 * MIB);
  const { id } = await server.admin.sendFile('lobby', 'data.bin', bytes);
  const message = await messages.next();
  const [file] = message.files;
  expect(file).toMatchObject({ name: 'data.bin', size: bytes.length, url: `${server.url}/api/files/${file.id}` });
  const stream = file.stream();
  await new Promise((begun) => stream.once('readable', begun));
  await server.restart({ httpPort: server.http.port });
  expect((await buffer(stream)).equals(bytes)).toBe(true);

  const ann = await server.forstAs('ann', 'lobby');
  const path = join(scratchFolder(), 'chart 図.csv');
  writeFileSync(path, 'a,b');
  const [reply] = await Promise.all([
    message.reply('first', { files: [path, { name: 'note', data: 'text' }] }),
    bot.send('lobby', 'second'),
  ]);
  expect(await nextAnswers(ann, 2)).toEqual(['first', 'second']);
  expect(await Promise.all(reply.files.map(async (each) => [each.name, String(await each.download())]))).toEqual([
    ['chart 図.csv', 'a,b'],
    ['note', 'text'],
  ]);
  const failing = new Writable({ write: (_, __, done) => done(new Error('my own fault')) });
  bot.errors.take();
  await expect(pipeline(file.stream(), failing)).rejects.toThrow('my own fault');
  expect(bot.errors.take()).toEqual([]);
  await server.admin.must('DELETE', `/api/messages/${id}`);
  await expect(file.download()).rejects.toMatchObject({ code: 'bad-content' });
});

test('a file that cannot be sent is refused with its cause, and the bot goes on', async () => {
  const scene = await lobby({ maxFileSize: '1KiB' });
  const bot = echoBot(scene);
  await bot.start();
  for (const [files, message] of [
    [[{ name: 'big', data: randomBytes(8 * MIB) }], /limit of 1 KiB/],
    [[join(scratchFolder(), 'missing')], /Cannot read .*missing/],
    [[scratchFolder()], /not a file/],
    ['chart.png', /must be a list/],
    [
      [
        { name: 'fine', data: 'x' },
        { name: 'a', content: 'hello' },
      ],
      /{ name, data }/,
    ],
  ])
    await expect(bot.send('lobby', '', { files })).rejects.toThrow(message);
  for (let n = 0; n < 2; n++) await bot.send('lobby', 'once', { key: 'k', files: [{ name: 'a', data: 'a' }] });
  expect(await onTheShelf(scene.server.options)).toHaveLength(1);
  await scene.ann.send('lobby', '!echo alive');
  expect(await nextAnswers(scene.ann, 2)).toEqual(['once', 'alive']);
});

test('a file that the server cannot store holds up no other room, and is given up', async () => {
  const scene = await lobby();
  await scene.server.admin.must('POST', '/api/channels', { name: 'charts' });
  writeFileSync(join(scene.server.options.data, 'trivium.db-files'), 'not a folder');
  const bot = echoBot(scene, { rooms: ['lobby', 'charts'] });
  await bot.start();
  const outcomes = [];
  const stuck = bot.send('charts', '', { files: [{ name: 'a', data: 'a' }] }).catch(({ code }) => outcomes.push(code));
  await scene.ann.send('lobby', '!echo alive');
  outcomes.push(...(await nextAnswers(scene.ann, 1)));
  await stuck;
  expect(outcomes).toEqual(['alive', 'internal']);
});

test("it reacts, and hears each of others' reactions once, those that it missed too", async () => {
  const scene = await lobby();
  const { ann } = scene;
  const cursorFile = join(scratchFolder(), 'cursor');
  const first = echoBot(scene, { cursorFile });
  const live = hearing(first, 'reaction');
  await first.start();
  const message = await first.send('lobby', 'vote');
  const target = { room: 'lobby', messageId: message.id };
  await message.react('👍');
  await ann.must('react', { ...target, emoji: '👍' });
  expect(await live.next()).toMatchObject({
    room: 'lobby',
    message: message.id,
    by: { handle: 'ann' },
    emoji: '👍',
    isAdded: true,
    count: 2,
  });
  await message.unreact('👍');
  await expect(message.react('yes')).rejects.toMatchObject({ code: 'bad-request' });
  await first.stop();

  await ann.must('unreact', { ...target, emoji: '👍' });
  await ann.must('react', { ...target, emoji: '🎉' });
  const second = echoBot(scene, { cursorFile });
  const missed = hearing(second, 'reaction');
  await second.start();
  await missed.next(({ emoji }) => emoji === '🎉');
  expect([...live.all, ...missed.all].map(({ emoji, count }) => `${emoji}${count}`)).toEqual(['👍2', '👍0', '🎉1']);
  expect((await second.getMessage('lobby', message.id)).reactions).toEqual([{ emoji: '🎉', count: 1 }]);
});

test('it shows and hears typing', async () => {
  const scene = await lobby();
  const { ann } = scene;
  const bot = echoBot(scene);
  const typists = hearing(bot, 'typing');
  await bot.start();
  await ann.must('enter', { room: 'lobby', extras: ['typing'] });
  await Promise.all([bot.showTyping('lobby'), ann.must('typing', { room: 'lobby' })]);
  expect([await typists.next(), await ann.next('typing')]).toMatchObject([
    { room: 'lobby', by: { handle: 'ann' } },
    { user: { pingName: 'robo' } },
  ]);
});
