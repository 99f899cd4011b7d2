import { networkInterfaces } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { Bot } from '../../adapters/bot/index.js';
import { rawRequest, rawSocket } from '../faults/wire.js';
import { operator } from '../operator/operator.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { PASSWORD, TestServer } from '../support/server.js';
import { stopTime } from '../support/stopped-time.js';
import { Tomsg } from '../support/tomsg.js';

test.each([
  ['127.0.9.2:PORT'],
  ['192.0.2.1:PORT, 127.0.0.1:PORT'],
  ['[2001:db8::PORT]:PORT'],
  ['::ffff:192.0.2.1:PORT'],
  ['_hiddenPORT'],
])('X-Forwarded-For: %s is one address, whatever the port', async (header) => {
  const server = await TestServer.setUp({ rateLimit: 'on', trustProxy: '127.0.0.1', maxFailuresPerName: 2 });
  stopTime();
  const attempt = async (from) => {
    const body = { name: 'admin', password: 'wrong' };
    return (await rawRequest(server, 'POST', '/api/auth/login', { body, headers: { 'x-forwarded-for': from } })).status;
  };
  const statuses = [];
  for (const port of [4000, 4001, 4002]) statuses.push(await attempt(header.replaceAll('PORT', port)));
  expect([...statuses, await attempt('192.0.2.99:4000, 127.0.0.1:1')]).toEqual([401, 401, 429, 401]);
});

test("a sign-in proxy's own bearer hides neither the cookie nor the check of Origin", async () => {
  const server = await TestServer.setUp();
  const headers = { ...server.admin.credentials, authorization: 'Bearer eyJhbGciOi.eyJzdWIi.c2ln' };
  const send = async (more) =>
    (await new Pilcrow(server, { ...headers, ...more }).request('POST', '/api/channels/lobby', { body: 'x' })).status;
  expect([await send(), await send({ origin: 'https://evil.example' }), await send({ cookie: '' })]).toEqual([
    202, 403, 401,
  ]);
  expect(await send({ authorization: `Bearer ${'0'.repeat(64)}` })).toBe(401);

  const nameOn = async (options) =>
    (await (await Forst.connect(server, options)).must('auth-cookie')).account?.pingName;
  expect(await nameOn({ headers })).toBe('admin');
  expect(await nameOn({ headers, origin: 'https://evil.example' })).toBeUndefined();
  expect(
    await nameOn({ headers: { authorization: headers.authorization }, query: `?token=${await server.addBot('robo')}` }),
  ).toBe('robo');
});

test('under a path, everything is served with it and without, and every address that is given out has it', async () => {
  const server = await TestServer.setUp({ publicUrl: 'https://example.org/team/chat/' });
  const token = await server.addBot('robo');
  for (const url of [`${server.url}/team/chat`, server.url]) {
    const web = new Pilcrow({ url });
    const { headers } = await web.request('POST', '/api/auth/login', { name: 'admin', password: PASSWORD });
    expect(headers.get('set-cookie')).toContain('Path=/team/chat;');
    expect(await web.must('GET', '/api/server')).toMatchObject({
      public_url: 'https://example.org/team/chat',
      endpoints: expect.arrayContaining([expect.objectContaining({ path: '/team/chat/ws' })]),
    });
    expect((await web.must('GET', '/api/openapi.json')).servers).toEqual([{ url: '/team/chat' }]);
    expect(await web.must('GET', '')).toContain('src="/team/chat/assets/');

    const [stream, bot] = [await web.stream(), new Bot({ url: `${url}/rooms/C000000000000001`, token })];
    onTestFinished(() => bot.stop());
    await bot.start();
    await bot.send('lobby', url);
    await stream.next({ body: url });
  }
  expect((await fetch(`${server.url}//healthz`)).status).toBe(200);
  expect((await fetch(`${server.url}/team/chatter/healthz`)).status).toBe(404);
  expect(await operator(server.options).must(['invite', '--public-url', server.options.publicUrl])).toMatch(
    /^https:\/\/example\.org\/team\/chat\/invite\/I\w+\n$/,
  );
});

const hasIpv6 = Object.values(networkInterfaces()).some((addresses) =>
  addresses.some(({ address }) => address === '::1'),
);

test.runIf(hasIpv6)('by default both loopbacks answer, and with an address only that', async () => {
  const server = await TestServer.setUp();
  const six = { url: `http://[::1]:${server.http.port}`, tomsg: { host: '::1', port: server.tomsg.port } };
  const [stream, forst] = [await new Pilcrow(six, server.admin.credentials).stream(), await Forst.connect(six)];
  await forst.start('auth-anon', 'lobby');
  const tom = await Tomsg.connect(six);
  tom.socket.end(`1 login admin ${PASSWORD}\n2 send lobby -1 over IPv6\n`);
  await Promise.all([
    stream.next({ body: 'over IPv6' }),
    forst.next('send'),
    tom.lines.next((line) => line.startsWith('2 number')),
  ]);

  await server.restart({ host: '127.0.0.1' });
  await Promise.all([stream.closed, forst.closed]);
  await expect(rawSocket({ host: '::1', port: server.http.port })).rejects.toThrow('ECONNREFUSED');
});
