import { expect, test } from 'vitest';
import { Bot } from '../../adapters/bot/index.js';
import { Inbox } from '../support/inbox.js';
import { echoBot, lobby, nextAnswer, nextAnswers, numbers } from './bots.js';

test('a command is its whole first word in any case, and its argument is the rest', async () => {
  const scene = await lobby();
  await echoBot(scene, { prefix: '..' }).start();
  for (const text of [
    '..echoes no',
    '!echo no',
    ' ..echo no',
    '..constructor',
    '..ECHO  a  b ',
    '..echo\nc\nd',
    '..echo',
  ])
    await scene.ann.send('lobby', text);
  expect(await nextAnswers(scene.ann, 3)).toEqual(['a  b', 'c\nd', '']);
});

test('handlers hear of messages, mentions, edits and deletions, but not of their own or of the past', async () => {
  const scene = await lobby();
  const { ann } = scene;
  await ann.send('lobby', 'before its time');
  const bot = echoBot(scene);
  const heard = new Inbox();
  for (const name of ['message', 'mention', 'edit', 'delete']) bot.on(name, (subject) => heard.add([name, subject]));
  await bot.start();

  const own = await bot.send('lobby', '!echo @robo');
  expect(await own.edit('changed')).toMatchObject({ id: own.id, text: 'changed', isEdited: true });
  await own.delete();
  const { id, time, author } = await ann.send('lobby', 'hi @robo', { parent: own.id });
  await heard.next(([name]) => name === 'message');
  await ann.must('edit', { room: 'lobby', messageId: id, content: 'hi all' });
  await heard.next(([name]) => name === 'edit');
  await ann.must('delete', { room: 'lobby', messageId: id });
  await heard.next(([name]) => name === 'delete');

  const user = { id: author.id, handle: 'ann', displayName: 'ann', isBot: false, isAdmin: false, isHost: false };
  const message = { id, room: 'lobby', author: user, time: new Date(time), parent: own.id };
  const sent = { ...message, text: 'hi @robo', isEdited: false, mentions: [{ handle: 'robo', isBot: true }] };
  expect(heard.all).toMatchObject([
    ['mention', sent],
    ['message', sent],
    ['edit', { ...message, text: 'hi all', isEdited: true, mentions: [] }],
    ['delete', { id, room: 'lobby', by: user }],
  ]);
});

test('history goes back over many pages, with current text and without deleted messages', async () => {
  const scene = await lobby();
  const { ann } = scene;
  const sent = await Promise.all(numbers(450).map((text) => ann.send('lobby', text)));
  for (const content of ['first edit', 'last edit'])
    await ann.must('edit', { room: 'lobby', messageId: sent[0].id, content });
  await ann.must('delete', { room: 'lobby', messageId: sent[1].id });
  const bot = echoBot(scene);
  await bot.start();

  const texts = [];
  for await (const { text } of bot.history('lobby')) texts.unshift(text);
  expect(texts).toEqual(['last edit', ...numbers(450).slice(2)]);
  expect(await bot.getMessage('lobby', sent[0].id)).toMatchObject({ text: 'last edit', isEdited: true });
  await expect(bot.getMessage('lobby', sent[1].id)).rejects.toMatchObject({ code: 'bad-message' });
});

test('the same text is posted each time, and the same key once, unless it is empty', async () => {
  const scene = await lobby();
  const bot = echoBot(scene);
  await bot.start();
  for (const key of [undefined, undefined, '', '', 'build-1', 'build-1'])
    await bot.send('lobby', key || 'again', { key });
  await bot.send('lobby', 'the end');
  expect(await nextAnswers(scene.ann, 6)).toEqual([...Array(4).fill('again'), 'build-1', 'the end']);
});

test('a handler that throws is reported, and the next handler and the next message still run', async () => {
  const scene = await lobby();
  const cause = new Error('broken');
  const bot = echoBot(scene)
    .on('message', () => {
      throw cause;
    })
    .on('message', () => Promise.reject(cause))
    .on('message', (message) => message.reply(`heard ${message.text}`));
  await bot.start();
  for (const text of ['one', 'two']) await scene.ann.send('lobby', text);
  expect(await nextAnswers(scene.ann, 2)).toEqual(['heard one', 'heard two']);
  expect(bot.errors.all).toMatchObject(Array(4).fill({ code: 'handler', cause }));
});

test('a refused call rejects with the cause, and the bot goes on', async () => {
  const scene = await lobby();
  const theirs = await scene.ann.send('lobby', 'mine');
  const bot = echoBot(scene);
  await expect(bot.send('lobby', 'early')).rejects.toMatchObject({ code: 'not-running' });
  await bot.start();
  const refusals = [
    ['not-present', /Enter the room first.*attic/, () => bot.send('attic', 'hello')],
    ['bad-content', /65536 bytes/, () => bot.send('lobby', 'x'.repeat(70_000))],
    ['bad-content', /too long/, () => bot.send('lobby', 'x'.repeat(300_000))],
    ['bad-content', /too long/, () => bot.send('lobby', 'x'.repeat(20_000_000))],
    ['bad-request', /expected string/, () => bot.send('lobby', 42)],
    [
      'insufficient-permissions',
      /Only its author/,
      async () => (await bot.getMessage('lobby', theirs.id)).edit('ours'),
    ],
  ];
  for (const [code, message, call] of refusals)
    await expect(call()).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  await scene.ann.send('lobby', '!echo still here');
  expect((await nextAnswer(scene.ann)).content).toBe('still here');
});

test.each([
  [/token is missing/, () => new Bot({ token: '' })],
  [/token is missing or malformed/, () => new Bot({ token: 'two\nlines' })],
  [/url must be/, () => new Bot({ token: 'a', url: 'localhost:8080' })],
  [/rooms must be a list/, () => new Bot({ token: 'a', rooms: 'lobby' })],
  [/without the prefix/, () => new Bot({ token: 'a' }).command('!ping', String)],
  [/one word/, () => new Bot({ token: 'a' }).command('two words', String)],
  [/already a command/, () => new Bot({ token: 'a' }).command('ping', String).command('PING', String)],
  [/no event 'mesage'/, () => new Bot({ token: 'a' }).on('mesage', String)],
])('a mistake in the set-up is named at once: %s', (message, setUp) => {
  expect(setUp).toThrow(expect.objectContaining({ code: 'bad-option', message: expect.stringMatching(message) }));
});
