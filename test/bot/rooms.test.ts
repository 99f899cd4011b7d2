import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { PAGE_SIZE } from '../../adapters/bot/wire.js';
import { OPERATOR } from '../../core/index.js';
import { DAY, wait } from '../conformance/cast.js';
import { Inbox } from '../support/inbox.js';
import { scratchFolder } from '../support/scratch.js';
import { echoBot, lobby, nextAnswer, nextAnswers, numbers } from './bots.js';

const newCursorFile = () => join(scratchFolder(), 'cursor');

async function withRoom(name, access = 'open') {
  const scene = await lobby();
  const { room } = await scene.ann.must('create-room', { name, access });
  await scene.ann.must('enter', { room });
  return scene;
}

/** Adds `!wait`, which holds up its room until the test lets it go. */
function addWait(bot) {
  const waiting = new Inbox();
  bot.command('wait', (message) => new Promise((letGo) => waiting.add(letGo)).then(() => message.reply('waited')));
  return waiting;
}

/** Stops the bot with a clock that jumps this far, and then stands still. */
function stopAndSkip(bot, ms) {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const stopping = bot.stop();
  vi.advanceTimersByTime(ms);
  vi.useRealTimers();
  return stopping;
}

test('a slow handler holds up only its own room, and a long backlog is then handled once, in order', async () => {
  const scene = await withRoom('Back room');
  const { ann } = scene;
  const bot = echoBot(scene, { rooms: ['lobby', 'back ROOM', 'Back_room'] });
  const waiting = addWait(bot);
  await bot.start();
  await ann.send('lobby', '!wait');
  const letGo = await waiting.next();
  await Promise.all(numbers(450).map((n) => ann.send('lobby', `!echo ${n}`)));
  await ann.send('Back_room', '!echo elsewhere');
  expect((await nextAnswer(ann)).content).toBe('elsewhere');

  letGo();
  for (const n of numbers(500).slice(450)) await ann.send('lobby', `!echo ${n}`);
  expect(await nextAnswers(ann, 501)).toEqual(['waited', ...numbers(500)]);
});

test('a new run resumes each room, even one that was quiet, and skips what was deleted meanwhile', async () => {
  const scene = await withRoom('quiet');
  const { ann } = scene;
  const options = { rooms: ['lobby', 'quiet'], cursorFile: newCursorFile() };
  const first = echoBot(scene, options);
  await first.start();
  await ann.send('lobby', '!echo before');
  await nextAnswer(ann);
  await first.stop();

  const { id } = await ann.send('lobby', '!echo withdrawn');
  await ann.must('delete', { room: 'lobby', messageId: id });
  await ann.send('quiet', '!echo missed');
  const heard = new Inbox();
  await echoBot(scene, options)
    .on('message', ({ text }) => heard.add(text))
    .on('delete', (deletion) => heard.add(deletion.id))
    .start();
  await Promise.all([heard.next(), heard.next()]);
  expect(heard.all.sort()).toEqual(['!echo missed', id]);
});

test('stop lets the handler in hand finish, and leaves the rest for the next run', async () => {
  const scene = await lobby();
  const options = { cursorFile: newCursorFile() };
  const first = echoBot(scene, options);
  const waiting = addWait(first);
  await first.start();
  for (const text of ['!wait', '!echo later']) await scene.ann.send('lobby', text);
  const letGo = await waiting.next();
  const stopping = stopAndSkip(first, 4999);
  letGo();
  await stopping;
  await expect(first.send('lobby', 'too late')).rejects.toMatchObject({ code: 'not-running' });
  expect((await scene.ann.settled()).filter(({ message }) => message?.author.bot)).toMatchObject([
    { message: { content: 'waited' } },
  ]);

  const second = echoBot(scene, options);
  addWait(second);
  await second.start();
  expect((await nextAnswer(scene.ann)).content).toBe('later');
});

test('stop gives up on a handler that hangs, and the next run gets its message', async () => {
  const scene = await lobby();
  const options = { cursorFile: newCursorFile() };
  const first = echoBot(scene, options);
  const waiting = addWait(first);
  await first.start();
  await scene.ann.send('lobby', '!wait');
  const letGo = await waiting.next();
  await stopAndSkip(first, 5000);
  // There is nothing left for a second stop to wait for.
  await stopAndSkip(first, 0);
  letGo();

  await echoBot(scene, options)
    .command('wait', (message) => message.reply('at last'))
    .start();
  expect((await nextAnswer(scene.ann)).content).toBe('at last');
});

