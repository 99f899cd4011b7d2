import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { formatId } from '../../adapters/websocket/ids.js';
import { serve } from '../support/command.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { scratchFolder } from '../support/scratch.js';
import { PASSWORD, TestServer } from '../support/server.js';
import { parseMessage, Tomsg } from '../support/tomsg.js';
import { LISTEN, listenOnAll, post, PROTOCOLS } from './listeners.js';
import { eventually, rawSocket, requestBytes, times } from './wire.js';

/** Forwards a server's ports, until it is told to stall. `via` stands in for the server. */
async function relayTo(server) {
  const pairs = [];
  const forward = async (address) => {
    const relay = createServer((near) => {
      const far = connect(address);
      pairs.push({ near, far });
      near.on('error', () => far.destroy()).pipe(far);
      far.on('error', () => near.destroy()).pipe(near);
    });
    onTestFinished(() => void relay.close());
    await once(relay.listen(0, address.host), 'listening');
    return { ...address, port: relay.address().port };
  };
  onTestFinished(() => pairs.forEach(({ near, far }) => [near.destroy(), far.destroy()]));
  const [http, tomsg] = [await forward(server.http), await forward(server.tomsg)];
  return {
    via: Object.assign(Object.create(server), { tomsg, url: `http://${http.host}:${http.port}` }),
    stall: () => pairs.forEach(({ near, far }) => [near.unpipe().pause(), far.unpipe().pause()]),
    flow: () => pairs.forEach(({ near, far }) => far.pipe(near).pipe(far)),
  };
}

async function countOf(server, metric) {
  const text = await (await fetch(`${server.url}/metrics`)).text();
  return PROTOCOLS.map((protocol) => Number(text.match(`${metric}{protocol="${protocol}"} (\\d+)`)[1]));
}

describe.each(['before', 'after'])('%s sign-in', (when) => {
  test('broken input and resets close only their own connection', async () => {
    const server = await TestServer.setUp();
    const others = await listenOnAll(server, 'admin');
    const forst = () => (when === 'after' ? server.forstAs('admin', 'lobby') : Forst.connect(server));
    const abuses = [
      [1007, ({ socket }) => socket.send(Buffer.from([0xc3, 0x28]), { binary: false })],
      [1002, ({ socket }) => socket.send('{}', { mask: false })],
      [1009, ({ socket }) => socket.send('x'.repeat(256 * 1024 + 1))],
      [1006, ({ handshake }) => handshake.socket.resetAndDestroy()],
    ];
    for (const [code, abuse] of abuses) {
      const client = await forst();
      abuse(client);
      expect(await client.closed).toBe(code);
    }

    const tom = await (when === 'after' ? server.tomsgAs('admin') : Tomsg.connect(server));
    tom.socket.write(Buffer.from('bad ping \xc3\x28\nhalf send lobby -1 cut o', 'latin1'));
    expect(await tom.lines.next((line) => line.startsWith('bad '))).toBe('bad error The line is not valid UTF-8');
    tom.socket.resetAndDestroy();

    const [garbled, stream] = [await rawSocket(server.http), await rawSocket(server.http)];
    garbled.socket.write(Buffer.from([0xc3, 0x28, 0, 13, 10]));
    await garbled.closed;
    expect(garbled.heard).toMatch(/^HTTP\/1.1 400 /);
    const headers = when === 'after' ? server.admin.credentials : {};
    stream.socket.write(requestBytes('GET', '/api/events?resume_point=0', { headers }));
    await once(stream.socket, 'data');
    stream.socket.resetAndDestroy();

    await post(server, ['still here']);
    await Promise.all(others.map((listener) => listener.hears('still here')));
    expect(others.map((listener) => listener.texts())).toEqual(times(3, () => ['still here']));
    await eventually(async () => expect(await countOf(server, 'trivium_connections')).toEqual([1, 1, 1]));
  });
});

