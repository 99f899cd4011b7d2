import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { backoff } from '../../adapters/bot/backoff.js';
import { Guard } from '../../adapters/admission/index.js';
import { OPERATOR } from '../../core/index.js';
import { opened, whenUnlocked } from '../faults/beside.js';
import { eventually } from '../faults/wire.js';
import { stopTime } from '../support/stopped-time.js';
import { echoBot, lobby, nextAnswer, nextAnswers, numbers } from './bots.js';

/** A proxy before the server. It answers `status` if that is set, and `deafen` drops what its connections bring back. */
async function proxyFor({ http }) {
  const pairs = [];
  const proxy = {
    deafen: () => pairs.forEach(([near, far]) => far.unpipe(near).resume()),
    cut: () => pairs.flat().forEach((socket) => socket.destroy()),
  };
  const listener = createServer().on('upgrade', ({ url, headers }, near) => {
    near.on('error', () => undefined);
    if (proxy.status) return near.end(`HTTP/1.1 ${proxy.status} No\r\ncontent-length: 0\r\n\r\n`);
    const far = connect(http).on('error', () => undefined);
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
    far.write(`GET ${url} HTTP/1.1\r\n${lines.join('')}\r\n`);
    near.pipe(far).pipe(near);
    pairs.push([near, far]);
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => (proxy.cut(), void listener.close()));
  return Object.assign(proxy, { url: `http://127.0.0.1:${listener.address().port}` });
}

async function behindProxy() {
  const scene = await lobby();
  const proxy = await proxyFor(scene.server);
  return { ...scene, proxy, bot: echoBot(scene, { url: proxy.url }) };
}

test('a send whose answer was lost is repeated, and posted once', async () => {
  const { ann, proxy, bot } = await behindProxy();
  await bot.start();
  await bot.send('lobby', 'first');
  proxy.deafen();
  const sends = [bot.send('lobby', 'unconfirmed'), bot.send('lobby', 'queued')];
  await nextAnswer(ann);
  const stored = await nextAnswer(ann);
  proxy.cut();
  expect(await Promise.all(sends)).toMatchObject([{ id: stored.id }, { text: 'queued' }]);
  await bot.send('lobby', 'the end');
  expect(await nextAnswers(ann, 2)).toEqual(['queued', 'the end']);
});

test('a connection that goes silent is replaced, and what it missed is handled', async () => {
  const { ann, proxy, bot } = await behindProxy();
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
  await bot.start();
  await bot.send('lobby', 'first');
  proxy.deafen();
  await ann.send('lobby', '!echo missed');
  vi.advanceTimersByTime(40_000);
  expect((await bot.errors.next()).message).toContain('gone silent');
  expect(await nextAnswers(ann, 2)).toEqual(['first', 'missed']);
});

test('the start waits for a server that is not there yet, and says so', async () => {
  const { proxy, bot } = await behindProxy();
  proxy.status = 502;
  const starting = bot.start();
  expect(await bot.errors.next()).toMatchObject({ code: 'disconnected', message: expect.stringContaining('502') });
  proxy.status = undefined;
  await starting;
  expect((await bot.send('lobby', 'here')).text).toBe('here');
});

test('a stop ends a start that is still waiting', async () => {
  const { proxy, bot } = await behindProxy();
  proxy.status = 502;
  const starting = bot.start();
  await bot.errors.next();
  await Promise.all([bot.stop(), starting, bot.stopped]);
  await expect(bot.start()).rejects.toMatchObject({ code: 'not-running' });
});

test("the url may be that of any of the web client's pages, or of the WebSocket", async () => {
  const scene = await lobby();
  const { host } = new URL(scene.server.url);
  for (const url of [`http://${host}/search?q=lunch`, `ws://${host}`, `ws://${host}/ws`]) {
    const onError = (error) => expect.unreachable(error.message);
    const bot = echoBot(scene, { url, onError });
    await bot.start();
    expect((await bot.send('lobby', url)).text).toBe(url);
    await bot.stop();
  }
});

test('a room that was deleted while the bot was away is reported, and the others go on', async () => {
  const { server, ann, proxy, bot } = await behindProxy();
  await server.core.rooms.create(OPERATOR, { name: 'brief', access: 'open' });
  await bot.start();
  await bot.enter('brief');
  proxy.deafen();
  await server.core.rooms.delete(OPERATOR, 'brief');
  await ann.send('lobby', '!echo still here');
  proxy.cut();
  expect((await bot.errors.next(({ code }) => code === 'removed')).message).toContain('brief');
  expect((await nextAnswer(ann)).content).toBe('still here');
});

test('rate limits are waited out, in order and on one connection', async () => {
  const scene = await lobby({ rateLimit: 'on', commandBurst: 5 });
  const bot = echoBot(scene);
  await bot.start();
  const counting = vi.spyOn(Guard.prototype, 'countCommand');
  onTestFinished(() => counting.mockRestore());
  const time = stopTime();
  const sending = Promise.all(numbers(60).map((text) => bot.send('lobby', text)));
  await eventually(() => expect(counting.mock.results.map(({ type }) => type)).toContain('throw'));
  time.resume();
  await sending;
  expect(await nextAnswers(scene.ann, 60)).toEqual(numbers(60));
  expect(bot.errors.all).toEqual([]);
});

test('a send outlasts a database that fails for a while', async () => {
  const scene = await lobby();
  scene.server.expectsErrors = true;
  const bot = echoBot(scene);
  await bot.start();
  const database = opened(join(scene.server.options.data, 'trivium.db'));
  await whenUnlocked(
    database,
    "CREATE TRIGGER broken BEFORE INSERT ON messages BEGIN SELECT RAISE(FAIL, 'broken'); END",
  );
  const sending = bot.send('lobby', 'patient');
  expect((await bot.errors.next()).code).toBe('internal');
  await whenUnlocked(database, 'DROP TRIGGER broken');
  expect((await sending).id).toBe((await nextAnswer(scene.ann)).id);
});

test.each([
  ['revoked', (core) => core.moderation.revokeBot(OPERATOR, 'robo')],
  ['banned', (core) => core.moderation.ban(OPERATOR, 'robo')],
])('a bot that is %s stops, whether it was connected, away or not yet started', async (word, shutOut) => {
  const { proxy, bot: away, ...scene } = await behindProxy();
  const connected = echoBot(scene);
  await Promise.all([connected.start(), away.start()]);
  const endings = Promise.allSettled([connected.stopped, away.stopped]);
  proxy.deafen();
  await shutOut(scene.server.core);
  proxy.cut();

  const reason = { code: 'unauthorized', message: expect.stringContaining(word) };
  expect(await endings).toMatchObject([{ reason }, { reason }]);
  await expect(echoBot(scene).start()).rejects.toMatchObject(reason);
  await expect(connected.send('lobby', 'hello')).rejects.toMatchObject({ code: 'not-running' });
});

test('an onError that throws stops the bot with that error', async () => {
  const scene = await lobby();
  const bot = echoBot(scene, {
    onError(error) {
      throw error;
    },
  });
  await bot.start();
  await Promise.all([expect(bot.stopped).rejects.toMatchObject({ code: 'disconnected' }), scene.server.stop()]);
});

test('retries are spread out, and grow to at most 15 seconds', () => {
  const waits = (failures) => Array.from({ length: 1000 }, () => backoff(failures));
  expect(Math.max(...waits(0))).toBeLessThan(Math.min(...waits(3)));
  const late = waits(2000);
  expect(Math.max(...late)).toBeLessThanOrEqual(15_000);
  expect(Math.max(...late) - Math.min(...late)).toBeGreaterThan(10_000);
});
