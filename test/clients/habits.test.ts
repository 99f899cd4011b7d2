import { gzipSync } from 'node:zlib';
import { WebSocket } from 'ws';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Bot } from '../../adapters/bot/index.js';
import { DAY, errorOf, makeChannel, onTheWeb, wait } from '../conformance/cast.js';
import { post } from '../faults/listeners.js';
import { eventually, rawSocket, requestBytes, times } from '../faults/wire.js';
import { Forst } from '../support/forst.js';
import { PASSWORD, TestServer } from '../support/server.js';
import { Tomsg } from '../support/tomsg.js';

test('the stream is chunked on HTTP/1.1 and ends with its last chunk; on HTTP/1.0 it is bare', async () => {
  const server = await TestServer.setUp();
  const request = requestBytes('GET', '/api/events?resume_point=0', { headers: server.admin.credentials });
  const [modern, old] = [await rawSocket(server.http), await rawSocket(server.http)];
  modern.socket.write(request);
  old.socket.write(request.replace('HTTP/1.1', 'HTTP/1.0'));
  for (const text of ['caught up', 'live é']) {
    await server.admin.send('lobby', text);
    await eventually(() => [modern, old].forEach(({ heard }) => expect(heard).toContain(text)));
  }
  await server.stop();
  await Promise.all([modern.closed, old.closed]);

  const [head, body] = old.heard.split('\r\n\r\n');
  const last = body.slice(body.lastIndexOf('id: '));
  expect([head, body]).toEqual([
    expect.not.stringMatching(/chunked/),
    expect.stringMatching(/^(id: .*\ndata: .*\n\n)+$/),
  ]);
  expect(modern.heard).toMatch(/^transfer-encoding: chunked/im);
  expect(modern.heard.endsWith(`\r\n${Buffer.byteLength(last).toString(16)}\r\n${last}\r\n0\r\n\r\n`)).toBe(true);
});

test('no page is larger than its limit, however its text is escaped, and paging misses nothing', async () => {
  const server = await TestServer.setUp({ maxPageSize: 5000 });
  const texts = times(20, (n) => `${n} ${'\x01'.repeat(200)}`);
  let parent;
  for (const [n, text] of texts.entries())
    parent = (await server.admin.send('lobby', text, n % 2 ? parent : undefined)).id;
  const forst = await server.forstAs('admin', 'lobby');
  const within = (answer) => (expect(Buffer.byteLength(JSON.stringify(answer))).toBeLessThanOrEqual(5000), answer);
  const onForst = async (name, data) => within(await forst.ask(name, { room: 'lobby', ...data })).data;
  const onWeb = async (query) =>
    within(await server.admin.must('GET', `/api/channels/lobby/messages?${query}`)).messages;
  const readers = {
    after: [
      async (after = 'e0000000000000000') => (await onForst('get-events', { after })).events,
      (after = 'M000000000000000') => onWeb(`after=${after}`),
    ],
    before: [
      async (before) => (await onForst('get-events', { before })).events,
      async (before) => (await onForst('get-threads', { before })).messages,
      (before) => onWeb(before ? `before=${before}` : ''),
    ],
  };
  for (const [direction, reads] of Object.entries(readers)) {
    for (const read of reads) {
      let all = [];
      for (let page; (page = await read(all.at(direction === 'after' ? -1 : 0)?.id)).length > 0;) {
        all = direction === 'after' ? [...all, ...page] : [...page, ...all];
      }
      expect(all.flatMap((item) => item.body ?? (item.message ?? item).content ?? [])).toEqual(texts);
    }
  }
});

test('a list that is too long for a packet is cut, and goes on after its last item', async () => {
  const server = await TestServer.setUp();
  const { rooms } = server.core;
  await Promise.all(
    times(180, async (n) =>
      rooms.configure('operator', (await rooms.create('operator', { name: `r${n}` })).id, {
        topic: '\x01'.repeat(1024),
      }),
    ),
  );
  const forst = await (
    await Forst.connect(server, { maxPayload: 2 ** 20, query: `?token=${await server.addBot('robo')}` })
  ).start('auth-anon', 'lobby');
  const first = await forst.must('get-rooms');
  const rest = await forst.must('get-rooms', { after: first.rooms.at(-1).room });
  expect([first.more, rest.more, first.rooms.length + rest.rooms.length]).toEqual([true, undefined, 181]);

  const { identity } = await server.forstAs('admin', 'lobby');
  expect(await forst.must('get-users', { room: 'lobby', after: identity.id })).toMatchObject({
    users: [{ pingName: 'robo' }],
  });
});

test('a bridge registers more users than the burst allows, only more slowly, and hears at once of a taken name', async () => {
  const server = await TestServer.setUp({ rateLimit: 'on', accountBurst: 2, accountRate: 10 });
  const bridge = await Tomsg.connect(server);
  expect(await Promise.all(times(12, (n) => bridge.ask(`register user${n} x`)))).toEqual(Array(12).fill('ok'));

  await server.restart({ accountBurst: 1, accountRate: 1 });
  const again = await Tomsg.connect(server);
  expect(await Promise.all(times(200, () => again.ask('register user1 x')))).toEqual(
    Array(200).fill('error That name is taken'),
  );
});

test("a bridge's users that have left the lobby, as the manual says, get no pushes from it", async () => {
  const server = await TestServer.setUp();
  const users = [];
  for (const name of ['one', 'two', 'three']) {
    const user = await Tomsg.connect(server);
    for (const line of [`register ${name} x`, `login ${name} x`, 'leave_room lobby']) await user.must(line);
    users.push(user);
  }
  await server.tomsgAs('admin');
  expect(await Promise.all(users.map((user) => user.settled()))).toEqual([[], [], []]);
});

