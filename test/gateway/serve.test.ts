import { once } from 'node:events';
import { statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { BUILT_COMMAND, serve, trivium } from '../support/command.js';
import { Pilcrow } from '../support/pilcrow.js';
import { threeProtocolsTalk } from '../support/scenario.js';
import { scratchFolder } from '../support/scratch.js';
import { parseMessage, Tomsg } from '../support/tomsg.js';

async function started(args, options) {
  const server = await serve(args, options);
  onTestFinished(() => server.stop('SIGKILL'));
  return server;
}

test('three protocols talk in the lobby, and the data goes to a private ./data', async () => {
  const cwd = scratchFolder();
  const server = await started([], { cwd });
  await threeProtocolsTalk(server);
  expect(statSync(join(cwd, 'data')).mode & 0o777).toBe(0o700);
  expect(await (await fetch(`${server.url}/healthz`)).text()).toBe('ok\n');
});

test('after kill -9, every acknowledged message is there and a stream resumes with no gap or repeat', async () => {
  const args = ['--data', scratchFolder(), '--rate-limit', 'off'];
  const ada = new Pilcrow(await started(args));
  await ada.must('POST', '/api/setup', { name: 'ada', password: 'secret' });
  const before = await ada.stream();
  const tom = await (await Tomsg.connect(ada.server)).logIn('ada', 'secret');

  const texts = Array.from({ length: 3000 }, (_, n) => `message ${n}`);
  const sends = Promise.allSettled(texts.map((text) => tom.send('lobby', text)));
  await before.next({ body: 'message 300' });
  before.close();
  await ada.server.stop('SIGKILL');
  const acknowledged = (await sends).filter(({ status }) => status === 'fulfilled').length;

  ada.server = await started(args);
  const after = await ada.stream({ from: 0, lastEventId: before.lastEventId });
  await ada.send('lobby', 'the end');
  await after.next({ body: 'the end' });
  const again = await (await Tomsg.connect(ada.server)).logIn('ada', 'secret');
  const stored = (await again.history('history lobby 10000')).map((row) => parseMessage(row).text);

  expect(acknowledged).toBeGreaterThan(0);
  expect(stored.length).toBeGreaterThan(acknowledged);
  expect(stored).toEqual([...texts.slice(0, stored.length - 1), 'the end']);
  expect([...before.events.all, ...after.events.all].map(({ body }) => body)).toEqual(stored);
});

test.each(['SIGINT', 'SIGTERM'])('%s is a clean stop', async (signal) => {
  const server = await started(['--data', scratchFolder()]);
  const { code, stdout, stderr } = await server.stop(signal);
  expect(code).toBe(0);
  expect(stdout).toMatch(/WebSocket +ws:\/\/127\.0\.0\.1:\d+\/ws[^]*Next: open http/);
  expect(
    stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).msg),
  ).toEqual(['Listening', 'Stopping', 'Stopped']);
});

test.each([
  ['--http-port', '--tomsg-port'],
  ['--tomsg-port', '--http-port'],
])('%s in use gets one clear line', async (flag, other) => {
  const squatter = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => squatter.close());
  await once(squatter, 'listening');
  const { port } = squatter.address();
  expect(await trivium(['--data', scratchFolder(), flag, String(port), other, '0'])).toMatchObject({
    code: 1,
    stderr: `trivium: Port ${port} on 127.0.0.1 is already in use. Stop what is using it, or choose another with ${flag}.\n`,
  });
});

test('a folder that cannot be written gets one clear line', async () => {
  const file = join(scratchFolder(), 'file');
  writeFileSync(file, '');
  const { code, stderr } = await trivium(['--data', join(file, 'data')]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/^trivium: Cannot write to the data folder .*--data\.\n$/);
});

test('SIGHUP without TLS changes nothing', async () => {
  const server = await started(['--data', scratchFolder()]);
  server.child.kill('SIGHUP');
  await server.logged('Going on after SIGHUP');
  await threeProtocolsTalk(server);
});

test('it serves on when its log cannot be written', async () => {
  const command = ['sh', '-c', 'exec "$@" 2>/dev/full', 'sh', ...BUILT_COMMAND];
  const server = await started(['--data', scratchFolder()], { command });
  server.child.kill('SIGHUP');
  await threeProtocolsTalk(server);
  expect((await server.stop()).code).toBe(0);
});
