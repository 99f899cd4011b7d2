import { once } from 'node:events';
import { expect, test } from 'vitest';
import { DAY } from '../../core/index.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { PASSWORD, TestServer } from '../support/server.js';
import { stopTime } from '../support/stopped-time.js';
import { Tomsg } from '../support/tomsg.js';
import { post } from './listeners.js';
import { eventually, rawRequest, rawSocket, times } from './wire.js';

const limited = (options) => TestServer.setUp({ rateLimit: 'on', ...options });
const reasonOf = ({ error }) => error?.reason;
const statusAndBody = ({ status, body }) => `${status} ${body}`.trim();

test('a message may be 64 KiB of UTF-8, and a body 256 KiB', async () => {
  const server = await TestServer.setUp();
  const [tom, forst] = [await server.tomsgAs('admin'), await server.forstAs('admin', 'lobby')];
  const onWeb = async (body) => statusAndBody(await server.admin.request('POST', '/api/channels/lobby', { body }));
  const full = 'é'.repeat(32 * 1024);
  const [, , { id }] = await Promise.all([
    tom.send('lobby', full),
    server.admin.send('lobby', full),
    forst.send('lobby', full),
  ]);

  const refusal = 'The message is over the limit of 65536 bytes';
  expect(await tom.ask(`send lobby -1 ${full}!`)).toBe(`error ${refusal}`);
  expect(await onWeb(`${full}!`)).toBe(`413 ${refusal}`);
  expect(reasonOf(await forst.ask('send', { room: 'lobby', content: `${full}!` }))).toBe(refusal);
  expect(reasonOf(await forst.ask('edit', { room: 'lobby', messageId: id, content: `${full}!` }))).toBe(refusal);
  expect(await onWeb('x'.repeat(256 * 1024))).toBe('413 The body is over the limit of 262144 bytes');
});

test('a page ends at its count or its size, but holds at least one message; tomsg has its own limit', async () => {
  const server = await TestServer.setUp({ maxPageMessages: 4, maxPageSize: 3000, maxHistoryRows: 6 });
  const [tom, forst] = [await server.tomsgAs('admin'), await server.forstAs('admin', 'lobby')];
  const lengths = async () => [
    (await server.admin.must('GET', '/api/channels/lobby/messages?limit=99')).messages.length,
    (await forst.must('get-threads', { room: 'lobby', amount: 99 })).messages.length,
    (await tom.history('history lobby 99')).length,
  ];
  await post(server, times(10, String));
  expect(await lengths()).toEqual([4, 4, 6]);
  await post(
    server,
    times(3, () => 'x'.repeat(1000)),
  );
  expect(await lengths()).toEqual([2, 2, 6]);
  await post(server, ['x'.repeat(5000)]);
  expect(await lengths()).toEqual([1, 1, 6]);
});

test("at the default limits, a pasted log and a bridge's burst pass", async () => {
  const server = await limited();
  const bridge = await server.forstAsBot(await server.addBot('bridge'), 'lobby');
  const tom = await server.tomsgAs('admin');
  await Promise.all([
    ...times(190, (n) => bridge.send('lobby', `<nick> line ${n} `.padEnd(400, '.'))),
    ...times(260, (n) => tom.send('lobby', `log line ${n}`)),
    (await server.forstAsGuest('lobby')).send('lobby', 'a line of a log\n'.repeat(4000)),
  ]);
  expect(await tom.history('history lobby 1000')).toHaveLength(451);
});

test("a user's commands share one budget: refused on HTTP and WebSocket, slowed on tomsg", async () => {
  const server = await limited({ commandRate: 1, commandBurst: 9 });
  const [tom, forst, other] = [
    await server.tomsgAs('admin'),
    await server.forstAs('admin'),
    await server.forstAsGuest(),
  ];
  const time = stopTime();
  time.advance(9000);
  await Promise.all(
    times(3, () => [tom.must('ping'), forst.must('ping'), server.admin.must('GET', '/api/server')]).flat(),
  );

  const slowed = tom.ask('ping');
  const reason = 'Over the limit of 1 commands a second';
  expect((await forst.ask('ping')).error).toEqual({ type: 'rate-limited', reason, retryAfterMs: 1000 });
  const refused = await server.admin.request('GET', '/api/server');
  expect([statusAndBody(refused), refused.headers.get('retry-after')]).toEqual([`429 ${reason}`, '1']);
  expect(await other.must('ping')).toEqual({});
  expect(await Promise.race([slowed, 'unanswered'])).toBe('unanswered');
  time.advance(1000);
  expect(await slowed).toBe('pong');

  for (let n = 0; n < 5000; n++) forst.socket.send('{"type":"command","name":"ping"}');
  expect(await forst.next('goodbye')).toMatchObject({ reason: 'spam' });
});

