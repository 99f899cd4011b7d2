import { expect, test } from 'vitest';
import { OPERATOR } from '../../core/index.js';
import { DAY, errorOf, statusOf, wait } from '../conformance/cast.js';
import { operator } from '../operator/operator.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { PASSWORD, TestServer } from '../support/server.js';
import { Tomsg } from '../support/tomsg.js';
import { signedIn, Visitor, withProvider } from './provider.js';

test('a first sign-in makes a member, who is known by their sub from then on', async () => {
  const scene = await withProvider();
  expect(JSON.stringify(scene.server.logs)).toContain('Without --oidc-require');
  scene.idp.people.u1 = { preferred_username: 'ivy@example.org', name: 'Ivy Ng' };
  const first = await (await signedIn(scene, 'u1')).whoAmI();
  expect(first).toMatchObject({ name: 'ivy', display_name: 'Ivy Ng', role: 'member' });
  scene.idp.people.u1 = { preferred_username: 'admin' };
  await scene.server.restart({ httpPort: scene.server.http.port, oidcIssuer: `${scene.idp.url}/` });
  expect(await (await signedIn(scene, 'u1')).whoAmI()).toEqual(first);
});

test.each([
  [{ preferred_username: 'ADMIN' }, 'taken'],
  [{ preferred_username: undefined, email: 'admin@example.org', email_verified: true }, 'taken'],
  [{ preferred_username: 'аdmin' }, 'looks too much like'],
  [{ preferred_username: `"><b>${'x'.repeat(70)}` }, '1 to 63'],
])('with %j they are asked for a name, and take over no account', async (claims, why) => {
  const scene = await withProvider();
  scene.idp.people.u1 = claims;
  const visitor = new Visitor(scene);
  const { page } = await visitor.signIn('u1');
  expect(page).toContain(why);
  expect(page).not.toContain('<b>');
  expect((await visitor.chooseName('admin')).page).toContain('taken');
  expect((await visitor.chooseName('ivy', { origin: 'https://other.test' })).status).toBe(403);
  expect((await new Visitor(scene).chooseName('ivy')).status).toBe(400);
  expect(await visitor.whoAmI()).toBeUndefined();
  const kept = new Map(visitor.jars.own);
  expect((await visitor.chooseName(' ivy ')).location).toBe('/');
  expect(await visitor.whoAmI()).toMatchObject({ name: 'ivy', role: 'member' });
  visitor.jars.own = kept;
  expect((await visitor.chooseName('ivy2')).page).toContain('used already');
});

test('someone signed in links their account, to one identity that nobody else has', async () => {
  const scene = await withProvider();
  const { server, admin } = scene;
  await signedIn(scene, 'ivy');
  const visitor = new Visitor(scene).holding(admin);
  expect((await visitor.begin('', { headers: { 'sec-fetch-site': 'cross-site' } })).location).toBe('/');
  expect((await visitor.signIn('ivy')).page).toContain('belongs to another account');

  await server.addUser('bob');
  const callback = await visitor.callbackFor('boss');
  expect((await visitor.holding(await server.pilcrowAs('bob')).fetch(callback)).status).toBe(400);

  await visitor.holding(admin).signIn('boss');
  expect(await visitor.client.must('GET', '/api/account')).toEqual({ has_password: true, linked: true });
  expect((await visitor.signIn('someone-else')).page).toContain('linked to another account');
  expect(await (await signedIn(scene, 'boss')).whoAmI()).toMatchObject({ name: 'admin' });

  await visitor.client.must('DELETE', '/api/account/link');
  const newcomer = await signedIn(scene, 'boss');
  expect(await newcomer.whoAmI()).toMatchObject({ name: 'boss', role: 'member' });
  expect(await statusOf(newcomer.client, 'DELETE', '/api/account/link')).toBe(403);
});

