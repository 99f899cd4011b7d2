import { expect, test } from 'vitest';
import { Forst } from '../../support/forst.js';
import { PASSWORD } from '../../support/server.js';
import { errorOf, serverWith } from '../cast.js';

const USER_ID = expect.stringMatching(/^u[0-9A-F]{16}$/);
const accountOf = (displayName, pingName = displayName) => ({ email: '', displayName, pingName });

async function connect(server, auth, data, options) {
  const client = await Forst.connect(server, options);
  client.identity = await client.must(auth, data);
  return client;
}

const resume = (server, sessionId) => connect(server, 'auth-session-id', { sessionId });
const byCookie = (server, headers) => connect(server, 'auth-cookie', {}, { headers });

async function goodbyeOf(client) {
  await client.closed;
  return client.packets.all.at(-1).data.reason;
}

test('auth-anon makes a new guest each time', async () => {
  const server = await serverWith([]);
  const [one, two] = [await server.forstAsGuest(), await server.forstAsGuest()];
  expect(one.identity).toEqual({ id: USER_ID });
  expect(two.identity.id).not.toBe(one.identity.id);
});

test('auth-cookie takes the web identity, else the guest cookie, and neither from a foreign Origin', async () => {
  const server = await serverWith(['Zoë Q']);
  const first = await byCookie(server, {});
  const [guest] = first.handshake.headers['set-cookie'][0].split(';');
  const both = `${guest}; ${(await server.pilcrowAs('Zoë Q')).cookie}`;
  expect((await byCookie(server, { cookie: guest })).identity).toEqual(first.identity);
  const zoe = await byCookie(server, { cookie: both, origin: server.url });
  expect(zoe.identity).toEqual({ id: USER_ID, account: accountOf('Zoë Q', 'Zoë_Q') });
  const foreign = await byCookie(server, { cookie: both, origin: 'https://elsewhere.example' });
  expect([first.identity.id, zoe.identity.id]).not.toContain(foreign.identity.id);
});

test('auth-session-id gives the same user across a restart, and a new guest for an unknown id', async () => {
  const server = await serverWith([]);
  const { identity } = await resume(server);
  expect(identity).toEqual({ id: USER_ID, sessionId: expect.stringMatching(/^s[0-9A-F]{16}$/) });
  await server.restart();
  expect((await resume(server, identity.sessionId)).identity).toEqual(identity);
  const { identity: stranger } = await resume(server, 's0000000000000001');
  expect(stranger.id).not.toBe(identity.id);
  expect([identity.sessionId, 's0000000000000001']).not.toContain(stranger.sessionId);
});

test("with a bot's token every way signs in as the bot, until the token is revoked", async () => {
  const server = await serverWith([]);
  const token = await server.addBot('echo');
  const bots = [];
  for (const options of [{ query: `?token=${token}` }, { headers: { authorization: `Bearer ${token}` } }]) {
    for (const auth of ['auth-anon', 'auth-cookie', 'auth-session-id'])
      bots.push(await connect(server, auth, {}, options));
  }
  for (const { identity } of bots) expect(identity.account).toEqual(accountOf('echo'));
  expect((await resume(server, bots[2].identity.sessionId)).identity.account).toBeUndefined();
  expect(JSON.stringify(server.logs)).not.toContain(token);

  await server.admin.must('DELETE', '/api/bots/echo');
  for (const bot of bots) expect(await goodbyeOf(bot)).toBe('revoked');
  for (const each of [token, 'wrong']) await expect(server.forstAsBot(each)).rejects.toMatchObject({ status: 401 });
});

test('login and logout bind and unbind the session, reply, and then say goodbye on all its connections', async () => {
  const server = await serverWith(['ann']);
  const { identity: guest } = await resume(server);
  const pair = () => Promise.all([resume(server, guest.sessionId), resume(server, guest.sessionId)]);
  const elsewhere = await server.forstAs('ann');

  const before = await pair();
  expect(await errorOf(before[0], 'login', { name: 'ann', password: 'wrong' })).toBe('password');
  expect(await errorOf(before[0], 'login', { password: PASSWORD })).toBe('bad-request');
  expect(await before[0].must('login', { email: 'ANN', password: PASSWORD })).toEqual(elsewhere.identity);
  expect(await Promise.all(before.map(goodbyeOf))).toEqual(['login', 'login']);

  const after = await pair();
  expect(after[0].identity).toEqual({ ...elsewhere.identity, sessionId: guest.sessionId });
  expect(await after[0].must('logout')).toEqual({});
  expect(await Promise.all(after.map(goodbyeOf))).toEqual(['logout', 'logout']);
  expect((await resume(server, guest.sessionId)).identity).toEqual(guest);
  expect(await elsewhere.settled()).toEqual([]);
});

test('a session of auth-anon cannot log in or out', async () => {
  const client = await (await serverWith(['ann'])).forstAsGuest();
  expect(await errorOf(client, 'login', { name: 'ann', password: PASSWORD })).toBe('insufficient-permissions');
  expect(await errorOf(client, 'logout')).toBe('insufficient-permissions');
});

test("a banned account's session id is refused, with goodbye", async () => {
  const server = await serverWith(['ann']);
  const client = await resume(server);
  await client.must('login', { name: 'ann', password: PASSWORD });
  await server.admin.must('PUT', '/api/users/ann/ban', {});
  const again = await Forst.connect(server);
  expect(await errorOf(again, 'auth-session-id', client.identity)).toBe('insufficient-permissions');
  expect(await goodbyeOf(again)).toBe('ban');
});

test('register makes a guest account that works on every protocol', async () => {
  const server = await serverWith([]);
  const client = await server.forstAsGuest();
  const { user } = await client.must('register', { name: 'Zoë Q', password: PASSWORD });
  expect(user).toEqual({ id: USER_ID, displayName: 'Zoë Q', pingName: 'Zoë_Q', account: true });
  for (const name of ['zoë_q', '', 'guest-me']) {
    expect(await errorOf(client, 'register', { name, password: 'x' })).toBe('bad-name');
  }
  await server.tomsgAs('Zoë Q');
  expect((await (await server.pilcrowAs('Zoë Q')).boot('?extended=true')).user.role).toBe('guest');
});

test('display-name causes a user event in each room; ping-name takes only the handle', async () => {
  const server = await serverWith(['ann']);
  const [ann, admin] = [await server.forstAs('ann', 'lobby'), await server.forstAs('admin', 'lobby')];
  const { user } = await ann.must('display-name', { displayName: 'Annie' });
  expect(user).toEqual({ id: ann.identity.id, displayName: 'Annie', pingName: 'ann', account: true });
  await ann.must('display-name', { displayName: 'Annie' });
  expect(await admin.settled()).toEqual([{ name: 'user', id: expect.any(String), room: 'lobby', user }]);
  expect(await errorOf(ann, 'display-name', { displayName: '' })).toBe('bad-name');
  expect(await ann.must('ping-name', { pingName: 'ann' })).toEqual({ user });
  expect(await errorOf(ann, 'ping-name', { pingName: 'Annie' })).toBe('bad-name');
});

test('a session id is no guest cookie, since wrong cookies are not counted', async () => {
  const server = await serverWith([]);
  const { sessionId, id } = await (await Forst.connect(server)).must('auth-session-id');
  const guesser = await Forst.connect(server, { headers: { cookie: `guest=${sessionId}` } });
  expect(guesser.handshake.headers['set-cookie']).toHaveLength(1);
  expect((await guesser.must('auth-cookie')).id).not.toBe(id);
});
