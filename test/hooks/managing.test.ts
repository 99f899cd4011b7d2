import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OPERATOR } from '../../core/index.js';
import { operator } from '../operator/operator.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';
import { hooked, postTo } from './hooked.js';

test('the commands add, list, revoke and renew a webhook of a running server', async () => {
  const { server, texts } = await hooked();
  const { must, refused } = operator(server.options);
  const printed = await must(['hook', 'add', 'ci', '--room', 'ops', '--http-port', String(server.http.port)]);
  expect(printed).toMatch(new RegExp(`^${server.url}/hooks/[0-9a-f]{64}\n$`));
  expect((await postTo(printed.trim(), 'built')).line).toBe('ok');
  expect(await texts()).toEqual(['built']);

  expect(await refused(['hook', 'add', 'ci', '--room', 'ops'])).toContain('revoke it first');
  expect(await refused(['hook', 'add', 'admin', '--room', 'ops'])).toContain('taken');
  expect(await refused(['hook', 'add', 'new'])).toContain('--room');
  expect(await refused(['hook', 'add', 'new', '--room', 'nowhere'])).toContain('no such room');
  expect(await refused(['hook', 'revoke', 'admin'])).toContain('no such webhook');

  await must(['hook', 'revoke', 'ci']);
  expect(await must(['hook', 'list'])).toBe('NAME    ROOM  STATE\nalerts  ops   active\nci      ops   revoked\n');
  expect(await refused(['bot', 'add', 'ci'])).toContain('taken');

  const renewed = await must(['hook', 'add', 'ci', '--room', 'lobby', '--public-url', 'https://example.org/chat/']);
  const [, path] = /^https:\/\/example\.org\/chat(\/hooks\/\w+)\n$/.exec(renewed);
  expect((await postTo(printed.trim(), 'old')).status).toBe(404);
  expect((await postTo(server.url + path, 'moved')).line).toBe('ok');
  expect((await server.admin.must('GET', '/api/channels/lobby/messages')).messages).toMatchObject([{ body: 'moved' }]);
});

test("a webhook's token works nowhere else, and no other token works as one", async () => {
  const { server, token, texts } = await hooked();
  for (const headers of [{ authorization: `Bearer ${token}` }, { cookie: `identity=${token}` }]) {
    const client = new Pilcrow(server, headers);
    expect((await client.request('GET', '/api/boot')).status).toBe(401);
    expect((await client.request('POST', '/api/channels/ops', { body: 'x' })).status).toBe(401);
  }
  for (const options of [{ query: `?token=${token}` }, { headers: { authorization: `Bearer ${token}` } }]) {
    await expect(Forst.connect(server, options)).rejects.toMatchObject({ status: 401 });
  }
  const resumed = await (await Forst.connect(server)).must('auth-session-id', { sessionId: token });
  expect(resumed.sessionId).not.toBe(token);

  for (const other of [await server.addBot('bot'), server.admin.cookie.split('=')[1]]) {
    expect((await postTo(`${server.url}/hooks/${other}`, 'x')).status).toBe(404);
  }
  expect(await texts()).toEqual([]);
});

test('only an admin makes one, in a room that they are in, and nobody in a direct room', async () => {
  const { server } = await hooked();
  const { core } = server;
  const host = { user: (await server.addUser('ada')).id };
  const ada = await server.pilcrowAs('ada');
  await core.rooms.create(host, { name: 'den', access: 'private' });
  const direct = await server.admin.must('POST', '/api/direct', { user: 'ada' });
  const add = async (client, channel) => (await client.request('POST', '/api/hooks', { name: 'new', channel })).status;
  expect([await add(ada, 'den'), await add(server.admin, 'den'), await add(server.admin, direct.id)]).toEqual([
    403, 404, 403,
  ]);
  await expect(core.hooks.add(OPERATOR, 'new', direct.name)).rejects.toThrow('direct room');
  expect((await ada.request('GET', '/api/hooks')).status).toBe(403);

  const { token } = await core.hooks.add(OPERATOR, 'private', 'den');
  expect((await postTo(`${server.url}/hooks/${token}`, 'x')).line).toBe('ok');
  const { hooks } = await server.admin.must('GET', '/api/hooks');
  expect(hooks.map(({ channel }) => channel?.name)).toEqual(['ops', undefined]);
});

test('a banned webhook gets no new address', async () => {
  const { core } = (await hooked()).server;
  await core.hooks.revoke(OPERATOR, 'alerts');
  await core.moderation.ban(OPERATOR, 'alerts');
  await expect(core.hooks.add(OPERATOR, 'alerts', 'ops')).rejects.toThrow('unban');
});

test('an address and its keys outlive a restart, and an export and import', async () => {
  const { server, token, post } = await hooked();
  await post({ text: 'one', username: 'CI' }, { 'idempotency-key': 'a' });
  await server.restart();
  await post('two');

  const [file, storage] = [join(scratchFolder(), 'export.jsonl'), await newStorage()];
  await operator(server.options).must(['export', file]);
  await operator(storage).must(['import', file]);
  const copy = await TestServer.start(storage);
  await postTo(`${copy.url}/hooks/${token}`, 'one again', { 'idempotency-key': 'a' });
  await postTo(`${copy.url}/hooks/${token}`, 'three');
  const { messages } = await (await copy.pilcrowAs('admin')).must('GET', '/api/channels/ops/messages');
  expect(messages).toMatchObject([{ body: 'one', alias: 'CI' }, { body: 'two' }, { body: 'three' }]);
  expect((await new Pilcrow(copy, { authorization: `Bearer ${token}` }).request('GET', '/api/boot')).status).toBe(401);
});