test('a ban holds against every way in', async () => {
  const scene = await withProvider();
  const { server, admin } = scene;
  const ivy = await signedIn(scene, 'ivy');
  const { password } = await ivy.client.must('POST', '/api/app-passwords', { name: 'laptop' });
  const ticket = await server.core.tickets.issue('ivy');
  await admin.must('PUT', '/api/users/ivy/ban', {});
  expect(await ivy.signIn('ivy')).toMatchObject({ status: 403, page: expect.stringContaining('banned') });
  expect((await ivy.fetch(`${server.url}/auth/link/${ticket}`, { method: 'POST' })).status).toBe(403);
  expect(await (await Tomsg.connect(server)).ask(`login ivy ${password}`)).toContain('banned');
  expect(await ivy.whoAmI()).toBeUndefined();
  await ivy.signIn('next');
  expect(await ivy.whoAmI()).toMatchObject({ name: 'next' });
});

test('30 days after the provider last vouched, sign-ins end and app passwords rest until it does again', async () => {
  const scene = await withProvider();
  const { server } = scene;
  const [ivy, linked] = [await signedIn(scene, 'ivy'), new Visitor(scene).holding(scene.admin)];
  await linked.signIn('boss');
  const { password } = await ivy.client.must('POST', '/api/app-passwords', { name: 'laptop' });
  const logIn = async () => (await Tomsg.connect(server)).ask(`login ivy ${password}`);
  const tomsg = await (await Tomsg.connect(server)).logIn('ivy', password);
  const streams = [await ivy.client.stream(), await linked.client.stream()];
  await wait(server, 29 * DAY);
  expect(await logIn()).toBe('ok');

  server.clock.advance(2 * DAY);
  expect(await ivy.whoAmI()).toBeUndefined();
  expect(await logIn()).toContain('Sign in on the web again');
  await wait(server, 0);
  await Promise.all([tomsg.closed, streams[0].closed]);
  expect(await linked.whoAmI()).toMatchObject({ name: 'admin' });
  await signedIn(scene, 'ivy');
  expect([await logIn(), await ivy.whoAmI()]).toEqual(['ok', undefined]);
  streams[1].close();
});

test('with passwords off, no password signs in and none makes an account', async () => {
  const scene = await withProvider();
  const { server, admin } = scene;
  const { id } = await admin.must('POST', '/api/invite', {});
  await server.restart({ httpPort: server.http.port, passwords: 'off' });
  const [stranger, tomsg, account] = [new Pilcrow(server), await Tomsg.connect(server), { name: 'eve', password: 'x' }];
  expect(await stranger.must('GET', '/api/auth')).toEqual({ passwords: false, provider: new URL(scene.idp.url).host });
  expect(await statusOf(stranger, 'POST', '/api/auth/login', { name: 'admin', password: PASSWORD })).toBe(403);
  expect(await statusOf(stranger, 'POST', `/api/invite/${id}`, account)).toBe(403);
  expect(await statusOf(admin, 'POST', '/api/invite', {})).toBe(403);
  expect(await statusOf(admin, 'POST', '/api/password', { password: PASSWORD, to: 'x' })).toBe(403);
  expect(await tomsg.ask('register eve x')).toContain('takes no passwords');
  expect(await tomsg.ask(`login admin ${PASSWORD}`)).toMatch(/^error.*app password/);
  expect(await errorOf(await server.forstAsGuest(), 'register', account)).toBe('insufficient-permissions');
  expect(await errorOf(await Forst.connect(server), 'login', { name: 'admin', password: PASSWORD })).toBe('password');
  const { password } = await (await signedIn(scene, 'ivy')).client.must('POST', '/api/app-passwords', { name: 'x' });
  await tomsg.logIn('ivy', password);
});

