import { describe, expect, test } from 'vitest';
import { Forst } from '../../support/forst.js';
import { Pilcrow } from '../../support/pilcrow.js';
import { PASSWORD, TestServer } from '../../support/server.js';
import { channelsOf, HOUR, makeChannel, onTheWeb, statusOf, TIME } from '../cast.js';

const USER_ID = expect.stringMatching(/^U[a-z0-9]{15}$/);
const account = (name, more) => ({ name, password: PASSWORD, ...more });

describe('set-up', () => {
  test('comes first, makes the admin, and happens once', async () => {
    const server = await TestServer.start();
    const client = new Pilcrow(server);
    await server.addUser('tom', 'guest');
    for (const path of ['/api/boot', '/api/events?resume_point=0', '/api/invite/x', '/api/nothing']) {
      expect(await statusOf(client, 'GET', path)).toBe(503);
    }
    expect(await statusOf(client, 'POST', '/api/auth/login', account('tom'))).toBe(503);
    expect(await statusOf(client, 'POST', '/api/setup', account(' ada'))).toBe(400);
    expect(await statusOf(client, 'POST', '/api/setup', account('TOM'))).toBe(409);
    expect(await statusOf(client, 'POST', '/api/setup', { name: 'ada' })).toBe(422);

    const { status, headers, body } = await client.request('POST', '/api/setup', account('ada'));
    expect([status, body]).toEqual([200, { id: USER_ID, name: 'ada' }]);
    const cookie = headers.get('set-cookie').split('; ');
    expect(cookie).toEqual(expect.arrayContaining([expect.stringMatching(/^identity=./), 'HttpOnly', 'SameSite=Lax']));
    expect(cookie).not.toContain('Secure');
    expect((await client.boot('?extended=true')).user.role).toBe('admin');
    expect(await statusOf(client, 'POST', '/api/setup', account('eve'))).toBe(409);
  });

  test.each([
    ['a forwarding header', {}, { 'x-forwarded-for': '192.0.2.1' }],
    ['--public-url', { publicUrl: 'https://chat.example.org' }, {}],
    ['--trust-proxy', { trustProxy: true }, {}],
  ])('needs the code with %s', async (_, options, headers) => {
    const server = await TestServer.start(options);
    const setUp = (code) => new Pilcrow(server, headers).request('POST', '/api/setup', account('ada', { code }));
    expect((await setUp()).status).toBe(403);
    expect((await setUp('wrong')).status).toBe(403);
    const response = await setUp(server.setupCode);
    expect(response.status).toBe(200);
    expect(response.headers.get('set-cookie').includes('Secure')).toBe('publicUrl' in options);
  });
});

test('login takes the name or the handle in any case, and answers 401 otherwise', async () => {
  const { server, admin } = await onTheWeb(['Zoë Q']);
  for (const name of ['Zoë Q', 'ZOË_q', 'zoe\u0308 q']) {
    expect((await server.pilcrowAs(name)).user).toEqual({ id: USER_ID, name: 'Zoë Q' });
  }
  const logIn = (body) => statusOf(new Pilcrow(server), 'POST', '/api/auth/login', body);
  expect(await logIn(account('nobody'))).toBe(401);
  expect(await logIn(account('admin', { password: 'wrong' }))).toBe(401);
  await admin.must('PUT', '/api/users/Zoë_Q/ban', {});
  expect(await logIn(account('Zoë Q'))).toBe(401);
});

test('logout ends that token and its connections, and no others', async () => {
  const { server, ann } = await onTheWeb(['ann']);
  const other = await server.pilcrowAs('ann');
  const [stream, otherStream] = [await ann.stream(), await other.stream()];
  const copy = new Pilcrow(server, ann.credentials);
  const forst = await (await Forst.connect(server, { headers: ann.credentials })).start('auth-cookie');
  expect(await ann.request('POST', '/api/auth/logout', {})).toMatchObject({ status: 204, body: '' });
  await stream.closed;
  expect(await forst.next('goodbye')).toMatchObject({ reason: 'logout' });
  expect(await statusOf(copy, 'GET', '/api/boot')).toBe(401);
  await other.send('lobby', 'still in');
  await otherStream.next({ body: 'still in' });
});

