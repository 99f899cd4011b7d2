import { expect, test } from 'vitest';
import { Pilcrow } from '../../support/pilcrow.js';
import { DAY, onTheWeb, statusOf } from '../cast.js';

test('a bad body gets its status and one line of plain text, and the server carries on', async () => {
  const { server, admin } = await onTheWeb([]);
  const stream = await admin.stream();
  const json = 'application/json';
  const faults = [
    [422, json, '{}'],
    [422, json, '{"body":5}'],
    [422, json, '[]'],
    [422, json, 'null'],
    [400, json, '{"body":'],
    [400, json, Buffer.from('{"body":"\xff"}', 'latin1')],
    [415, 'text/plain', '{"body":"x"}'],
    [415, 'application/x-www-form-urlencoded', 'body=x'],
    [413, json, JSON.stringify({ body: 'x'.repeat(65_537) })],
  ];
  for (const [status, type, body] of faults) {
    const headers = { ...admin.credentials, 'content-type': type };
    const response = await fetch(`${server.url}/api/channels/lobby`, { method: 'POST', headers, body });
    expect([response.status, response.headers.get('content-type')]).toEqual([status, 'text/plain; charset=utf-8']);
    expect(await response.text()).toMatch(/^.+\n$/);
  }
  expect(await statusOf(admin, 'GET', '/api/nothing')).toBe(404);
  await admin.must('POST', '/api/channels/lobby', { body: 'fine', unknown: true });
  expect(await stream.next({ type: 'message' })).toMatchObject({ body: 'fine' });
});

test('a DELETE may have a JSON type and no body', async () => {
  const { admin } = await onTheWeb([]);
  const { id } = await admin.send('lobby', 'x');
  expect(
    await statusOf(admin, 'DELETE', `/api/messages/${id}`, undefined, { 'content-type': 'application/json' }),
  ).toBe(202);
});

test('the OpenAPI document lists the routes, and each that it calls secured refuses a stranger', async () => {
  const { server } = await onTheWeb([]);
  const { openapi, paths, components } = await new Pilcrow(server).must('GET', '/api/openapi.json');
  expect(openapi).toMatch(/^3\./);
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ ...operation, call: `${method.toUpperCase()} ${path}` })),
  );
  expect(
    operations
      .filter(({ summary }) => !summary.includes('†'))
      .map(({ call }) => call)
      .sort(),
  ).toEqual([
    ...['DELETE /api/channels/{id}', 'DELETE /api/messages/{id}', 'GET /api/boot', 'GET /api/events'],
    ...['GET /api/invite/{id}', 'POST /api/auth/login', 'POST /api/auth/logout', 'POST /api/channels'],
    ...[
      'POST /api/channels/{id}',
      'POST /api/invite',
      'POST /api/invite/{id}',
      'POST /api/password',
      'POST /api/setup',
    ],
  ]);
  expect(operations.map(({ call }) => call)).toContain('GET /api/search');
  const referred = Array.from(JSON.stringify(paths).matchAll(/#\/components\/schemas\/(\w+)/g), ([, name]) => name);
  expect(referred).toContain('Message');
  for (const name of referred) expect(components.schemas).toHaveProperty(name);
  const secured = operations.filter(({ security }) => security === undefined).map(({ call }) => call);
  expect(secured).toContain('GET /api/boot');
  for (const call of secured) {
    const [method, path] = call.replace(/{\w+}/g, 'x').split(' ');
    for (const headers of [{}, { cookie: 'identity=wrong' }, { authorization: 'Bearer wrong' }]) {
      expect(await statusOf(new Pilcrow(server, headers), method, path, method === 'GET' ? undefined : {}), call).toBe(
        401,
      );
    }
  }
});

test('a token dies after 7 days unused, and use keeps it alive', async () => {
  const { server, admin, ann } = await onTheWeb(['ann']);
  server.clock.advance(6 * DAY);
  await ann.send('lobby', 'still here');
  server.clock.advance(2 * DAY);
  expect(await statusOf(ann, 'GET', '/api/boot')).toBe(200);
  expect(await statusOf(admin, 'GET', '/api/boot')).toBe(401);
});

test('a change with the cookie needs our own Origin or none; a bot token needs neither', async () => {
  const { server, admin } = await onTheWeb([]);
  const bot = new Pilcrow(server, { authorization: `Bearer ${await server.addBot('bot')}` });
  const send = (client, origin) => statusOf(client, 'POST', '/api/channels/lobby', { body: 'x' }, { origin });
  expect(await send(admin, 'https://elsewhere.example')).toBe(403);
  expect(await send(admin, server.url)).toBe(202);
  expect(await send(bot, 'https://elsewhere.example')).toBe(202);
});

test('too many commands get 429 with Retry-After', async () => {
  const { admin } = await onTheWeb([], { rateLimit: 'on', commandBurst: 2, commandRate: 1 });
  const responses = await Promise.all(Array.from({ length: 30 }, () => admin.request('GET', '/api/server')));
  const response = responses.find(({ status }) => status !== 200);
  expect([response.status, response.headers.get('retry-after')]).toEqual([429, '1']);
});

test('GET /api/server says how to reach the other protocols', async () => {
  const { server, admin } = await onTheWeb([]);
  const about = await admin.must('GET', '/api/server');
  expect(about).toMatchObject({ guests: 'limited', max_message_bytes: 65_536 });
  expect(about.endpoints).toContainEqual(expect.objectContaining({ protocol: 'tomsg', port: server.tomsg.port }));
  expect(about.endpoints).toContainEqual(expect.objectContaining({ protocol: 'websocket', path: '/ws' }));
});
