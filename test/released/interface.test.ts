import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { parseSettings } from '../../adapters/gateway/settings.js';
import { nextAnswer, lobby } from '../bot/bots.js';
import { Program } from '../bot/program.js';
import { serve, trivium } from '../support/command.js';
import { Forst } from '../support/forst.js';
import { findProgram, isAvailable } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';
import { Tomsg } from '../support/tomsg.js';
import { flagsOf, operate } from './operate.js';
import { recorded, released } from './release.js';
import { tour } from './tour.js';

const { routes, metrics, flags, defaults, exports, botMembers, examples } = recorded('interface.json');
const PACKAGE = new URL('../../package.json', import.meta.url);

function example(start, { url }) {
  return examples.find((code) => code.startsWith(start)).replaceAll('127.0.0.1:8080', new URL(url).host);
}

test('every route and command answers as it did, perhaps with more fields', async () => {
  const server = await serve(['--data', scratchFolder()]);
  onTestFinished(() => server.stop());
  expect(await tour(server)).toMatchObject(recorded('tour.json'));
  const scraped = await (await fetch(`${server.url}/metrics`)).text();
  expect(scraped.match(/^\w+(\{.*\})?/gm)).toEqual(expect.arrayContaining(metrics));
});

test('the tour takes in every route that there was', () => {
  const asked = recorded('tour.json').map(([line]) => line);
  const isAsked = (route) => asked.some((line) => new RegExp(`${route.replace(/\{\w+}/g, '[^/]+')}(\\?|$)`).test(line));
  expect(routes.filter((route) => !isAsked(route))).toEqual([]);
});

test("the operator's commands print what they did", { timeout: 300_000 }, async () => {
  expect(await operate(scratchFolder())).toEqual(recorded('commands.json'));
});

test('every command keeps its flags, their variables and their defaults', { timeout: 300_000 }, async () => {
  const present = await flagsOf();
  for (const [command, had] of Object.entries(flags))
    expect(present[command], command).toEqual(expect.arrayContaining(had));
  // The tour shows that the default host still answers at this address.
  const { host, ...others } = defaults;
  expect(parseSettings({})).toMatchObject(others);
  expect(parseSettings({ host }).host).toBe(host);
});

test('the package keeps its exports', async () => {
  const paths = JSON.parse(readFileSync(PACKAGE, 'utf8')).exports;
  const load = (name) => import(new URL(paths[name], PACKAGE).href);
  for (const [name, had] of Object.entries(exports))
    expect(Object.keys(await load(name))).toEqual(expect.arrayContaining(had));
  expect(Object.getOwnPropertyNames((await load('./bot')).Bot.prototype)).toEqual(expect.arrayContaining(botMembers));
});

test("the manual's program embeds a gateway", async () => {
  const source = examples.find((code) => code.includes('startGateway'));
  const entry = new URL('.build/adapters/gateway/index.js', PACKAGE).href;
  const args = ['--input-type=module', '--eval', source.replace('trivium-chat', entry)];
  expect(await trivium(args, { command: [process.execPath], cwd: scratchFolder() })).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+ \d+ \w{12}\n$/),
  });
});

test("the README's lines talk on all three protocols", async ({ skip }) => {
  skip(!isAvailable('curl', findProgram('curl')));
  const server = await TestServer.start();
  const tom = await Tomsg.connect(server, null);
  tom.socket.write(`${example('1 version', server)}\n`);
  await tom.lines.next((line) => line.startsWith('4 number'));

  // The stream never ends by itself.
  const script = `${example('curl -c jar', server)} --max-time 60 | grep -m 1 'hello from a bot'`;
  const curl = trivium([script], { command: ['sh', '-c'], cwd: scratchFolder() });
  await tom.nextMessage('hello from the web');
  const bot = await Forst.connect(server);
  for (const line of example('{"type":"command"', server).split('\n')) bot.socket.send(line);
  for (const text of ['hello from tomsg', 'hello from the web'])
    await bot.next('send', ({ message }) => message.content === text);
  await tom.nextMessage('hello from a bot');
  await bot.close();
  const talk = setInterval(() => tom.socket.write('5 send lobby -1 more, so that curl meets its closed pipe\n'), 50);
  expect((await curl.finally(() => clearInterval(talk))).stdout).toMatch(/data: .*"body":"hello from a bot"/);
});

test.each([
  ['its own library', released('bot')],
  ["today's library", undefined],
])("the manual's bots work with %s, and resume", async (_, library) => {
  const { server, token, ann } = await lobby();
  const program = (file) => new Program(example(`// ${file}`, server), { BOT_TOKEN: token }, library);

  const helper = program('helper.mjs').start();
  expect((await nextAnswer(ann)).content).toBe('Ready to help.');
  await ann.send('lobby', 'lunch with @robo');
  expect((await nextAnswer(ann)).content).toMatch(/^Hello, ann\./);
  await ann.send('lobby', '!find lunch');
  const { message: found } = await ann.next('edit');
  expect(found.content).toBe('ann said: lunch with @robo');
  await ann.send('lobby', '!oops', { parent: found.id });
  expect((await ann.next('delete')).messageId).toBe(found.id);
  expect(await helper.stop('SIGTERM')).toEqual({ code: 0, stderr: '' });
  await ann.next('exit', ({ user }) => user.bot);
  await ann.settled();

  const ping = program('ping.mjs').start();
  await ann.next('enter', ({ user }) => user.bot);
  const pong = ({ id }) => ann.next('send', ({ message }) => message.content === 'pong' && message.parent === id);
  await pong(await ann.send('lobby', '!ping'));
  await ping.stop('SIGKILL');
  const missed = await ann.send('lobby', '!ping');
  ping.start();
  await pong(missed);
});

test('a bot on the released library goes on among files, reactions and typing, live and when it catches up', async () => {
  const { server, token, ann } = await lobby();
  const program = new Program(example('// ping.mjs', server), { BOT_TOKEN: token }, released('bot'));
  const pingAmidIt = async () => {
    const { id: messageId } = await ann.send('lobby', 'look');
    // More than a page of the log.
    for (let n = 0; n < 201; n++)
      await ann.must(n % 2 ? 'unreact' : 'react', { room: 'lobby', messageId, emoji: '👍' });
    await ann.must('typing', { room: 'lobby' });
    await server.admin.sendFile('lobby', 'note', 'text', '!ping');
  };
  const first = program.start();
  await ann.next('enter', ({ user }) => user.bot);
  await pingAmidIt();
  expect((await nextAnswer(ann)).content).toBe('pong');
  expect((await first.stop('SIGKILL')).stderr).toBe('');
  await pingAmidIt();
  const second = program.start();
  expect((await nextAnswer(ann)).content).toBe('pong');
  expect((await second.stop('SIGKILL')).stderr).toBe('');
});