test('a password change needs the old one, gives a new cookie, and ends earlier tokens and sessions', async () => {
  const { server, ann } = await onTheWeb(['ann']);
  const [copy, stream, tomsg] = [new Pilcrow(server, ann.credentials), await ann.stream(), await server.tomsgAs('ann')];
  expect(await statusOf(ann, 'POST', '/api/password', { password: 'wrong', to: 'new' })).toBe(400);
  expect(await statusOf(ann, 'POST', '/api/password', { password: PASSWORD, to: '' })).toBe(400);
  const response = await ann.request('POST', '/api/password', { password: PASSWORD, to: 'new' });
  expect([response.status, response.body]).toEqual([200, ann.user]);
  await Promise.all([stream.closed, tomsg.closed]);
  expect([await statusOf(copy, 'GET', '/api/boot'), await statusOf(ann, 'GET', '/api/boot')]).toEqual([401, 200]);
  expect(await statusOf(copy, 'POST', '/api/auth/login', account('ann'))).toBe(401);
  await new Pilcrow(server).logIn('ann', 'new');
});

describe('an invitation', () => {
  test('makes one member, and a refusal does not use it up', async () => {
    const { server, ann } = await onTheWeb(['ann']);
    await makeChannel(ann, 'staff');
    const { status, body: issued } = await ann.request('POST', '/api/invite', {});
    expect(status).toBe(200);
    expect(issued).toEqual({ id: expect.stringMatching(/^I[a-z0-9]{15}$/), issuer: ann.user.id, issued_at: TIME });

    const [bob, path] = [new Pilcrow(server), `/api/invite/${issued.id}`];
    expect(await bob.must('GET', path)).toEqual({ ...issued, issuer: 'ann' });
    expect(await statusOf(bob, 'POST', path, account('two  spaces'))).toBe(400);
    expect(await statusOf(bob, 'POST', path, account('ANN'))).toBe(409);
    const accepted = await bob.request('POST', path, account('bob'));
    expect([accepted.status, accepted.body]).toEqual([200, { id: USER_ID, name: 'bob' }]);
    expect(await channelsOf(bob)).toEqual(['lobby', 'staff']);
    expect([await statusOf(bob, 'GET', path), await statusOf(bob, 'POST', path, account('cat'))]).toEqual([404, 404]);
  });

  test('goes to only one of two who accept it at once', async () => {
    const { server, admin } = await onTheWeb([]);
    const { id } = await admin.must('POST', '/api/invite', {});
    const accept = (name) => statusOf(new Pilcrow(server), 'POST', `/api/invite/${id}`, account(name));
    expect((await Promise.all([accept('bob'), accept('cat')])).sort()).toEqual([200, 404]);
  });

  test('is void when unknown, after 24 hours, and once its issuer is banned', async () => {
    const { server, admin, ann } = await onTheWeb(['ann']);
    const [old, anns] = [await admin.must('POST', '/api/invite', {}), await ann.must('POST', '/api/invite', {})];
    const look = ({ id }) => statusOf(new Pilcrow(server), 'GET', `/api/invite/${id}`);
    await admin.must('PUT', '/api/users/ann/ban', {});
    server.clock.advance(23 * HOUR);
    expect([await look(old), await look(anns), await look({ id: 'Inothing' })]).toEqual([200, 404, 404]);
    server.clock.advance(2 * HOUR);
    expect(await look(old)).toBe(404);
    expect(await statusOf(new Pilcrow(server), 'POST', `/api/invite/${old.id}`, account('bob'))).toBe(404);
  });

  test('cannot be issued by a guest, even a trusted one, or by a bot', async () => {
    const { server, gus } = await onTheWeb(['gus'], { guests: 'trusted' });
    const bot = new Pilcrow(server, { authorization: `Bearer ${await server.addBot('bot')}` });
    for (const client of [gus, bot]) expect(await statusOf(client, 'POST', '/api/invite', {})).toBe(403);
  });
});