test("tomsg is told of every change to a room's people, unless the room is crowded", async () => {
  const { server, admin } = await onTheWeb(['ann', 'bob'], { crowdSize: 2 });
  const [modern, old] = [await server.tomsgAs('admin'), await server.tomsgAs('admin', 2)];
  const changes = async (client) => (await client.settled()).filter((line) => !line.startsWith('online'));
  await (await Tomsg.connect(server)).must('register tom x');
  await admin.must('PUT', '/api/users/tom/ban', {});
  await admin.must('DELETE', '/api/users/tom/ban');
  expect(await changes(modern)).toEqual(['join lobby tom', 'leave lobby tom', 'join lobby tom']);
  expect(await changes(old)).toEqual(['join lobby tom', 'join lobby tom']);

  await Promise.all([server.tomsgAs('ann'), server.tomsgAs('bob')]);
  await server.addUser('cat');
  await admin.must('PUT', '/api/users/tom/ban', {});
  expect(await changes(modern)).toEqual([]);
});

test('a boot, and a gained channel, say when there are older messages', async () => {
  const { server, admin, ann } = await onTheWeb(['ann']);
  await post(server, times(1000, String));
  expect((await admin.boot()).channels[0]).not.toHaveProperty('more');
  await post(server, ['one more']);
  expect((await admin.boot()).channels).toMatchObject([{ name: 'lobby', more: true }]);

  await ann.must('POST', '/api/channels/lobby/leave', {});
  const stream = await ann.stream({ query: '&recent=5' });
  await ann.must('POST', '/api/channels/lobby/join', {});
  expect(await stream.next({ type: 'channel' })).toMatchObject({ event: 'created', more: true });
});

test('the purge of a room makes stale only the positions of those who lost it since', async () => {
  const { server, admin, ann, bob, cat } = await onTheWeb(['ann', 'bob', 'cat']);
  await makeChannel(admin, 'den', 'private', 'ann', 'bob');
  const { resume_point: early } = await admin.boot();
  await bob.must('POST', '/api/channels/den/leave', {});
  const { resume_point: late } = await admin.boot();
  await admin.must('DELETE', '/api/channels/den');
  await wait(server, 8 * DAY);
  await server.restart();

  const statusFrom = async (client, from) => {
    await client.logIn(client.user.name, PASSWORD);
    return client.stream({ from }).then(
      () => 200,
      ({ status }) => status,
    );
  };
  expect([
    await statusFrom(ann, late),
    await statusFrom(bob, early),
    await statusFrom(bob, late),
    await statusFrom(cat, early),
  ]).toEqual([410, 410, 200, 200]);
});

test("Forst's login needs no guest, and gives a session that can be resumed and ended", async () => {
  const server = await TestServer.setUp({ guests: 'off' });
  const first = await Forst.connect(server);
  expect(await errorOf(first, 'login', { name: 'admin', password: 'wrong' })).toBe('password');
  const { sessionId, account } = await first.must('login', { name: 'admin', password: PASSWORD });
  await first.must('enter', { room: 'lobby' });

  const second = await Forst.connect(server);
  expect(await second.must('auth-session-id', { sessionId })).toMatchObject({
    account: { ...account, pingName: 'admin' },
  });
  await second.must('logout');
  expect((await first.next('goodbye')).reason).toBe('logout');
  expect(await errorOf(await Forst.connect(server), 'auth-session-id', { sessionId })).toBe('insufficient-permissions');
});

test("a gzipped body gets 415, a DELETE may have a form's type, and a foreign subprotocol is not agreed", async () => {
  const { url, admin } = await TestServer.setUp();
  const ask = (method, path, headers, body) =>
    fetch(`${url}/api${path}`, { method, headers: { ...admin.credentials, ...headers }, body });
  const zipped = await ask(
    'POST',
    '/channels/lobby',
    { 'content-type': 'application/json', 'content-encoding': 'gzip' },
    gzipSync('{}'),
  );
  expect([zipped.status, await zipped.text()]).toEqual([415, expect.stringContaining('Content-Encoding')]);
  for (const type of ['application/x-www-form-urlencoded', 'text/plain', 'multipart/form-data; boundary=x']) {
    const path = `/messages/${(await admin.send('lobby', 'x')).id}`;
    expect((await ask('DELETE', path, { 'content-type': type }, 'a=b')).status).toBe(415);
    expect((await ask('DELETE', path, { 'content-type': type }, '')).status).toBe(202);
  }

  const agreed = (offers) =>
    new Promise((resolve) => {
      const socket = new WebSocket(`${url.replace('http', 'ws')}/ws`, offers).on('error', () => undefined);
      socket.on('upgrade', ({ headers }) => resolve(headers['sec-websocket-protocol']));
    });
  expect([await agreed(['mqtt']), await agreed(['mqtt', 'forst'])]).toEqual([undefined, 'forst']);
});

test("a link checker finds the web client's pages, and nothing else", async () => {
  const { url, admin } = await TestServer.setUp();
  const { id } = await admin.must('POST', '/api/invite', {});
  const statuses = (path) =>
    Promise.all(['HEAD', 'GET'].map(async (method) => (await fetch(url + path, { method })).status));
  for (const path of [`/invite/${id}`, '/rooms/C000000000000001', '/search?q=a'])
    expect(await statuses(path)).toEqual([200, 200]);
  expect(await statuses('/robots.txt')).toEqual([404, 404]);
});

test('the bot library warns of an option that it does not know', () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  new Bot({ token: 'x', room: 'dev', server: 'there', prefix: '.' });
  expect(warn.mock.calls.map(([line]) => line)).toEqual([
    expect.stringMatching(/`room` is unknown.* Did you mean `rooms`\?/),
    expect.stringMatching(/`server` is unknown.* The options are token, url/),
  ]);
});
