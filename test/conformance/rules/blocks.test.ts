import { expect, test } from 'vitest';
import { replay } from '../../support/frames.js';
import { channelsOf, errorOf, makeChannel, onTheWeb, statusOf, textsOf } from '../cast.js';

test('someone blocked can neither open nor write in the direct room, on any protocol, until unblocked', async () => {
  const { server, admin, ann } = await onTheWeb(['ann', 'cat']);
  const room = await admin.must('POST', '/api/direct', { user: 'ann' });
  const [path, message] = [`/api/channels/${room.id}`, `/api/messages/${(await admin.send(room.id, 'hello')).id}`];
  const [tomsg, forst] = [await server.tomsgAs('admin'), await server.forstAs('admin', room.handle)];
  expect(await ann.must('PUT', '/api/blocks/admin')).toMatchObject({ name: 'admin' });

  expect(await tomsg.ask(`send ${room.handle} -1 hello?`)).toMatch(/^error .*blocked you/);
  expect(await errorOf(forst, 'send', { room: room.handle, content: 'hello?' })).toBe('insufficient-permissions');
  expect([
    await statusOf(admin, 'POST', '/api/direct', { user: 'ann' }),
    await statusOf(admin, 'POST', path, { body: 'hello?' }),
    await statusOf(admin, 'PATCH', message, { body: 'hello?' }),
    await statusOf(admin, 'PUT', `${message}/pin`),
    await statusOf(admin, 'PATCH', path, { topic: 'hello?' }),
    await statusOf(admin, 'POST', `${path}/people`, { user: 'cat' }),
    await statusOf(admin, 'DELETE', message),
  ]).toEqual([403, 403, 403, 403, 403, 403, 202]);
  expect(await errorOf(forst, 'local-display-name', { room: room.handle, localDisplayName: 'hello?' })).toBe(
    'insufficient-permissions',
  );
  await admin.must('POST', `${path}/leave`, {});
  expect(await statusOf(admin, 'POST', `${path}/join`, {})).toBe(403);

  await ann.must('DELETE', '/api/blocks/admin');
  await admin.must('POST', '/api/direct', { user: 'ann' });
  await admin.send(room.id, 'thanks');
});

test('they cannot add the person to a room or a new group, nor bring them back to one', async () => {
  const { server, ann, bob, cat } = await onTheWeb(['ann', 'bob', 'cat', 'dan']);
  const group = await bob.must('POST', '/api/direct', { users: ['ann', 'cat'] });
  await makeChannel(bob, 'den', 'private');
  await ann.must('POST', `/api/channels/${group.id}/leave`, {});
  await ann.must('PUT', '/api/blocks/bob', {});
  expect(await statusOf(bob, 'POST', '/api/channels/den/people', { user: 'ann' })).toBe(403);
  expect(await (await server.tomsgAs('bob')).ask('invite den ann')).toMatch(/^error .*blocked you/);
  expect(await statusOf(bob, 'POST', '/api/direct', { users: ['ann', 'dan'] })).toBe(403);
  expect(await statusOf(bob, 'POST', `/api/channels/${group.id}/people`, { user: 'dan' })).toBe(403);
  await bob.send(group.id, 'come back');
  expect(await channelsOf(ann)).toEqual(['lobby']);
  await cat.send(group.id, 'come back');
  expect(await channelsOf(ann)).toEqual(['lobby', group.name]);
});

test('they cannot call on the person, though what they say in a room is still there', async () => {
  const { ann, bob, cat } = await onTheWeb(['ann', 'bob', 'cat']);
  const { id } = await ann.send('lobby', 'mine');
  await ann.must('PUT', '/api/blocks/bob');
  await bob.send('lobby', '@ann', id);
  await bob.send('lobby', '@room');
  await cat.send('lobby', '@ann, from cat');
  expect(await textsOf(ann, '/inbox')).toEqual(['@ann, from cat']);
  expect(await ann.must('GET', '/api/channels/lobby/read')).toMatchObject({ unread: 3, mentions: 1, calls: 1 });
  expect(await textsOf(cat, '/inbox')).toEqual(['@room']);
});

test("the list is the person's own, on all their devices, and outlasts a restart", async () => {
  const { server, ann, bob } = await onTheWeb(['ann', 'bob']);
  const { resume_point: from } = await ann.boot();
  for (let n = 0; n < 2; n++) await ann.must('PUT', '/api/blocks/bob');
  await server.restart();
  const laptop = await server.pilcrowAs('ann');
  const changesFor = async (client) =>
    (await replay(client, from, '&extended=true')).filter(({ type }) => type !== 'presence');
  expect(await changesFor(laptop)).toMatchObject([{ type: 'blocks', users: [bob.user.id] }]);
  expect(await changesFor(bob)).toEqual([]);
  expect((await laptop.boot('?extended=true')).blocked).toEqual([bob.user.id]);
  expect(await laptop.must('GET', '/api/blocks')).toMatchObject({ users: [{ name: 'bob' }], total: 1 });
  expect([await statusOf(ann, 'PUT', '/api/blocks/ann'), await statusOf(ann, 'PUT', '/api/blocks/nobody')]).toEqual([
    400, 404,
  ]);
});
