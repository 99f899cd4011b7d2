import { expect, test, vi } from 'vitest';
import { Forst } from '../support/forst.js';
import { PASSWORD, TestServer } from '../support/server.js';
import { Tomsg } from '../support/tomsg.js';
import { rawRequest } from './wire.js';

const PUBLIC_URL = 'https://chat.example';
const ACCOUNT = { name: 'admin', password: PASSWORD };

async function postStatus(server, headers) {
  return (await rawRequest(server, 'POST', '/api/channels/lobby', { headers, body: { body: 'hello' } })).status;
}

async function nameOnWebSocket(server, headers) {
  return (await (await Forst.connect(server, { headers })).must('auth-cookie')).account?.pingName;
}

test('the cookie counts only from our own origin, and a token from any', async () => {
  const server = await TestServer.setUp();
  const cookie = server.admin.credentials;
  const token = { authorization: `Bearer ${await server.addBot('bot')}` };
  for (const origin of ['https://other.example', 'null', `http://${server.http.host}:1`]) {
    expect(await postStatus(server, { ...cookie, origin })).toBe(403);
    expect(await nameOnWebSocket(server, { ...cookie, origin })).toBeUndefined();
    expect(await postStatus(server, { ...token, origin })).toBe(202);
  }
  expect(await postStatus(server, { ...cookie, origin: server.url })).toBe(202);
  expect(await nameOnWebSocket(server, { ...cookie, origin: server.url })).toBe('admin');
  expect(await postStatus(server, token)).toBe(202);
});

test.each([
  ['--public-url', { publicUrl: PUBLIC_URL }, { origin: PUBLIC_URL }, 202],
  ['--public-url, by the wrong scheme', { publicUrl: PUBLIC_URL }, { origin: 'http://chat.example' }, 403],
  ["a trusted proxy's word", { trustProxy: true }, { origin: PUBLIC_URL, 'x-forwarded-host': 'chat.example' }, 202],
  ["anyone else's word", {}, { origin: PUBLIC_URL, 'x-forwarded-host': 'chat.example' }, 403],
])('with Host rewritten, an origin known by %s', async (_, options, headers, status) => {
  const server = await TestServer.setUp(options);
  expect(await postStatus(server, { ...server.admin.credentials, host: 'backend', ...headers })).toBe(status);
});

test.each([
  [{ trustProxy: true }, [401, 429, 401, 429]],
  [{ trustProxy: '10.0.0.0/8' }, [401, 429, 429, 429]],
  [{}, [401, 429, 429, 429]],
])('X-Forwarded-For tells clients apart only if a trusted proxy wrote it: %o', async (options, expected) => {
  const server = await TestServer.setUp({ ...options, rateLimit: 'on', maxFailuresPerAddress: 1 });
  const statuses = [];
  for (const chain of ['192.0.2.1', '192.0.2.9, 192.0.2.1', '2001:db8::1', '2001:db8::2']) {
    const headers = { 'x-forwarded-for': chain, authorization: 'Bearer wrong' };
    statuses.push((await rawRequest(server, 'GET', '/api/boot', { headers })).status);
  }
  expect(statuses).toEqual(expected);
});

test.each([
  [{}, {}, false],
  [{}, { 'x-forwarded-proto': 'https' }, false],
  [{ trustProxy: true }, { 'x-forwarded-proto': 'https' }, true],
  [{ publicUrl: PUBLIC_URL }, {}, true],
])('the cookie is Secure, and HSTS is sent, just on HTTPS: %o %o', async (options, headers, isSecure) => {
  const server = await TestServer.setUp(options);
  const response = await rawRequest(server, 'POST', '/api/auth/login', { headers, body: ACCOUNT });
  const attributes = response.headers['set-cookie'][0].split('; ');
  expect(attributes).toEqual(expect.arrayContaining(['HttpOnly', 'SameSite=Lax']));
  expect([attributes.includes('Secure'), 'strict-transport-security' in response.headers]).toEqual([
    isSecure,
    isSecure,
  ]);
});

test('pages, answers, refusals and streams all carry the security headers', async () => {
  const { url, admin } = await TestServer.setUp();
  for (const path of ['/', '/nothing', '/api/boot', '/api/nothing', '/api/events?resume_point=0', '/healthz']) {
    const response = await fetch(url + path, { headers: admin.credentials });
    await response.body.cancel();
    const headers = Object.fromEntries(response.headers);
    expect(headers, path).toMatchObject({
      'content-security-policy': expect.stringMatching(
        /default-src 'none'.*script-src 'self';.*frame-ancestors 'none'/,
      ),
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
      'referrer-policy': 'same-origin',
    });
    expect(headers).not.toHaveProperty('access-control-allow-origin');
  }
});

test.each([
  ['through a proxy', {}, { 'x-forwarded-for': '192.0.2.1' }],
  ['under another name, as by DNS rebinding', {}, { host: 'other.example' }],
  ["from another site's page", {}, { origin: 'https://other.example' }],
  ['with --public-url', { publicUrl: PUBLIC_URL }, {}],
  ['with --trust-proxy', { trustProxy: true }, {}],
])('set-up needs the printed code, and /metrics its token, %s', async (_, options, headers) => {
  const server = await TestServer.start({ ...options, metricsToken: 'key' });
  const setUp = async (code) =>
    (await rawRequest(server, 'POST', '/api/setup', { headers, body: { ...ACCOUNT, code } })).status;
  const scrape = async (token) =>
    (await rawRequest(server, 'GET', '/metrics', { headers: { ...headers, authorization: `Bearer ${token}` } })).status;
  expect([await setUp(), await setUp(''), await setUp('wrong')]).toEqual([403, 403, 403]);
  expect([await setUp(server.setupCode), await setUp(server.setupCode)]).toEqual([200, 409]);
  expect([await scrape('wrong'), await scrape('key')]).toEqual([403, 200]);
});

test('of several set-ups at once from this machine, one succeeds', async () => {
  const server = await TestServer.start();
  const setUp = async (name) =>
    (await rawRequest(server, 'POST', '/api/setup', { body: { name, password: 'x' } })).status;
  expect((await Promise.all(['a', 'b', 'c'].map(setUp))).sort()).toEqual([200, 409, 409]);
});

test('a failed sign-in gets the same answer, after one password check, whether or not the name exists', async () => {
  const server = await TestServer.setUp();
  await server.addBot('bot');
  const [tom, forst] = [await Tomsg.connect(server), await (await Forst.connect(server)).start('auth-session-id')];
  const verify = vi.spyOn(server.passwords, 'verify');
  const answersTo = async (name) => {
    const account = { name, password: 'wrong' };
    const { status, body } = await rawRequest(server, 'POST', '/api/auth/login', { body: account });
    return [status, body, await tom.ask(`login ${name} wrong`), (await forst.ask('login', account)).error];
  };
  const known = await answersTo('admin');
  expect(known[0]).toBe(401);
  expect([await answersTo('nobody'), await answersTo('bot')]).toEqual([known, known]);
  expect(verify).toHaveBeenCalledTimes(9);
});

test('behind a proxy, the WebSocket is as secure as --public-url, and a lost Upgrade header is named', async () => {
  const { admin } = await TestServer.setUp({ publicUrl: 'https://chat.example.org' });
  expect((await admin.must('GET', '/api/server')).endpoints).toContainEqual({
    protocol: 'websocket',
    secure: true,
    path: '/ws',
  });
  expect(await admin.request('GET', '/ws')).toMatchObject({
    status: 426,
    body: expect.stringContaining('Upgrade header'),
  });
});
