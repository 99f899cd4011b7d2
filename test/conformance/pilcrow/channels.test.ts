import { expect, test } from 'vitest';
import { Frames } from '../../support/frames.js';
import { channelsOf, makeChannel, onTheWeb, statusOf, TIME } from '../cast.js';

test('a new channel is for members, or private if a guest makes it', async () => {
  const { ann, bob, gus } = await onTheWeb(['ann', 'bob', 'gus']);
  const { status, body } = await ann.request('POST', '/api/channels', { name: 'Cafe\u0301 talk' });
  expect([status, body]).toEqual([202, { at: TIME, id: expect.stringMatching(/^C[a-z0-9]{15}$/), name: 'Café talk' }]);
  await makeChannel(gus, 'mine');
  expect([await channelsOf(bob), await channelsOf(gus)]).toEqual([
    ['lobby', 'Café talk'],
    ['lobby', 'mine'],
  ]);
  const create = (client, channel) => statusOf(client, 'POST', '/api/channels', channel);
  for (const name of ['', ' x', 'a  b', 'x'.repeat(64)]) expect(await create(ann, { name })).toBe(400);
  for (const name of ['CAFÉ_TALK', 'mine']) expect(await create(ann, { name })).toBe(409);
  expect(await create(ann, { name: 'x', access: 'secret' })).toBe(422);
  for (const access of ['open', 'members']) expect(await create(gus, { name: 'x', access })).toBe(403);
});

test('sending gives the message, and refuses an unknown channel or a parent from elsewhere', async () => {
  const { ann } = await onTheWeb(['ann']);
  const { id: channel } = await makeChannel(ann, 'tea');
  const { status, body } = await ann.request('POST', `/api/channels/${channel}`, { body: 'hi' });
  const id = expect.stringMatching(/^M[a-z0-9]{15}$/);
  expect([status, body]).toEqual([202, { at: TIME, channel, sender: ann.user.id, id, body: 'hi' }]);
  expect(await ann.send(channel, '', body.id)).toMatchObject({ body: '', parent: body.id });

  expect(await statusOf(ann, 'POST', '/api/channels/Czzzzzzzzzzzzzzz', { body: 'x' })).toBe(404);
  for (const parent of [body.id, 'M00000000000zzzz', 'nonsense']) {
    expect(await statusOf(ann, 'POST', '/api/channels/lobby', { body: 'x', parent })).toBe(400);
  }
});

test('an Idempotency-Key gives the first message again, per user and channel, and emits nothing', async () => {
  const { ann, admin } = await onTheWeb(['ann']);
  await makeChannel(ann, 'tea');
  const send = (client, channel, body) =>
    client.must('POST', `/api/channels/${channel}`, { body }, { 'idempotency-key': 'k' });
  const stream = await Frames.open(ann);
  const first = await send(ann, 'lobby', 'one');
  expect(await send(ann, 'lobby', 'retry')).toEqual(first);
  await send(ann, 'tea', 'two');
  await send(admin, 'lobby', 'three');
  expect((await stream.settled()).map(({ body }) => body)).toEqual(['one', 'two', 'three']);
});

test('a message is deleted by its author, the host or an admin in the room, and only once', async () => {
  const { admin, ann, bob, cat } = await onTheWeb(['ann', 'bob', 'cat']);
  await makeChannel(ann, 'tea');
  for (const client of [bob, ann, admin]) {
    const { id } = await bob.send('tea', 'x');
    expect(await statusOf(cat, 'DELETE', `/api/messages/${id}`)).toBe(403);
    expect(await client.request('DELETE', `/api/messages/${id}`)).toMatchObject({ status: 202, body: { id } });
    expect(await statusOf(client, 'DELETE', `/api/messages/${id}`)).toBe(404);
  }
  await makeChannel(ann, 'den', 'private');
  expect(await statusOf(admin, 'DELETE', `/api/messages/${(await ann.send('den', 'x')).id}`)).toBe(404);
  expect(await statusOf(admin, 'DELETE', '/api/messages/nonsense')).toBe(404);
});

test('a message is edited by its author alone, while it exists', async () => {
  const { admin, ann } = await onTheWeb(['ann']);
  const sent = await ann.send('lobby', 'teh');
  const path = `/api/messages/${sent.id}`;
  expect(await statusOf(admin, 'PATCH', path, { body: 'mine' })).toBe(403);
  const { status, body } = await ann.request('PATCH', path, { body: 'the' });
  expect([status, body]).toEqual([202, { ...sent, body: 'the', edited_at: TIME }]);
  await ann.must('DELETE', path);
  expect(await statusOf(ann, 'PATCH', path, { body: 'back' })).toBe(404);
});

test('a channel is deleted only when empty, which frees its name', async () => {
  const { ann } = await onTheWeb(['ann']);
  const { id } = await makeChannel(ann, 'tea');
  const [path, message] = [`/api/channels/${id}`, await ann.send(id, 'x')];
  expect(await statusOf(ann, 'DELETE', path)).toBe(409);
  await ann.must('DELETE', `/api/messages/${message.id}`);
  expect(await ann.request('DELETE', path)).toMatchObject({ status: 202, body: { id } });
  expect([await statusOf(ann, 'DELETE', path), await statusOf(ann, 'POST', path, { body: 'x' })]).toEqual([404, 404]);
  expect((await makeChannel(ann, 'tea')).id).not.toBe(id);
});

test('any member deletes a members channel; any other needs its host or an admin in it', async () => {
  const { admin, ann, bob, gus } = await onTheWeb(['ann', 'bob', 'gus']);
  await makeChannel(ann, 'staff', 'members', 'gus');
  await makeChannel(ann, 'square', 'open');
  await makeChannel(ann, 'den', 'private', 'bob');
  const remove = (client, name) => statusOf(client, 'DELETE', `/api/channels/${name}`);
  expect([await remove(gus, 'staff'), await remove(bob, 'staff')]).toEqual([403, 202]);
  expect([await remove(bob, 'square'), await remove(admin, 'square')]).toEqual([403, 202]);
  expect([await remove(bob, 'den'), await remove(admin, 'den'), await remove(ann, 'den')]).toEqual([403, 404, 202]);
});