test('clients that stop reading during 50 MB are dropped and can resume, and the others lose nothing', async () => {
  const server = await TestServer.setUp();
  await server.addUser('slow');
  const relay = await relayTo(server);
  const [slow, quick] = [await listenOnAll(relay.via, 'slow'), await listenOnAll(server, 'admin')];
  const labels = times(800, String);
  const labelsOf = (texts) => texts.map((text) => text.trim());
  relay.stall();
  for (let n = 0; n < labels.length; n += 16) {
    const texts = labels.slice(n, n + 16).map((label) => label.padEnd(64 * 1024));
    await post(server, texts);
    await Promise.all(quick.map((listener) => listener.hears(texts.at(-1))));
  }
  expect(quick.map((listener) => labelsOf(listener.texts()))).toEqual([labels, labels, labels]);
  expect(await countOf(server, 'trivium_dropped_clients_total')).toEqual([1, 1, 1]);

  relay.flow();
  await Promise.all(slow.map(({ closed }) => closed));
  for (const [n, protocol] of PROTOCOLS.entries()) {
    const before = slow[n].texts();
    expect(before.length).toBeLessThan(labels.length);
    expect(labelsOf([...before, ...(await missedBy(slow[n], protocol))])).toEqual(labels);
  }

  async function missedBy(listener, protocol) {
    if (protocol === 'tomsg') {
      const rows = await (await server.tomsgAs('slow')).history(`history lobby ${800 - listener.texts().length}`);
      return rows.map((row) => parseMessage(row).text);
    }
    const resumed = await LISTEN[protocol](server, 'slow', { from: listener.position() });
    await resumed.hears(labels.at(-1).padEnd(64 * 1024));
    return resumed.texts();
  }
});

test("a relay that stops forwarding is noticed, and that leaves the user's new connection alone", async () => {
  const server = await TestServer.setUp({ websocketPingInterval: '1s' });
  await server.addUser('ada');
  const relay = await relayTo(server);
  const watcher = await server.forstAs('admin', 'lobby');
  await relay.via.forstAs('ada', 'lobby');
  const anew = await server.forstAs('ada', 'lobby');
  relay.stall();

  await eventually(() => expect(server.core.sessions.statusOf('ada').sessions).toBe(1));
  await anew.send('lobby', 'still here');
  await watcher.next('send');
  expect(watcher.events.all.map(({ name }) => name)).toEqual(['enter', 'send']);
});

test('1,000 clients all catch up after a restart, and /healthz answers meanwhile', async () => {
  const server = await TestServer.setUp();
  // With an account each, telling them all who else is present would be most of the work.
  const bots = await Promise.all(times(20, (n) => server.addBot(`bot${n}`)));
  const tokens = times(1000, (n) => bots[n % bots.length]);
  const from = server.core.head;
  const connectAs = async (token, n) => {
    if (n % 2) {
      const stream = await new Pilcrow(server, { authorization: `Bearer ${token}` }).stream({ from });
      return { closed: stream.closed, next: async () => (await stream.next({ event: 'sent' })).body };
    }
    const forst = await server.forstAsBot(token);
    await forst.must('enter', { room: 'lobby', after: formatId('e', from) });
    return { closed: forst.closed, next: async () => (await forst.next('send')).message.content };
  };
  const before = await Promise.all(tokens.map(connectAs));
  await server.restart();
  await Promise.all(before.map(({ closed }) => closed));
  await post(server, ['one', 'two']);

  let heard;
  const catchUp = async (...args) => {
    const { next } = await connectAs(...args);
    return `${await next()} ${await next()}`;
  };
  const everyone = Promise.all(tokens.map(catchUp)).then((all) => (heard = all));
  while (!heard) {
    expect(await (await fetch(`${server.url}/healthz`)).text()).toBe('ok\n');
    await Promise.race([everyone, sleep(50)]);
  }
  expect(heard).toEqual(times(1000, () => 'one two'));
});

test('SIGTERM answers a POST in flight, closes all three kinds of client, and exits with 0', async () => {
  const server = await serve(['--data', scratchFolder()]);
  onTestFinished(() => server.stop('SIGKILL'));
  const web = new Pilcrow(server);
  await web.must('POST', '/api/setup', { name: 'ada', password: PASSWORD });
  const tom = await (await Tomsg.connect(server)).logIn('ada', PASSWORD);
  const [stream, forst] = [await web.stream(), await (await Forst.connect(server)).start('auth-anon', 'lobby')];
  const address = { host: server.tomsg.host, port: Number(new URL(server.url).port) };
  const [poster, idler] = [await rawSocket(address), await rawSocket(address)];
  idler.socket.write('GET / HTTP/1.1\r\n');
  const headers = { ...web.credentials, expect: '100-continue' };
  const request = requestBytes('POST', '/api/channels/lobby', { headers, body: { body: 'last words' } });
  poster.socket.write(request.slice(0, -1));
  await once(poster.socket, 'data');

  const exited = server.stop('SIGTERM');
  expect(await forst.next('goodbye')).toMatchObject({ reason: 'shutdown' });
  poster.socket.write(request.slice(-1));
  await Promise.all([tom.closed, stream.closed, forst.closed, poster.closed, idler.closed]);
  expect(poster.heard).toMatch(/HTTP\/1.1 202 [^]*last words/);
  expect((await exited).code).toBe(0);
});