test('a handler may stop the bot, and its command is not handled again', async () => {
  const scene = await lobby();
  const options = { cursorFile: newCursorFile() };
  const quitter = () => {
    const bot = echoBot(scene, options);
    return bot.command('quit', () => bot.stop());
  };
  const first = quitter();
  await first.start();
  await scene.ann.send('lobby', '!quit');
  await first.stopped;
  await quitter().start();
  await scene.ann.send('lobby', '!echo back');
  expect((await nextAnswer(scene.ann)).content).toBe('back');
});

test('a handler that stops an idle bot still gets to finish', async () => {
  const scene = await lobby();
  const bot = echoBot(scene);
  bot.command('quit', async (message) => {
    await bot.stop();
    await new Promise(setImmediate);
    await message.reply('bye');
  });
  await bot.start();
  await bot.send('lobby', 'caught up');
  await scene.ann.send('lobby', '!quit');
  await bot.stopped;
  const answers = (await scene.ann.settled()).filter(({ message }) => message?.author.bot);
  expect(answers.map(({ message }) => message.content)).toEqual(['caught up', 'bye']);
});

test('a stale cursor is reported, and the bot goes on from the present', async () => {
  const scene = await lobby();
  const cursorFile = newCursorFile();
  writeFileSync(cursorFile, '{"lobby":"e00000000FFFFFFFF"}');
  await scene.ann.send('lobby', '!echo old');
  const bot = echoBot(scene, { cursorFile });
  await bot.start();
  await scene.ann.send('lobby', '!echo new');
  expect((await nextAnswer(scene.ann)).content).toBe('new');
  expect(bot.errors.all).toMatchObject([{ code: 'stale-cursor' }]);
});

test('a purge that the bot was away for is reported once, and it catches up on all the rest', async () => {
  const scene = await lobby();
  const { server, ann } = scene;
  const cursorFile = newCursorFile();
  const first = echoBot(scene, { cursorFile });
  await first.start();
  await first.stop();
  await Promise.all(Array.from({ length: 2 * PAGE_SIZE }, () => ann.send('lobby', 'chatter')));
  await ann.send('lobby', '!echo missed');
  await ann.must('delete', { room: 'lobby', messageId: (await ann.send('lobby', '!echo doomed')).id });
  await wait(server, 8 * DAY);

  const bot = echoBot(scene, { cursorFile });
  await bot.start();
  expect((await nextAnswer(ann)).content).toBe('missed');
  expect(bot.errors.all).toMatchObject([{ code: 'stale-cursor' }]);
});

test.each(['', '[]', 'null', '{"name":"my-project"}'])('a cursor file of %j is refused, and kept', async (content) => {
  const cursorFile = newCursorFile();
  writeFileSync(cursorFile, content);
  await expect(echoBot(await lobby(), { cursorFile }).start()).rejects.toThrow(`read the cursor file ${cursorFile}`);
  expect(readFileSync(cursorFile, 'utf8')).toBe(content);
});

test.each(['constructor', '__proto__'])('the cursor file keeps the place in a room named %s', async (room) => {
  const scene = await withRoom(room);
  const options = { rooms: [room], cursorFile: newCursorFile() };
  const first = echoBot(scene, options);
  await first.start();
  await first.stop();
  await scene.ann.send(room, '!echo missed');
  await echoBot(scene, options).start();
  expect((await nextAnswer(scene.ann)).content).toBe('missed');
});

test('a cursor file that cannot be written, or an unknown room, fails the start', async () => {
  const scene = await lobby();
  const cursorFile = join(scratchFolder(), 'missing', 'cursor');
  await expect(echoBot(scene, { cursorFile }).start()).rejects.toThrow(`write the cursor file ${cursorFile}`);
  await expect(echoBot(scene, { rooms: ['loby'] }).start()).rejects.toMatchObject({
    code: 'bad-room',
    message: expect.stringContaining('loby'),
  });
});

test('a bot enters by password, reports its removal, and does not answer what was said without it', async () => {
  const scene = await withRoom('vault', 'private');
  const { server, ann } = scene;
  await server.core.rooms.configure(OPERATOR, 'vault', { password: 'sesame' });
  const bot = echoBot(scene);
  await bot.start();
  await expect(bot.enter('vault')).rejects.toMatchObject({ code: 'password' });
  await bot.enter('vault', { password: 'sesame' });
  await ann.send('vault', '!echo in');
  expect((await nextAnswer(ann)).content).toBe('in');

  await server.core.memberships.remove({ user: server.core.directory.findUser('ann').id }, 'vault', 'robo');
  expect(await bot.errors.next()).toMatchObject({ code: 'removed', message: expect.stringContaining('vault') });
  await ann.send('vault', '!echo out');
  await ann.must('invite', { room: 'vault', user: 'robo' });
  await bot.enter('vault');
  await ann.send('vault', '!echo in again');
  expect((await nextAnswer(ann)).content).toBe('in again');
});
