import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { Writable } from 'node:stream';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Budget } from '../../adapters/delivery/index.js';
import { serve } from '../support/command.js';
import { MIB } from '../support/files.js';
import { Forst } from '../support/forst.js';
import { Irc } from '../support/irc.js';
import { Pilcrow } from '../support/pilcrow.js';
import { PASSWORD, TestServer } from '../support/server.js';
import { tomsgOverSsh } from '../support/ssh.js';
import { Tomsg } from '../support/tomsg.js';
import { post } from './listeners.js';
import { eventually, requestBytes, times } from './wire.js';

const TEXTS = times(1000, (n) => `${n} `.padEnd(8000, '.'));

async function metric({ url }, name) {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split('\n');
  return Number(lines.find((line) => line.startsWith(`trivium_${name} `)).split(' ')[1]);
}

/** Sends the request on a connection of its own, and reads nothing. */
function neverRead({ url }, path, headers) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => undefined);
  onTestFinished(() => socket.destroy());
  socket.pause().write(requestBytes('GET', path, { headers }));
  return socket;
}

/** Ways to ask for more than the kernel's buffers take, by the name under which a drop is counted. */
const HOGS = {
  async http(server, name, file) {
    const { credentials } = await new Pilcrow(server).logIn(name, PASSWORD);
    const pages = requestBytes('GET', '/api/channels/lobby/messages?limit=1000', { headers: credentials });
    for (let n = 0; n < 40; n++) {
      neverRead(server, '/api/boot', credentials);
      neverRead(server, file.url, credentials);
      if (n < 10) neverRead(server, '/api/search?q=1', credentials).write(pages.repeat(10));
    }
  },
  async sse(server, name) {
    const { credentials } = await new Pilcrow(server).logIn(name, PASSWORD);
    for (let n = 0; n < 60; n++) neverRead(server, '/api/events?resume_point=0', credentials);
  },
  async websocket(server, name) {
    const { cookie } = await new Pilcrow(server).logIn(name, PASSWORD);
    const connectOne = async () => (await Forst.connect(server, { headers: { cookie } })).start('auth-cookie', 'lobby');
    for (const [n, { socket }] of (await Promise.all(times(40, connectOne))).entries()) {
      onTestFinished(() => socket.terminate());
      const command = (name, data) =>
        socket.send(JSON.stringify({ type: 'command', name, data: { room: 'lobby', ...data } }));
      socket.pause();
      command('enter', { after: 'e0000000000000000' });
      command(n % 2 ? 'get-threads' : 'get-events', { amount: 1000 });
    }
  },
  async tomsg(server, name) {
    for (let n = 0; n < 12; n++) {
      const client = await (n % 2 ? tomsgOverSsh(server) : Tomsg.connect(server));
      onTestFinished(() => void client.close());
      await client.logIn(name, PASSWORD);
      client.socket.pause().write('h history lobby 1000\n'.repeat(5));
    }
  },
  async irc(server, name) {
    for (let n = 0; n < 35; n++) {
      const client = await (await Irc.connect(server)).signIn(name, PASSWORD);
      onTestFinished(() => client.close());
      client.socket.pause().write('CHATHISTORY LATEST #lobby * 500\r\n'.repeat(10));
    }
  },
};

test('with a heap of 512 MiB, guests who read nothing on any protocol are dropped, and others are served', async () => {
  const seeded = await TestServer.setUp();
  await Promise.all(Object.keys(HOGS).map((protocol) => seeded.addUser(`${protocol}-hog`, 'guest')));
  await seeded.addUser('gus', 'guest');
  await post(seeded, TEXTS);
  const bytes = randomBytes(12 * MIB);
  const { file } = await seeded.admin.sendFile('lobby', 'big.bin', bytes);
  await seeded.stop();
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=512' };
  const server = await serve(['--data', seeded.options.data, '--irc-port', '0', '--tomsg-ssh-port', '0'], { env });
  onTestFinished(() => server.stop('SIGKILL'));

  // Another guest, from the same address.
  const [web, tom] = [await new Pilcrow(server).logIn('gus', PASSWORD), await Tomsg.connect(server)];
  await tom.logIn('gus', PASSWORD);
  await Promise.all(Object.entries(HOGS).map(([protocol, hog]) => hog(server, `${protocol}-hog`, file)));
  expect((await web.boot()).messages).toHaveLength(1000);
  expect((await web.fetch('GET', file.url)).bytes.equals(bytes)).toBe(true);
  expect(await tom.history('history lobby 200')).toHaveLength(200);
  await web.send('lobby', 'still served');
  await tom.nextMessage('still served');

  let most = 0;
  await eventually(async () => {
    most = Math.max(most, await metric(server, 'unread_bytes'));
    for (const protocol of Object.keys(HOGS))
      expect(await metric(server, `dropped_clients_total{protocol="${protocol}"}`), protocol).toBeGreaterThan(0);
  });
  // Each of the five may go over their 32 MiB by the one answer that they were last given room for.
  expect(most).toBeGreaterThan(32 * MIB);
  expect(most).toBeLessThan(5 * 41 * MIB);
});

