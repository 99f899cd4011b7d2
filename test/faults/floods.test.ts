import { expect, test } from 'vitest';
import { Guard } from '../../adapters/admission/index.js';
import { nameKey } from '../../core/index.js';
import { Forst } from '../support/forst.js';
import { TestServer } from '../support/server.js';
import { Tomsg } from '../support/tomsg.js';
import { eventually, rawSocket, requestBytes, statusesIn, times } from './wire.js';

// Input that costs the server far more than it costs the sender.

const SLOW = { rateLimit: 'on', commandRate: 1, commandBurst: 20 };

test('tomsg: blank lines count as commands, so a flood of them is read slowly', async () => {
  const server = await TestServer.setUp({ ...SLOW, tomsgSignInTime: '1s' });
  const raw = await rawSocket(server.tomsg);
  raw.socket.write(`${'\n'.repeat(10_000)}a version 4\n`);
  await raw.closed;
  expect(raw.heard).toBe('* error Over the limit of 1 seconds to log in\n');
});

test('tomsg: far more short lines than the queue holds are all answered, in order', async () => {
  const raw = await rawSocket((await TestServer.setUp({ maxQueuedCommands: 8 })).tomsg);
  raw.socket.end(`v version 4\n${times(10_000, (n) => `${n} ping\n\n`).join('')}`);
  await raw.closed;
  expect(raw.heard).toBe(`v ok\n${times(10_000, (n) => `${n} pong\n`).join('')}`);
});

test.each(['ping', 'pong'])('WebSocket: a flood of %s frames closes that connection', async (kind) => {
  const server = await TestServer.setUp();
  const [flooder, polite] = [await server.forstAsGuest(), await server.forstAsGuest()];
  for (let n = 0; n < 20_000; n++) flooder.socket[kind]();
  for (let n = 0; n < 20; n++) polite.socket[kind]();
  await flooder.closed;
  expect(await polite.must('ping')).toEqual({});
});

test('HTTP: a pipelined request starts only when the one before it is answered', async () => {
  const { http, admin } = await TestServer.setUp();
  const raw = await rawSocket(http);
  const headers = admin.credentials;
  raw.socket.write(
    requestBytes('POST', '/api/channels', { headers, body: { name: 'new' } }) +
      requestBytes('GET', '/api/channels/new/messages', { headers }) +
      requestBytes('POST', '/api/channels/new', { headers, body: { body: 'hello' } }),
  );
  await eventually(() => expect(statusesIn(raw.heard)).toEqual([202, 200, 202]));
});

test('HTTP: pipelined requests beyond --max-queued-commands are refused', async () => {
  const raw = await rawSocket((await TestServer.setUp({ maxQueuedCommands: 2 })).http);
  raw.socket.write(requestBytes('GET', '/healthz').repeat(5));
  await eventually(() => expect(statusesIn(raw.heard)).toEqual([200, 200, 200, 429, 429]));
  expect(raw.heard).toContain('Over the limit of 2 waiting requests');
});

test('a long command goes ahead, and counts as one more for each KiB, on every protocol', async () => {
  const server = await TestServer.setUp(SLOW);
  const text = 'x'.repeat(60 * 1024);
  await Promise.all(['tom', 'ada'].map((name) => server.addUser(name)));
  const [tom, tomOnWeb] = [await server.tomsgAs('tom'), await server.pilcrowAs('tom')];
  const [ada, guest] = [await server.pilcrowAs('ada'), await server.forstAsGuest('lobby')];

  await Promise.all([tom.send('lobby', text), ada.send('lobby', text), guest.send('lobby', text)]);
  expect((await tomOnWeb.request('GET', '/api/channels')).status).toBe(429);
  expect((await ada.request('GET', '/api/channels')).status).toBe(429);
  expect((await guest.ask('ping')).error.type).toBe('rate-limited');
});

test('one address cannot fill the queue of password checks', async () => {
  const guard = new Guard({ queuedHashes: 10 }, true);
  let finish;
  const slowHash = new Promise((resolve) => (finish = resolve));
  const greedy = Promise.allSettled(times(20, () => guard.hashing('address one', () => slowHash)));
  expect(await guard.hashing('address two', async () => 'checked')).toBe('checked');
  finish();
  const refusals = (await greedy).flatMap(({ reason }) => reason?.message ?? []);
  expect(refusals).toEqual(times(15, () => 'Over the limit of 10 waiting password checks'));
});

test('text too long to be a name is not normalized, and names nothing', async () => {
  const text = '\ufdfa'.repeat(80_000);
  expect(nameKey(text)).toHaveLength(text.length);
  const server = await TestServer.setUp();
  expect(await (await Tomsg.connect(server)).ask(`login ${text} x`)).toBe('error Wrong name or password');
  const guest = await (await Forst.connect(server)).start('auth-anon');
  expect((await guest.ask('enter', { room: text })).error.type).toBe('bad-room');
});
