import { expect, test } from 'vitest';
import { channelsOf, errorOf, onTheWeb, statusOf, textsOf } from '../cast.js';

const open = (client, user) => client.must('POST', '/api/direct', { user });
const openGroup = (client, ...users) => client.must('POST', '/api/direct', { users });
const textsIn = (client, { id }) => textsOf(client, `/channels/${id}/messages`);

test('nobody is added once the other has written, on any protocol, and deleting it changes nothing', async () => {
  const { server, ann, bob, cat } = await onTheWeb(['ann', 'bob', 'cat']);
  const room = await open(bob, 'ann');
  const { id } = await ann.send(room.id, 'between us');
  const [tomsg, forst] = [await server.tomsgAs('bob'), await server.forstAs('bob')];
  const add = () => statusOf(bob, 'POST', `/api/channels/${room.id}/people`, { user: 'cat' });

  expect(await add()).toBe(403);
  expect(await tomsg.ask(`invite ${room.handle} cat`)).toMatch(/^error .*once the other has written/);
  expect(await errorOf(forst, 'invite', { room: room.handle, user: 'cat' })).toBe('insufficient-permissions');
  await ann.must('DELETE', `/api/messages/${id}`);
  expect(await add()).toBe(403);
  expect(await channelsOf(cat)).toEqual(['lobby']);
});

test('before that, adding someone makes it a private room', async () => {
  const { ann, bob, cat } = await onTheWeb(['ann', 'bob', 'cat']);
  const room = await open(ann, 'bob');
  await ann.must('PATCH', `/api/channels/${room.id}`, { topic: 'for bob alone' });
  await bob.send(room.id, 'my own words');
  await bob.must('POST', `/api/channels/${room.id}/people`, { user: 'cat' });
  expect(await textsIn(cat, room)).toEqual(['my own words']);
  expect((await cat.must('GET', '/api/channels')).channels[1]).toMatchObject({ topic: '', host: bob.user.id });
  expect((await open(bob, 'ann')).id).not.toBe(room.id);
});

test('both have the same rights, whoever opened it and whoever is an admin', async () => {
  const { server, admin, ann } = await onTheWeb(['ann']);
  const room = await open(admin, 'ann');
  const path = `/api/channels/${room.id}`;
  for (const [one, other] of [
    [admin, ann],
    [ann, admin],
  ]) {
    const { id } = await other.send(room.id, 'mine');
    const forst = await server.forstAs(one.user.name, room.handle);
    const { message } = (await forst.must('get-events', { room: room.handle })).events.findLast(
      ({ type }) => type === 'send',
    );
    expect(message.author).not.toHaveProperty('host');
    expect(await errorOf(forst, 'delete', { room: room.handle, messageId: message.id })).toBe(
      'insufficient-permissions',
    );
    expect([
      await statusOf(one, 'DELETE', `/api/messages/${id}`),
      await statusOf(one, 'DELETE', `${path}/people/${other.user.id}`),
      await statusOf(one, 'PATCH', path, { password: 'for a third' }),
      await statusOf(one, 'PATCH', path, { topic: 'ours' }),
      await statusOf(other, 'DELETE', `/api/messages/${id}`),
    ]).toEqual([403, 403, 403, 202, 202]);
  }
  expect(await statusOf(ann, 'DELETE', path)).toBe(202);
});

test('it comes back with the next message, on every connection', async () => {
  const { server, bob, cat } = await onTheWeb(['bob', 'cat']);
  const room = await open(bob, 'cat');
  await cat.must('POST', `/api/channels/${room.id}/leave`, {});
  expect((await open(bob, 'cat')).id).toBe(room.id);
  expect(await channelsOf(cat)).toEqual(['lobby']);

  const [stream, tomsg] = [await cat.stream({ query: '&extended=true' }), await server.tomsgAs('cat')];
  await bob.send(room.id, 'still there, @cat?');
  await stream.next({ type: 'channel', event: 'created', id: room.id });
  expect(await stream.next({ type: 'message' })).toMatchObject({ body: 'still there, @cat?', mentions: [cat.user.id] });
  expect(await tomsg.settled()).toEqual([`invite ${room.handle} bob`, expect.stringContaining('still there')]);
  expect((await open(cat, 'bob')).id).toBe(room.id);
});