test('new accounts and guests share one budget per address', async () => {
  const server = await limited({ accountBurst: 3 });
  const time = stopTime();
  time.advance(3000);
  const tom = await Tomsg.connect(server);
  const visit = async (auth) => (await Forst.connect(server)).must(auth);
  const accept = async (name) => {
    const { id } = await server.admin.must('POST', '/api/invite', {});
    return new Pilcrow(server).must('POST', `/api/invite/${id}`, { name, password: 'x' });
  };
  await Promise.all([visit('auth-anon'), tom.must('register ann x'), accept('bob')]);

  const reason = 'Over the limit of 1 new accounts a second per address';
  await expect(visit('auth-anon')).rejects.toThrow(reason);
  const slowed = tom.ask('register cat x');
  await expect(accept('cat')).rejects.toThrow(`429 ${reason}`);
  expect(server.core.directory.findUser('cat')).toBeUndefined();
  time.advance(1000);
  expect(await slowed).toBe('ok');
  time.advance(1000);
  expect(await visit('auth-session-id')).toHaveProperty('sessionId');
});

test('failed sign-ins are counted per name, in any spelling and on any protocol, and so are room passwords', async () => {
  const server = await limited({ maxFailuresPerName: 1 });
  await server.addUser('ada');
  await server.admin.must('POST', '/api/channels', { name: 'den' });
  await server.admin.must('PATCH', '/api/channels/den', { password: 'sesame' });
  const [tom, forst] = [await Tomsg.connect(server), await (await Forst.connect(server)).start('auth-session-id')];
  const reason = 'Over the limit of 1 failed sign-ins a minute per name';

  expect(await tom.ask('login ADA wrong')).toBe('error Wrong name or password');
  expect(await tom.ask(`login ada ${PASSWORD}`)).toBe(`error ${reason}`);
  await expect(server.pilcrowAs('Ada')).rejects.toThrow(`429 ${reason}`);
  expect(reasonOf(await forst.ask('login', { name: 'ada', password: PASSWORD }))).toBe(reason);
  expect(await tom.ask(`login admin ${PASSWORD}`)).toBe('ok');

  expect((await forst.ask('enter', { room: 'den', password: 'wrong' })).error.type).toBe('password');
  expect(reasonOf(await forst.ask('enter', { room: 'DEN', password: 'sesame' }))).toBe(reason);
});

test.each([
  ['password', async (server) => (await Tomsg.connect(server)).ask('login nobody wrong')],
  ['session id', async (server) => (await Forst.connect(server)).must('auth-session-id', { sessionId: 's0' })],
  ['bot token', (server) => server.forstAsBot('wrong').catch(String)],
  ['cookie', (server) => new Pilcrow(server, { cookie: 'identity=wrong' }).request('GET', '/api/boot')],
])('a wrong %s counts against the address, but not against those who are signed in', async (_, fail) => {
  const server = await limited({ maxFailuresPerAddress: 1 });
  await fail(server);
  await expect(server.pilcrowAs('admin')).rejects.toThrow(
    '429 Over the limit of 1 failed sign-ins a minute per address',
  );
  expect((await server.admin.request('GET', '/api/boot')).status).toBe(200);
});

test('whoever does not sign in in time is closed, and nobody else', async () => {
  const time = stopTime();
  const server = await TestServer.setUp({ tomsgSignInTime: '5s', websocketSignInTime: '5s' });
  const [tom, forst] = await Promise.all([server.tomsgAs('admin'), server.forstAsGuest()]);
  const [lateTom, lateForst] = await Promise.all([Tomsg.connect(server), Forst.connect(server)]);
  const closeFrame = once(lateForst.socket, 'close');
  time.advance(5000);
  expect(await lateTom.lines.next()).toBe('* error Over the limit of 5 seconds to log in');
  expect((await closeFrame).map(String)).toEqual(['1008', 'Over the limit of 5 seconds to authenticate']);
  await Promise.all([lateTom.closed, lateForst.closed]);
  expect([await tom.ask('ping'), await forst.must('ping')]).toEqual(['pong', {}]);
});

