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
import { hookTour } from './hook-tour.js';
import { ircTour } from './irc-tour.js';
import { FIRST_SCRIPT, flagsOf, operate, SECOND_SCRIPT } from './operate.js';
import { FIRST, recorded, released, SECOND } from './release.js';
import { secondTour } from './second-tour.js';
import { tour } from './tour.js';

const RELEASES = [FIRST, SECOND].map((commit) => ({ commit, ...recorded('interface.json', commit) }));
const PACKAGE = new URL('../../package.json', import.meta.url);

function example(start, { url }, { examples } = RELEASES[0]) {
  return examples.find((code) => code.startsWith(start)).replaceAll('127.0.0.1:8080', new URL(url).host);
}

async function newServer(...flags) {
  const server = await serve(['--data', scratchFolder(), ...flags]);
  onTestFinished(() => server.stop());
  return server;
}

test('every route and command answers as it did, perhaps with more fields', async () => {
  const server = await newServer();
  const notes = await tour(server);
  const scraped = await (await fetch(`${server.url}/metrics`)).text();
  for (const { commit, metrics } of RELEASES) {
    expect(notes).toMatchObject(recorded('tour.json', commit));
    expect(scraped.match(/^\w+(\{.*\})?/gm)).toEqual(expect.arrayContaining(metrics));
  }
});

test('so do those that the second release added', async () => {
  expect(await secondTour(await newServer())).toMatchObject(recorded('second-tour.json', SECOND));
});

test('the tours take in every route that there was', () => {
  const asked = [...recorded('tour.json'), ...recorded('second-tour.json', SECOND)].map(([line]) => line);
  const isAsked = (route) => asked.some((line) => new RegExp(`${route.replace(/\{\w+}/g, '[^/]+')}(\\?|$)`).test(line));
  expect(RELEASES.flatMap(({ routes }) => routes).filter((route) => !isAsked(route))).toEqual([]);
});

test('IRC clients get the lines that they got, in the same order, perhaps with more between', async () => {
  const [had, has] = [recorded('irc.json', SECOND), await ircTour(await newServer('--irc-port', '0'))];
  // A token or a capability may gain a value, or a longer one.
  const names = (tokens) => tokens.map((token) => token.split('=')[0]);
  expect(names(has.supported)).toEqual(expect.arrayContaining(names(had.supported)));
  expect(names(has.capabilities)).toEqual(expect.arrayContaining(names(had.capabilities)));
  for (const [n, [sent, lines]] of had.notes.entries()) {
    const known = has.notes[n][1].filter((line) => lines.includes(line));
    expect(known, `${sent} got\n${has.notes[n][1].join('\n')}`).toEqual(lines);
  }
});

test('a webhook answers and posts what it did', async () => {
  const { posts, notes } = recorded('hooks.json', SECOND);
  expect(await hookTour(await newServer(), posts)).toEqual(notes);
});

test.each([
  [FIRST, FIRST_SCRIPT],
  [SECOND, SECOND_SCRIPT],
])("the operator's commands print what they did in %s", { timeout: 300_000 }, async (commit, script) => {
  expect(await operate(script, scratchFolder())).toEqual(recorded('commands.json', commit));
});

test('every command keeps its flags, their variables and their defaults', { timeout: 300_000 }, async () => {
  const present = await flagsOf();
  for (const { flags, defaults } of RELEASES) {
    for (const [command, had] of Object.entries(flags))
      expect(present[command], command).toEqual(expect.arrayContaining(had));
    // The tour shows that the default host still answers at this address.
    const { host, ...others } = defaults;
    expect(parseSettings({})).toMatchObject(others);
    expect(parseSettings({ host }).host).toBe(host);
  }
});

test.each(RELEASES)('the package keeps the exports of $commit', async ({ exports, botMembers }) => {
  const paths = JSON.parse(readFileSync(PACKAGE, 'utf8')).exports;
  const load = (name) => import(new URL(paths[name], PACKAGE).href);
  for (const [name, had] of Object.entries(exports))
    expect(Object.keys(await load(name))).toEqual(expect.arrayContaining(had));
  expect(Object.getOwnPropertyNames((await load('./bot')).Bot.prototype)).toEqual(expect.arrayContaining(botMembers));
});

test.each(RELEASES)('the program in the manual of $commit embeds a gateway', async ({ examples }) => {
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
  ["the first release's library", released('bot'), RELEASES[0]],
  ["the second release's library", released('bot', SECOND), RELEASES[1]],
  ["today's library", undefined, RELEASES[0]],
])("the manual's bots work with %s, and resume", async (_, library, release) => {
  const { server, token, ann } = await lobby();
  const program = (file) => new Program(example(`// ${file}`, server, release), { BOT_TOKEN: token }, library);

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

test("a bot on the second release's library hears reactions, and sends and fetches files", async () => {
  const { server, token, ann } = await lobby();
  const source = `
    import { Bot } from 'trivium-chat/bot';
    const bot = new Bot({ url: '${server.url}', token: '${token}' });
    bot.on('reaction', ({ room, emoji }) => bot.send(room, emoji, { files: [{ name: 'a.txt', data: Buffer.from('A') }] }));
    bot.command('read', async (message) => message.reply(String(await message.files[0].download())));
    await bot.start();`;
  new Program(source, {}, released('bot', SECOND)).start();
  await ann.next('enter', ({ user }) => user.bot);
  await ann.must('react', { room: 'lobby', messageId: (await ann.send('lobby', 'look')).id, emoji: '🎉' });
  expect(await nextAnswer(ann)).toMatchObject({ content: expect.stringMatching(/^🎉/), files: [{ name: 'a.txt' }] });
  await server.admin.sendFile('lobby', 'note', 'its text', '!read');
  expect((await nextAnswer(ann)).content).toBe('its text');
});
