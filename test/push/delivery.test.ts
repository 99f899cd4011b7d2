import { expect, test } from 'vitest';
import { makeChannel, onTheWeb, statusOf } from '../conformance/cast.js';
import { operator } from '../operator/operator.js';
import { Pilcrow } from '../support/pilcrow.js';
import { TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';
import { away, hold, metricsOf, pushService } from './scene.js';

test.each([
  ['429', [429, { 'retry-after': '1' }]],
  ['500', [500]],
])('a push that gets %s is tried again, under the same token', async (_, failure) => {
  const { server, tom, service, settled } = await away(['ada']);
  const release = hold(service, 'ada');
  await tom.send('lobby', '@ada');
  await service.tries.next();
  release(failure);
  expect(await settled()).toEqual(['ada: @ada']);
  expect(new Set(service.tries.all.map(({ headers }) => headers.authorization)).size).toBe(1);
  expect(await metricsOf(server)).toMatch(/^trivium_pushes_total\{result="failed"} 1$/m);
  expect(JSON.stringify(server.logs)).toContain(`it answered ${failure[0]}`);
  expect(JSON.stringify(server.logs)).not.toContain('/push/');
});

test('Retry-After is obeyed', async () => {
  const { server, tom, service } = await away(['ada', 'bob']);
  const waits = { ada: '3600', bob: '0' };
  service.answer = ({ device }) => (service.tries.all.length < 4 ? [429, { 'retry-after': waits[device] }] : undefined);
  await tom.send('lobby', '@ada @bob');
  // Without the header, her second try would have come before his third.
  expect((await service.pushes.next()).device).toBe('bob');
  expect(service.tries.all.map(({ device }) => device).sort()).toEqual(['ada', 'bob', 'bob', 'bob']);
  await expect.poll(() => metricsOf(server)).toContain('trivium_pushes_waiting 1');
});

test.each([
  [404, []],
  [410, []],
  [400, ['ada: second @ada']],
  [307, ['ada: second @ada']],
])('a push that gets %i is not tried again, nor sent on', async (status, later) => {
  const { tom, service, devices, settled } = await away(['ada', 'bob']);
  service.answer = ({ note }) =>
    note.body === 'first @ada' ? [status, { location: devices.bob.endpoint }] : undefined;
  await tom.send('lobby', 'first @ada');
  expect(await settled()).toEqual([]);
  await tom.send('lobby', 'second @ada');
  expect(await settled()).toEqual(later);
  expect(service.tries.all.filter(({ device }) => device !== 'witness')).toHaveLength(1 + later.length);
});

test('a service that never answers holds up no message, no other service and no stop, and is owed after it', async () => {
  const slow = await pushService();
  const { server, admin, bob, service } = await away(['ada', 'bob']);
  await server.restart({ pushHosts: `${service.host}, ${slow.host}` });
  for (let n = 0; n < 19; n++)
    for (const client of [bob, await server.pilcrowAs('ada')]) await slow.subscribe(client, 'stuck');
  const release = hold(slow, 'stuck');
  await admin.send('lobby', '@room');
  await slow.tries.next();
  await admin.send('lobby', 'then @ada');
  await service.pushes.next(({ note }) => note.body === 'then @ada');

  await server.stop();
  release([503]);
  const sent = service.tries.all.length;
  await server.start();
  while (slow.pushes.all.length < 38) await slow.pushes.next();
  await expect.poll(() => metricsOf(server), { timeout: 45_000 }).toContain('trivium_pushes_waiting 0');
  expect([slow.pushes.all.length, service.tries.all.length]).toEqual([38, sent]);
});

test('the key and the subscriptions move with an export', async () => {
  const { server, admin, service } = await away(['ada']);
  const storage = await newStorage();
  await operator(storage).must(['import', '-'], await operator(server.options).must(['export', '-']));
  const moved = await TestServer.start({ ...server.options, ...storage });
  await Object.assign(new Pilcrow(moved), { cookie: admin.cookie }).send('lobby', 'moved @ada');
  expect((await service.pushes.next()).note.body).toBe('moved @ada');
});

test('a test goes at once, and says what the service answered', async () => {
  const { ada, admin, service, devices } = await away(['ada']);
  expect(await ada.must('POST', '/api/push/test', devices.ada)).toEqual({});
  expect((await service.pushes.next()).note.title).toBe('Trivium');
  service.answer = () => [403];
  expect(await ada.must('POST', '/api/push/test', devices.ada)).toEqual({ failure: 'it answered 403' });
  await admin.must('DELETE', '/api/push/subscriptions', devices.ada);
  expect(await statusOf(admin, 'POST', '/api/push/test', devices.ada)).toBe(404);
  expect(await statusOf(ada, 'POST', '/api/push/test', devices.ada)).toBe(200);
});

// Subscribing connects nowhere, and nothing is said here that could be pushed.
test('only HTTPS on a known service is taken as an endpoint, with keys that can be used', async () => {
  const service = await pushService();
  const { server, ada } = await onTheWeb(['ada'], { pushHosts: 'Push.test:8443,*.own.test' });
  const { keys } = service.newDevice('ada');
  const subscribe = (endpoint, client = ada, own = keys) =>
    client.request('POST', '/api/push/subscriptions', { endpoint, keys: own });
  const known = [
    'fcm.googleapis.com',
    'updates.push.services.mozilla.com',
    'web.push.apple.com',
    'a.notify.windows.com:443',
  ];
  for (const host of [...known, 'push.test:8443', 'a.own.test'])
    expect((await subscribe(`https://${host}/x`)).status).toBe(204);
  for (const endpoint of [
    ...['http://push.test:8443/x', 'https://push.test/x', 'https://push.test:8443.other.test/x', 'https://own.test/x'],
    ...[
      'https://a.own.test:81/x',
      'https://notown.test/x',
      'https://a.own.test@other.test/x',
      'https://u:p@a.own.test/x',
    ],
    ...['https://other.test/.own.test', 'https://other.test\\.own.test/', 'https://other.test#.own.test', 'nonsense'],
    `https://${service.host}/x`,
  ]) {
    expect(await subscribe(endpoint), endpoint).toMatchObject({
      status: 400,
      body: expect.stringContaining('--push-hosts'),
    });
  }
  const endpoint = 'https://a.own.test/x';
  const offCurve = Buffer.alloc(65, 4).toString('base64url');
  expect((await subscribe(endpoint, ada, { ...keys, p256dh: offCurve })).body).toContain('p256dh');
  expect((await subscribe(endpoint, ada, { ...keys, auth: 'AAAA' })).body).toContain('auth');
  const bot = new Pilcrow(server, { authorization: `Bearer ${await server.addBot('robot')}` });
  expect((await subscribe(endpoint, bot)).status).toBe(403);
  expect(service.tries.all).toEqual([]);
});

test('with --push off there is no key and no subscribing', async () => {
  const { ada } = await onTheWeb(['ada'], { push: 'off' });
  const device = (await pushService()).newDevice('ada');
  expect(await statusOf(ada, 'GET', '/api/push')).toBe(404);
  expect(await statusOf(ada, 'POST', '/api/push/subscriptions', device)).toBe(404);
});

test("one person's silent endpoints and tests hold up nobody else on their service", async () => {
  const { admin, bob, service } = await away(['ada', 'bob']);
  const silent = [];
  for (let n = 0; n < 19; n++) silent.push(await service.subscribe(bob, 'silent'));
  hold(service, 'silent');
  for (const name of ['a', 'b', 'c', 'd']) await admin.send((await makeChannel(admin, name, 'members')).id, '@bob');
  await service.tries.next(({ device }) => device === 'silent');
  await admin.send('lobby', '@ada');
  await service.pushes.next(({ device }) => device === 'ada');
  expect(service.tries.all.filter(({ device }) => device === 'silent').length).toBeLessThanOrEqual(2);

  const tests = [0, 1].map((n) => statusOf(bob, 'POST', '/api/push/test', silent[n]).catch(() => 0));
  expect(await Promise.race(tests)).toBe(429);
  service.close();
  await Promise.all(tests);
});

test('when the later of two mentions is deleted while they wait, the earlier is pushed', async () => {
  const { server, admin, service, settled } = await away(['ada']);
  await server.restart({ push: 'off' });
  await admin.send('lobby', 'first @ada');
  const { id } = await admin.send('lobby', 'second @ada');
  const release = hold(service, 'ada');
  await server.restart({ push: 'on' });
  await service.tries.next();
  await admin.must('DELETE', `/api/messages/${id}`);
  release([503]);
  expect(await settled()).toEqual(['ada: first @ada']);
});
