import { expect, test } from 'vitest';
import { Forst } from '../../support/forst.js';
import { Pilcrow } from '../../support/pilcrow.js';
import { PASSWORD } from '../../support/server.js';
import { Tomsg } from '../../support/tomsg.js';
import { errorOf, onTheWeb, statusOf } from '../cast.js';

/** Ada has an app password, and with it is on tomsg, on Forst, and in a guest's visit that she then signed in on. */
async function withApp() {
  const scene = await onTheWeb(['ada', 'bob']);
  const { server, ada } = scene;
  const { id, password } = await ada.must('POST', '/api/app-passwords', { name: 'laptop' });
  const tomsg = await (await Tomsg.connect(server)).logIn('ada', password);
  const [forst, guest] = [await Forst.connect(server), await Forst.connect(server)];
  const visits = [await forst.must('login', { name: 'ada', password }), await guest.must('auth-session-id')];
  await guest.must('login', { name: 'ada', password });
  const resume = async ({ sessionId }) => {
    const client = await Forst.connect(server);
    return Object.assign(client, await client.must('auth-session-id', { sessionId }));
  };
  return { ...scene, id, password, tomsg, forst, visits, resume, bound: await resume(visits[1]) };
}

test('an app password chats as its owner, but never over HTTP, and cannot change the account', async () => {
  const { server, ada, password, tomsg, forst, bound, visits } = await withApp();
  await forst.must('enter', { room: 'lobby' });
  await forst.send('lobby', 'hello');
  expect((await tomsg.nextMessage('hello')).user).toBe('ada');
  expect(await tomsg.ask('change_password mine')).toMatch(/^error An app password cannot/);
  for (const client of [forst, bound])
    expect(await errorOf(client, 'display-name', { displayName: 'X' })).toBe('insufficient-permissions');
  expect(await (await Tomsg.connect(server)).ask(`login bob ${password}`)).toMatch(/^error Wrong/);
  expect(await statusOf(new Pilcrow(server), 'POST', '/api/auth/login', { name: 'ada', password })).toBe(401);
  expect(await statusOf(ada, 'POST', '/api/password', { password, to: 'x' })).toBe(400);
  for (const token of [password, visits[0].sessionId]) {
    for (const headers of [{ cookie: `identity=${token}` }, { authorization: `Bearer ${token}` }]) {
      expect(await statusOf(new Pilcrow(server, headers), 'GET', '/api/boot')).toBe(401);
    }
  }
  expect(JSON.stringify([await ada.must('GET', '/api/app-passwords'), server.logs])).not.toContain(password);
});

test.each([
  ['revoking it', ({ ada, id }) => ada.must('DELETE', `/api/app-passwords/${id}`), 'ok'],
  [
    "an admin's reset",
    ({ admin }) => admin.must('PUT', '/api/users/ada/password', { password: 'x' }),
    'error Wrong name or password',
  ],
])('%s ends all that it signed in', async (_, end, another) => {
  const scene = await withApp();
  const { server, ada, bob, id, password, tomsg, forst, bound, visits, resume } = scene;
  const other = await ada.must('POST', '/api/app-passwords', { name: 'phone' });
  expect(await statusOf(bob, 'DELETE', `/api/app-passwords/${id}`)).toBe(404);
  await end(scene);
  await Promise.all([tomsg.closed, forst.closed, bound.closed]);
  for (const visit of visits) expect((await resume(visit)).id).not.toBe(bound.id);
  const again = await Tomsg.connect(server);
  expect([await again.ask(`login ada ${password}`), await again.ask(`login ada ${other.password}`)]).toEqual([
    'error Wrong name or password',
    another,
  ]);
});

test("it outlasts its owner's own change of password, and a restart", async () => {
  const { server, ada, password, tomsg, forst } = await withApp();
  const usual = await server.tomsgAs('ada');
  await ada.must('POST', '/api/password', { password: PASSWORD, to: 'new' });
  await usual.closed;
  await Promise.all([tomsg.must('list_rooms'), forst.must('get-rooms')]);
  await (await Tomsg.connect(await server.restart())).logIn('ada', password);
});

test('a person sees where they are signed in, and ends any of them', async () => {
  const { server, ada, bob, tomsg, forst, bound } = await withApp();
  const agent =
    'Mozilla/5.0 (iPhone; CPU iPhone OS 17_0 like Mac OS X) AppleWebKit/605.1.15 Version/17.0 Mobile/15E148 Safari/604.1';
  const phone = await new Pilcrow(server, { 'user-agent': agent }).logIn('ada', PASSWORD);
  const [stream, plain] = [await phone.stream(), await server.tomsgAs('ada')];
  const { sign_ins: all } = await ada.must('GET', '/api/sign-ins');
  expect(
    all.map(({ via, label = '', connections, current }) => `${via} ${label} ${connections} ${current}`).sort(),
  ).toEqual([
    'sse Safari on iPhone 1 false',
    'sse node 0 true',
    'tomsg  1 false',
    'tomsg laptop 1 false',
    ...Array(2).fill('websocket laptop 1 false'),
  ]);
  for (const { id } of all.filter(({ current }) => !current)) {
    expect(await statusOf(bob, 'DELETE', `/api/sign-ins/${id}`)).toBe(404);
    await ada.must('DELETE', `/api/sign-ins/${id}`);
  }
  await Promise.all([stream, plain, tomsg, forst, bound].map(({ closed }) => closed));
  expect(await statusOf(phone, 'GET', '/api/boot')).toBe(401);
  expect((await ada.must('GET', '/api/sign-ins')).sign_ins).toMatchObject([{ current: true }]);
});

test('requests with no sign-in are limited by address, and those with one are not held to that', async () => {
  const { server, ada } = await onTheWeb(['ada'], { rateLimit: 'on', requestRate: 1, requestBurst: 5 });
  const stranger = new Pilcrow(server);
  for (const path of [
    '/api/auth',
    '/api/invite/Ix',
    '/api/boot',
    '/api/nothing',
    '/api/openapi.json',
    '/auth/oidc',
    '/',
  ]) {
    let answer;
    for (let n = 0; n < 500 && answer?.status !== 429; n++) answer = await stranger.request('GET', path);
    expect([path, answer.status, answer.headers.get('retry-after')]).toEqual([path, 429, '1']);
  }
  await ada.send('lobby', 'unbothered');
  expect(await statusOf(stranger, 'GET', '/healthz')).toBe(200);
});

test('a Forst session id that signs in a second time does not fall back to the first account', async () => {
  const { server, ada, id, password, visits, forst, bound, resume } = await withApp();
  await forst.must('login', { name: 'ada', password });
  await bound.must('login', { name: 'bob', password: PASSWORD });
  await ada.must('DELETE', `/api/app-passwords/${id}`);
  await (await resume(visits[1])).must('logout');
  for (const visit of visits) expect((await resume(visit)).id).not.toBe(bound.id);
  expect(server.core.sessions.statusOf('ada').via).not.toContain('websocket');
});