test('a provider that is down stops nothing else, and the operator has a way in', async () => {
  const scene = await withProvider({ passwords: 'off' });
  const { server, idp, admin } = scene;
  const visitor = new Visitor(scene);
  const callback = await visitor.callbackFor('ivy');
  idp.isDown = true;
  const unreachable = { status: 502, page: expect.stringContaining('cannot be reached') };
  expect(await visitor.fetch(callback)).toMatchObject(unreachable);
  await server.restart({ httpPort: server.http.port });
  expect(await visitor.begin()).toMatchObject(unreachable);
  await admin.send('lobby', 'still here');

  const link = (await operator(server.options).must(['user', 'sign-in', 'admin', '--public-url', server.url])).trim();
  expect((await visitor.fetch(link)).page).toContain('<button>');
  expect(await visitor.whoAmI()).toBeUndefined();
  await visitor.fetch(link, { method: 'POST' });
  expect(await visitor.whoAmI()).toMatchObject({ name: 'admin' });
  expect((await visitor.fetch(link, { method: 'POST' })).status).toBe(404);
  const late = await server.core.tickets.issue('admin');
  server.clock.advance(16 * 60_000_000);
  expect((await visitor.fetch(`${server.url}/auth/link/${late}`, { method: 'POST' })).status).toBe(404);

  idp.isDown = false;
  expect(await (await signedIn(scene, 'ivy')).whoAmI()).toMatchObject({ name: 'ivy' });
});

test('behind a proxy and under a path, the callback may land on another gateway', async () => {
  const site = 'https://example.test/chat';
  const scene = await withProvider({ publicUrl: site });
  const visitor = new Visitor(scene, site);
  const { next, response } = await visitor.begin();
  expect(response.headers.get('set-cookie')).toMatch(/Path=\/chat\/auth\/oidc; HttpOnly; Secure; SameSite=Lax/);
  const callback = await visitor.throughProvider(next, 'ivy');
  // SQLite has one gateway at a time.
  if (scene.server.options.data) await scene.server.stop();
  visitor.server = await TestServer.start(scene.server.options);
  expect((await visitor.fetch(callback)).location).toBe('/chat/');
  expect(await visitor.whoAmI()).toMatchObject({ name: 'ivy' });
});

test('someone who was erased comes back as a newcomer', async () => {
  const scene = await withProvider();
  const before = await (await signedIn(scene, 'ivy')).whoAmI();
  await scene.server.core.erasures.begin(OPERATOR, 'ivy');
  const after = await (await signedIn(scene, 'ivy')).whoAmI();
  expect([after.name, after.id === before.id]).toEqual(['ivy', false]);
});

test("an admin's reset parts an account from whoever linked it", async () => {
  const scene = await withProvider();
  await scene.server.addUser('ada');
  const thief = new Visitor(scene).holding(await scene.server.pilcrowAs('ada'));
  await thief.signIn('eve');
  expect((await thief.client.must('GET', '/api/sign-ins')).sign_ins).toHaveLength(1);
  await scene.admin.must('PUT', '/api/users/ada/password', { password: 'new' });
  expect(await (await signedIn(scene, 'eve')).whoAmI()).toMatchObject({ name: 'eve' });
});

test('a lapse stops their invitations, and comes to those who never linked once passwords are off', async () => {
  const scene = await withProvider();
  const { server, admin } = scene;
  const { id } = await (await signedIn(scene, 'ivy')).client.must('POST', '/api/invite', { expires_in: 300 * 86_400 });
  const { password } = await admin.must('POST', '/api/app-passwords', { name: 'x' });
  const logIn = async () => (await Tomsg.connect(server)).ask(`login admin ${password}`);
  server.clock.advance(31 * DAY);
  expect(await statusOf(new Pilcrow(server), 'GET', `/api/invite/${id}`)).toBe(404);
  await server.restart({ passwords: 'off' });
  expect(await logIn()).toBe('ok');
  server.clock.advance(31 * DAY);
  await server.restart();
  expect(await logIn()).toContain('Sign in on the web again');
});

test('a start that fails does not turn passwords on', async () => {
  const { server, idp } = await withProvider({ passwords: 'off' });
  await expect(server.restart({ passwords: 'on', httpPort: new URL(idp.url).port })).rejects.toThrow('in use');
  expect(await operator(server.options).must(['export', '-'])).toMatch(/"kind":"server".*"passwordsOff"/);
  expect(await operator(server.options).refused(['invite'])).toContain('takes no passwords');
});
