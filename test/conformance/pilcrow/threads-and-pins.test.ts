import { expect, test } from 'vitest';
import { replay } from '../../support/frames.js';
import { DAY, EXTENDED, onTheWeb, statusOf, textsOf, wait } from '../cast.js';

const fresh = (client, { id }) => client.must('GET', `/api/messages/${id}`);
const pinsOf = (client) => textsOf(client, '/channels/lobby/pins');

test('a root counts its replies at any depth, through deletions and purges', async () => {
  const { server, ann, bob } = await onTheWeb(['ann', 'bob']);
  const root = await ann.send('lobby', 'root');
  expect(await fresh(ann, root)).not.toHaveProperty('replies');
  const first = await bob.send('lobby', 'first', root.id);
  const nested = await ann.send('lobby', 'nested', first.id);
  const deepest = await bob.send('lobby', 'deepest', nested.id);
  const last = await bob.send('lobby', 'last', root.id);
  const replies = { count: 4, last_at: last.at };
  expect((await ann.must('GET', `/api/channels/lobby/messages?before=${first.id}`)).messages).toMatchObject([
    { replies },
  ]);
  expect((await ann.boot('?extended=true')).messages.map((each) => each.replies)).toEqual([replies, ...Array(4)]);
  expect((await ann.boot()).messages[0]).not.toHaveProperty('replies');

  const stream = await ann.stream(EXTENDED);
  for (const { id } of [last, first]) await bob.must('DELETE', `/api/messages/${id}`);
  expect(await stream.next({ event: 'deleted' })).toMatchObject({ id: last.id, thread: root.id });
  expect((await fresh(ann, root)).replies).toEqual({ count: 2, last_at: deepest.at });

  await wait(server, 4 * DAY);
  await ann.boot();
  await wait(server, 4 * DAY);
  expect([(await fresh(ann, root)).replies, (await fresh(ann, nested)).replies]).toEqual([
    undefined,
    { count: 1, last_at: deepest.at },
  ]);
});

test('anyone in the room pins and unpins, and a deleted message is no longer pinned', async () => {
  const { server, ann, gus } = await onTheWeb(['ann', 'gus']);
  const [one, two] = [await ann.send('lobby', 'one'), await ann.send('lobby', 'two')];
  const [stream, { resume_point: from }] = [await ann.stream(EXTENDED), await ann.boot()];
  for (const { id } of [two, one, one]) expect(await gus.must('PUT', `/api/messages/${id}/pin`)).toEqual({ id });
  expect(await stream.next({ type: 'pin' })).toMatchObject({ event: 'added', id: two.id, by: gus.user.id });
  await server.restart();
  expect([await pinsOf(ann), (await fresh(ann, one)).pinned]).toEqual([['one', 'two'], true]);

  await ann.must('DELETE', `/api/messages/${one.id}/pin`);
  await ann.must('DELETE', `/api/messages/${two.id}`);
  expect([await pinsOf(ann), (await fresh(ann, one)).pinned, (await fresh(ann, two)).pinned]).toEqual([
    [],
    undefined,
    undefined,
  ]);
  expect(await statusOf(ann, 'PUT', `/api/messages/${two.id}/pin`)).toBe(404);
  const told = (await replay(ann, from, EXTENDED.query)).filter(({ type }) => type === 'pin');
  expect(told.map(({ event, id }) => [event, id])).toEqual([
    ['added', two.id],
    ['added', one.id],
    ['removed', one.id],
  ]);
});

test('a room takes 100 pins', async () => {
  const { ann } = await onTheWeb(['ann']);
  const [extra, ...messages] = await Promise.all(Array.from({ length: 101 }, () => ann.send('lobby', 'pin me')));
  await Promise.all(messages.map(({ id }) => ann.must('PUT', `/api/messages/${id}/pin`)));
  expect(await pinsOf(ann)).toHaveLength(100);
  expect(await ann.request('PUT', `/api/messages/${extra.id}/pin`)).toMatchObject({
    status: 403,
    body: expect.stringContaining('limit of 100 pins'),
  });
});