test('connections are counted per address, on all ports together, until they close', async () => {
  const server = await TestServer.start({ rateLimit: 'on', maxConnectionsPerAddress: 2 });
  const [tom] = [await Tomsg.connect(server), await Forst.connect(server)];
  const reason = 'Over the limit of 2 connections per address';
  const refused = await rawSocket(server.tomsg);
  await refused.closed;
  expect(refused.heard).toBe(`* error ${reason}\n`);
  expect(statusAndBody(await rawRequest(server, 'GET', '/healthz'))).toBe(`429 ${reason}`);
  await tom.close();
  await eventually(() => Tomsg.connect(server));
});

test("behind a proxy, streams and WebSockets count against the client's address", async () => {
  const server = await limited({ maxConnectionsPerAddress: 1, trustProxy: true });
  const from = (address) => ({ ...server.admin.credentials, 'x-forwarded-for': address });
  await Forst.connect(server, { headers: from('192.0.2.1') });
  await new Pilcrow(server, from('192.0.2.2')).stream();
  await expect(new Pilcrow(server, from('192.0.2.1')).stream()).rejects.toMatchObject({ status: 429 });
  await expect(Forst.connect(server, { headers: from('192.0.2.2') })).rejects.toMatchObject({ status: 429 });
});

test('connections are counted per user', async () => {
  const server = await limited({ maxConnectionsPerUser: 2 });
  await Promise.all([server.tomsgAs('admin'), server.admin.stream()]);
  await expect(server.tomsgAs('admin')).rejects.toThrow('Over the limit of 2 connections per user');
  await expect(server.forstAs('admin')).rejects.toThrow('Over the limit of 2 connections per user');
  await expect(server.admin.stream()).rejects.toMatchObject({ status: 429 });
});

test('--rate-limit off lifts the limits on rates and connections', async () => {
  const names = ['commandBurst', 'accountBurst', 'maxFailuresPerName', 'maxFailuresPerAddress'];
  const ones = [...names, 'maxConnectionsPerAddress', 'maxConnectionsPerUser'].map((name) => [name, 1]);
  const server = await TestServer.setUp({ rateLimit: 'off', commandRate: 1, ...Object.fromEntries(ones) });
  await (await Tomsg.connect(server)).ask('login admin wrong');
  const clients = times(6, (n) => (n % 2 ? server.forstAs('admin', 'lobby') : server.forstAsGuest('lobby')));
  await expect(Promise.all(clients)).resolves.toHaveLength(6);
});

test('rooms entered, and rooms that a guest hosts, are bounded', async () => {
  const guest = await (await TestServer.setUp({ maxRoomsEntered: 1, maxRoomsPerGuest: 1 })).forstAsGuest('lobby');
  await guest.must('create-room', { name: 'one' });
  expect(reasonOf(await guest.ask('create-room', { name: 'two' }))).toBe('Over the limit of 1 rooms per guest');
  expect(reasonOf(await guest.ask('enter', { room: 'one' }))).toBe('Over the limit of 1 rooms entered at once');
  await guest.must('exit', { room: 'lobby' });
  await guest.must('enter', { room: 'one' });
});

test('waiting password checks are bounded, even with --rate-limit off', async () => {
  const server = await TestServer.setUp({ maxQueuedHashes: 1 });
  const clients = await Promise.all(times(10, () => Tomsg.connect(server)));
  const answers = await Promise.all(clients.map((tom) => tom.ask(`login admin ${PASSWORD}`)));
  expect(new Set(answers)).toEqual(new Set(['ok', 'error Over the limit of 1 waiting password checks']));
});

test('abandoned guests and tokens are removed, but not a guest who wrote or is connected', async () => {
  const server = await TestServer.setUp();
  const { core, clock } = server;
  const [silent, writer, connected] = await Promise.all(times(3, () => server.forstAsGuest('lobby')));
  const ids = [silent, writer, connected].map(({ identity }) => parseInt(identity.id.slice(1), 16));
  await writer.send('lobby', 'hello');
  await Promise.all([silent.close(), writer.close()]);
  await eventually(() => expect(ids.map((id) => core.sessions.statusOf(id).sessions)).toEqual([0, 0, 1]));
  const token = server.admin.cookie.split('=')[1];
  expect(core.credentials.exists(token)).toBe(true);

  clock.advance(8 * DAY);
  await core.upkeep.run();
  expect(ids.map((id) => core.directory.findUser(id) !== undefined)).toEqual([false, true, true]);
  expect(core.credentials.exists(token)).toBe(false);
});