test('it comes back when it is opened again, even if both had left', async () => {
  const { server, bob, cat } = await onTheWeb(['bob', 'cat']);
  const room = await open(bob, 'cat');
  await bob.send(room.id, 'earlier');
  for (const each of [bob, cat]) await each.must('POST', `/api/channels/${room.id}/leave`, {});
  expect(await textsIn(cat, await open(cat, 'bob'))).toEqual(['earlier']);
  await (await server.tomsgAs('bob')).must(`invite ${room.handle} bob`);
  expect(await textsIn(bob, room)).toEqual(['earlier']);
});

test('each set of people has one room, however they are named', async () => {
  const { ann, bob, cat, dan } = await onTheWeb(['ann', 'bob', 'cat', 'dan']);
  const group = await openGroup(ann, 'bob', 'cat');
  expect(group.group).toEqual([ann, bob, cat].map(({ user }) => user.id));
  expect(group).not.toHaveProperty('pair');
  expect((await openGroup(cat, 'CAT', bob.user.id, 'ann', 'bob')).id).toBe(group.id);
  expect((await openGroup(ann, 'bob')).id).toBe((await open(bob, 'ann')).id);
  const others = [
    await openGroup(ann, 'bob', 'dan'),
    await openGroup(ann, 'bob', 'cat', 'dan'),
    await open(ann, 'bob'),
  ];
  expect(new Set([group, ...others].map(({ id }) => id)).size).toBe(4);
  expect(await statusOf(dan, 'GET', `/api/channels/${group.id}/messages`)).toBe(404);
});

test('a group has 3 to 9 people, and counts towards the limit of a guest', async () => {
  const names = Array.from({ length: 9 }, (_, n) => `p${n}`);
  const { gus } = await onTheWeb(['gus', ...names], { maxRoomsPerGuest: 1 });
  const ask = async (body) => Object.values(await gus.request('POST', '/api/direct', body)).filter((_, n) => n !== 1);
  expect(await ask({ users: names })).toEqual([400, expect.stringContaining('limit of 9 people')]);
  expect(await ask({ users: [] })).toEqual([400, expect.stringContaining('another person')]);
  expect(await ask({ users: ['p0', 'nobody'] })).toEqual([404, expect.stringContaining('no such user')]);
  for (const body of [{}, { user: 'p0', users: ['p1'] }])
    expect(await ask(body)).toEqual([422, expect.stringContaining('either user or users')]);
  expect((await openGroup(gus, ...names.slice(1))).group).toHaveLength(9);
  expect(await ask({ users: ['p0', 'p1'] })).toEqual([403, expect.stringContaining('rooms per guest')]);
});

test('in a group all are equal, it comes back to those who left, and nobody is added once another wrote', async () => {
  const { admin, ann, bob } = await onTheWeb(['ann', 'bob', 'cat']);
  const { id } = await openGroup(admin, 'ann', 'bob');
  const path = `/api/channels/${id}`;
  await bob.must('POST', `${path}/leave`, {});
  const message = await ann.send(id, 'for the three of us');
  expect(await textsIn(bob, { id })).toEqual([message.body]);
  expect([
    await statusOf(admin, 'DELETE', `/api/messages/${message.id}`),
    await statusOf(admin, 'DELETE', `${path}/people/ann`),
    await statusOf(admin, 'POST', `${path}/people`, { user: 'cat' }),
    await statusOf(admin, 'PATCH', path, { access: 'members' }),
    await statusOf(admin, 'PATCH', path, { optional: true }),
    await statusOf(admin, 'PATCH', path, { archived: true }),
    await statusOf(bob, 'PATCH', path, { title: 'Us three' }),
  ]).toEqual([403, 403, 403, 403, 403, 403, 202]);

  await ann.must('POST', `${path}/people`, { user: 'cat' });
  const widened = (await ann.must('GET', '/api/channels')).channels[1];
  expect([widened.group, widened.title, widened.host]).toEqual([undefined, undefined, ann.user.id]);
});
