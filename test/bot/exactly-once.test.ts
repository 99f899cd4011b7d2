import { expect, onTestFinished, test } from 'vitest';
import { serve, trivium } from '../support/command.js';
import { Forst } from '../support/forst.js';
import { freePort } from '../support/free-port.js';
import { scratchFolder } from '../support/scratch.js';
import { lobby, nextAnswer, nextAnswers, numbers } from './bots.js';
import { Program } from './program.js';

/** It says what it is doing, so that a test can strike in the middle of its work. */
const ECHO = `
import { Bot } from 'trivium-chat/bot';
const bot = new Bot({ url: process.env.URL, token: process.env.TOKEN, cursorFile: 'cursor' });
bot.command('echo', (message, text) => {
  console.log(text);
  return message.reply(text);
});
bot.command('twice', async (message) => {
  console.log((await message.reply('one')).id);
  if (process.env.HANG) await new Promise(() => {});
  await bot.send(message.room, 'two');
});
await bot.start();
console.log('started');
`;

async function started(program) {
  await program.start().lines.next((line) => line === 'started');
  return program;
}

/** A server in a process of its own, which comes back on the same port. */
async function restartable() {
  const data = ['--data', scratchFolder()];
  const token = (await trivium(['bot', 'add', 'robo', ...data])).stdout.trim();
  const args = [...data, '--http-port', String(await freePort())];
  let server = await serve(args);
  onTestFinished(() => server.stop('SIGKILL'));
  const restart = async (signal) => {
    await server.stop(signal);
    server = await serve(args);
  };
  return { url: server.url, token, restart };
}

const guestIn = async (server) => (await Forst.connect(server)).start('auth-anon', 'lobby');

/** Sends 200 commands in four lots, and calls `strike` while the bot is at work on each. Gives what the bot was handed. */
async function answersEachOnce(strike) {
  const server = await restartable();
  const program = await started(new Program(ECHO, { URL: server.url, TOKEN: server.token }));
  const runs = new Set();
  const commands = [];
  for (const lot of [0, 1, 2, 3]) {
    const texts = numbers(200).slice(50 * lot, 50 * (lot + 1));
    const guest = await guestIn(server);
    // The bot is held back until the lot is in, so that most of it is still unanswered at the strike.
    program.child.kill('SIGSTOP');
    commands.push(...(await Promise.all(texts.map((text) => guest.send('lobby', `!echo ${text}`)))));
    program.child.kill('SIGCONT');
    await program.lines.next((line) => line === texts[5]);
    runs.add(program.lines);
    await strike({ server, program, lot });
  }

  const reader = await guestIn(server);
  await reader.send('lobby', '!echo the end');
  await reader.next('send', ({ message }) => message.content === 'the end');
  const { messages } = await reader.must('get-threads', { room: 'lobby', amount: 1000 });
  const answers = messages.filter(({ author }) => author.bot).slice(0, -1);
  expect(answers.map(({ content, parent }) => [content, parent])).toEqual(commands.map(({ id }, n) => [`${n}`, id]));
  return [...runs.add(program.lines)].flatMap(({ all }) => all.filter((line) => /^\d+$/.test(line)));
}

test('200 commands are each handled and answered once, across stops and crashes of the server', async () => {
  const handled = await answersEachOnce(({ server, lot }) => server.restart(lot % 2 ? 'SIGTERM' : 'SIGKILL'));
  expect(handled).toEqual(numbers(200));
});

test('200 commands are each answered once, across crashes of the bot, alone and with the server', async () => {
  const handled = await answersEachOnce(async ({ server, program, lot }) => {
    await Promise.all([program.stop('SIGKILL'), lot % 2 && server.restart('SIGKILL')]);
    await started(program);
  });
  expect([...new Set(handled)]).toEqual(numbers(200));
  // Each crash repeats at most the event in hand.
  expect(handled.length).toBeLessThanOrEqual(204);
});

test('a bot that crashed between two sends makes only the second on its next run', async () => {
  const { server, token, ann } = await lobby();
  const program = await started(new Program(ECHO, { URL: server.url, TOKEN: token, HANG: 'yes' }));
  await ann.send('lobby', '!twice');
  const first = await nextAnswer(ann);
  await program.stop('SIGKILL');

  await ann.send('lobby', '!echo said while it was down');
  delete program.env.HANG;
  await started(program);
  expect(await nextAnswers(ann, 2)).toEqual(['two', 'said while it was down']);
  expect(await program.lines.next()).toBe(first.id);
});
