import { expect, test } from 'vitest';
import { Pilcrow } from '../../support/pilcrow.js';
import { PASSWORD } from '../../support/server.js';
import { channelsOf, makeChannel, onTheWeb, statusOf } from '../cast.js';

test("a channel's people come with how each is connected, and can be added and removed", async () => {
  const { server, ann, bob } = await onTheWeb(['ann', 'bob']);
  await makeChannel(ann, 'den', 'private');
  const path = '/api/channels/den/people';
  expect(await ann.request('POST', path, { user: bob.user.id })).toMatchObject({
    status: 202,
    body: { id: bob.user.id },
  });
  expect([
    await statusOf(ann, 'POST', path, { user: 'bob' }),
    await statusOf(ann, 'POST', path, { user: 'x' }),
  ]).toEqual([409, 404]);
  await Promise.all([server.tomsgAs('bob'), bob.stream()]);
  expect((await ann.must('GET', path)).people).toEqual([
    { user: ann.user.id, status: 'offline', via: [] },
    { user: bob.user.id, status: 'active', via: ['sse', 'tomsg'] },
  ]);
  const remove = (client, user) => statusOf(client, 'DELETE', `${path}/${user}`);
  expect([await remove(bob, 'ann'), await remove(ann, 'ann'), await remove(ann, 'x')]).toEqual([403, 400, 404]);
  expect(await remove(ann, 'bob')).toBe(204);
  expect(await channelsOf(bob)).toEqual(['lobby']);
});

test('a channel that was left is listed apart, and can be joined again', async () => {
  const { ann } = await onTheWeb(['ann']);
  const lobby = { name: 'lobby', handle: 'lobby', access: 'open', topic: '', has_password: false };
  expect(await statusOf(ann, 'POST', '/api/channels/lobby/leave', {})).toBe(202);
  expect(await ann.must('GET', '/api/channels')).toMatchObject({ channels: [], left: [lobby] });
  expect(await ann.request('POST', '/api/channels/lobby/join', {})).toMatchObject({ status: 202, body: lobby });
  expect(await ann.must('GET', '/api/channels')).toMatchObject({ channels: [lobby], left: [] });
});

test("a channel's settings are its host's or an admin's, and a guest cannot open one up", async () => {
  const { admin, ann, bob, gus } = await onTheWeb(['ann', 'bob', 'gus']);
  await makeChannel(ann, 'tea');
  await makeChannel(gus, 'mine');
  const change = (client, name, settings) => client.request('PATCH', `/api/channels/${name}`, settings);
  expect((await change(bob, 'tea', { topic: 'x' })).status).toBe(403);
  expect(await change(ann, 'tea', { topic: 'leaves', password: 'pw' })).toMatchObject({
    status: 202,
    body: { topic: 'leaves', access: 'members', has_password: true, host: ann.user.id },
  });
  const { body } = await change(admin, 'tea', { access: 'open', password: null });
  expect(body).toMatchObject({ topic: 'leaves', access: 'open', has_password: false });
  for (const settings of [{ access: 'open' }, { access: 'members' }, { password: 'pw' }]) {
    expect((await change(gus, 'mine', settings)).status).toBe(403);
  }
  expect((await change(gus, 'mine', { topic: 'ok' })).status).toBe(202);
});

test('two people share one direct channel with a random name, which stays private', async () => {
  const { admin, ann, bob } = await onTheWeb(['ann', 'bob']);
  const direct = (client, user) => client.request('POST', '/api/direct', { user });
  const { status, body } = await direct(ann, 'bob');
  expect([status, body]).toMatchObject([202, { access: 'private', pair: [ann.user.id, bob.user.id] }]);
  expect(body.name).toMatch(/^dm-[a-z0-9]{10}$/);
  expect((await direct(bob, ann.user.id)).body).toEqual(body);
  expect(await channelsOf(admin)).toEqual(['lobby']);
  expect([(await direct(ann, 'ann')).status, (await direct(ann, 'nobody')).status]).toEqual([400, 404]);
  expect(await statusOf(ann, 'PATCH', `/api/channels/${body.id}`, { access: 'open' })).toBe(403);

  await bob.must('POST', `/api/channels/${body.id}/people`, { user: 'admin' });
  expect((await direct(ann, 'bob')).body.id).not.toBe(body.id);
});