test('an answer that stalls is dropped even with room to spare, and its room is given back', async () => {
  const server = await TestServer.setUp({ stallTime: '500ms' });
  await post(server, TEXTS);
  const socket = neverRead(server, '/api/boot', server.admin.credentials);
  await eventually(async () => expect(await metric(server, 'dropped_clients_total{protocol="http"}')).toBe(1));
  await once(socket.resume(), 'close').catch(() => undefined);
  expect(await metric(server, 'unread_bytes')).toBe(0);
});

test('requests that wait for room are bounded, and all are answered once the earlier ones are gone', async () => {
  const server = await TestServer.setUp({ rateLimit: 'on', maxUnreadPerUser: '1MiB', maxQueuedCommands: 2 });
  await post(server, TEXTS);
  const hog = neverRead(server, '/api/boot', server.admin.credentials);
  await eventually(async () => expect(await metric(server, 'unread_bytes')).toBeGreaterThan(0));
  const answers = times(3, () => server.admin.request('GET', '/api/channels'));
  expect(await Promise.race(answers)).toMatchObject({
    status: 429,
    body: expect.stringContaining('2 requests waiting'),
  });
  await server.admin.send('lobby', 'a send does not wait');
  hog.destroy();
  expect((await Promise.all(answers)).map(({ status }) => status).sort()).toEqual([200, 200, 429]);
  await eventually(async () => expect(await metric(server, 'unread_bytes')).toBe(0));
});

describe('the budget', () => {
  const LIMITS = { bytesPerUser: 30, bytesPerAddress: 80, bytes: 200, pageCost: 10, stallMs: 60_000 };

  function scene() {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => vi.useRealTimers());
    const budget = new Budget(LIMITS, (address) => address);
    const granted = [];
    const consumer = (user, address) => {
      const socket = new Writable({ highWaterMark: 1, write: () => undefined });
      return { user, address, socket, isOpen: true, drop: () => socket.destroy() };
    };
    const ask = (user, address, kind = 'page') =>
      void budget.reserve(consumer(user, address), kind).then((held) => granted.push({ user, kind, ...held }));
    const settled = () => new Promise(setImmediate).then(() => granted.map(({ user }) => user));
    return { budget, granted, consumer, ask, settled };
  }

  test("keeps half of an address's share for light users, and bounds each user, address and the whole", async () => {
    const { budget, ask, settled } = scene();
    for (const user of ['a', 'b']) times(5, () => ask(user, 'home'));
    for (const user of 'cdefgh') ask(user, 'home');
    expect((await settled()).join('')).toBe('aaabcdef');
    times(50, (n) => ask(n, n));
    await settled();
    expect(budget.bytes).toBe(LIMITS.bytes);
  });

  test('lets the kinds of answer take turns', async () => {
    const { granted, ask, settled } = scene();
    times(100, (n) => ask(n, n, 'boot'));
    ask('reader', 'home');
    await settled();
    for (const { release } of granted.splice(0).slice(0, 2)) release();
    expect(await settled()).toEqual([20, 'reader']);
  });

  test('drops the heaviest of those who have stalled, and no more than it must', async () => {
    const { budget, consumer } = scene();
    const stalled = (user, bytes) => {
      const each = consumer(user, 'home');
      each.socket.write(Buffer.alloc(bytes));
      budget.watch(each);
      return each.socket;
    };
    const sockets = [stalled('light', 12), stalled('heavy', 14), stalled('heavy', 14)];
    vi.advanceTimersByTime(2000);
    expect(sockets.map(({ destroyed }) => destroyed)).toEqual([false, false, false]);
    vi.advanceTimersByTime(2000);
    expect(sockets.map(({ destroyed }) => destroyed)).toEqual([false, true, false]);
    vi.advanceTimersByTime(LIMITS.stallMs);
    expect([sockets.every(({ destroyed }) => destroyed), budget.bytes]).toEqual([true, 0]);
  });
});