test('a display name follows the name rule, and leaves the name alone', async () => {
  const { ann } = await onTheWeb(['ann']);
  const profile = await ann.must('PATCH', '/api/profile', { display_name: 'Ann of Cleves' });
  expect(profile).toMatchObject({ name: 'ann', handle: 'ann', display_name: 'Ann of Cleves' });
  expect(await statusOf(ann, 'PATCH', '/api/profile', { display_name: '\x1b[31m' })).toBe(400);
  expect((await ann.boot()).user).toEqual(ann.user);
});

test('an admin sets roles and passwords, but the last admin stays one', async () => {
  const { server, admin, ann } = await onTheWeb(['ann']);
  const setRole = (client, user, role) => statusOf(client, 'PUT', `/api/users/${user}/role`, { role });
  expect(await setRole(ann, 'ann', 'admin')).toBe(403);
  expect(await setRole(admin, 'admin', 'member')).toBe(403);
  expect(await statusOf(admin, 'PUT', '/api/users/admin/ban', {})).toBe(403);
  expect([await setRole(admin, 'nobody', 'guest'), await setRole(admin, 'ann', 'king')]).toEqual([404, 422]);
  expect([await setRole(admin, 'ann', 'admin'), await setRole(ann, 'admin', 'member')]).toEqual([200, 200]);

  expect(await statusOf(admin, 'PUT', '/api/users/ann/password', { password: 'x' })).toBe(403);
  await ann.must('PUT', '/api/users/admin/password', { password: 'reset' });
  expect(await statusOf(admin, 'GET', '/api/boot')).toBe(401);
  await new Pilcrow(server).logIn('admin', 'reset');
});

test('a ban closes every connection and refuses every credential, until it is lifted', async () => {
  const { server, admin, ann } = await onTheWeb(['ann']);
  const [stream, tomsg, forst] = await Promise.all([ann.stream(), server.tomsgAs('ann'), server.forstAs('ann')]);
  expect(await statusOf(ann, 'PUT', '/api/users/admin/ban', {})).toBe(403);
  expect(await admin.must('PUT', '/api/users/ann/ban', {})).toMatchObject({ banned: true });
  await Promise.all([stream.closed, tomsg.closed, forst.closed]);
  expect(await forst.next('goodbye')).toMatchObject({ reason: 'ban' });
  expect(await statusOf(ann, 'GET', '/api/boot')).toBe(401);
  expect(await admin.must('DELETE', '/api/users/ann/ban')).toMatchObject({ banned: false });
  await ann.logIn('ann', PASSWORD);
});

test('an admin makes a bot, revokes its token, and gives it a new one', async () => {
  const { server, admin, ann } = await onTheWeb(['ann']);
  const add = (client, name) => client.request('POST', '/api/bots', { name });
  const bootWith = (token) => statusOf(new Pilcrow(server, { authorization: `Bearer ${token}` }), 'GET', '/api/boot');
  const { body: bot } = await add(admin, 'echo');
  expect(bot).toMatchObject({ name: 'echo', kind: 'bot', role: 'member' });
  expect(await bootWith(bot.token)).toBe(200);
  expect([(await add(ann, 'x')).status, await statusOf(ann, 'GET', '/api/bots')]).toEqual([403, 403]);
  expect([(await add(admin, 'ECHO')).status, (await add(admin, '')).status]).toEqual([409, 400]);
  expect(await statusOf(admin, 'PUT', '/api/users/echo/role', { role: 'admin' })).toBe(403);
  expect(await statusOf(admin, 'DELETE', '/api/bots/ann')).toBe(404);

  await admin.must('DELETE', `/api/bots/${bot.id}`);
  expect((await admin.must('GET', '/api/bots')).bots).toMatchObject([{ id: bot.id, revoked: true }]);
  const { body: again } = await add(admin, 'echo');
  expect([again.id, await bootWith(bot.token), await bootWith(again.token)]).toEqual([bot.id, 401, 200]);
});
