import { expect, test } from 'vitest';
import { replay } from '../../support/frames.js';
import { channelsOf, DAY, errorOf, makeChannel, onTheWeb, statusOf, textsOf, wait } from '../cast.js';

const PLANS = '/api/channels/plans';

test('a title changes neither name nor handle, and follows the rule for names', async () => {
  const { server, ann, bob } = await onTheWeb(['ann', 'bob']);
  await makeChannel(ann, 'plans');
  const { resume_point: from } = await bob.boot();
  const titled = { name: 'plans', handle: 'plans', title: 'Big <plans> 計画' };
  expect(await ann.must('PATCH', PLANS, { title: titled.title })).toMatchObject(titled);
  expect((await replay(bob, from, '&extended=true'))[0]).toMatchObject({ event: 'updated', ...titled });
  expect(await (await server.tomsgAs('bob')).must('list_rooms')).toBe('list 2 lobby plans');
  expect((await (await server.forstAs('bob')).must('get-rooms')).rooms[1]).toMatchObject({
    room: 'plans',
    title: titled.title,
  });

  expect(await statusOf(bob, 'PATCH', PLANS, { title: 'Mine' })).toBe(403);
  for (const title of ['x'.repeat(64), 'two\nlines'])
    expect(await ann.request('PATCH', PLANS, { title })).toMatchObject({
      status: 400,
      body: expect.stringMatching(/^A title/),
    });
  for (const title of ['LOBBY', 'l\u043ebby']) expect(await statusOf(ann, 'PATCH', PLANS, { title })).toBe(409);
  expect(await ann.must('PATCH', PLANS, { topic: 'Other' })).toMatchObject(titled);
  expect(await ann.must('PATCH', PLANS, { title: null })).not.toHaveProperty('title');
});

test('an archived room is read-only on every protocol, is still found, and can be brought back', async () => {
  const { server, ann, bob } = await onTheWeb(['ann', 'bob']);
  await makeChannel(ann, 'plans');
  const send = () => bob.request('POST', PLANS, { body: 'the old plan' }, { 'idempotency-key': 'once' });
  const message = `/api/messages/${(await send()).body.id}`;
  const [tomsg, forst] = [await server.tomsgAs('bob'), await server.forstAs('bob', 'plans')];
  expect(await statusOf(bob, 'PATCH', PLANS, { archived: true })).toBe(403);
  expect(await ann.must('PATCH', PLANS, { archived: true })).toMatchObject({ archived: true });

  expect(await ann.request('POST', PLANS, { body: 'more' })).toMatchObject({
    status: 403,
    body: expect.stringContaining('archived'),
  });
  expect(await tomsg.ask('send plans -1 more')).toMatch(/^error .*archived/);
  expect(await errorOf(forst, 'send', { room: 'plans', content: 'more' })).toBe('insufficient-permissions');
  expect([
    await statusOf(bob, 'PATCH', message, { body: 'changed' }),
    await statusOf(bob, 'DELETE', message),
    await statusOf(bob, 'PUT', `${message}/pin`),
    (await send()).status,
  ]).toEqual([403, 403, 403, 202]);
  expect(await textsOf(bob, '/search?q=plan')).toEqual(['the old plan']);

  expect(await ann.must('PATCH', PLANS, { archived: false })).not.toHaveProperty('archived');
  await tomsg.send('plans', 'more');
});

test('an archived room never expires for being idle', async () => {
  const { server, ann } = await onTheWeb(['ann'], { retention: '2d' });
  for (const name of ['plans', 'idle']) await makeChannel(ann, name);
  await ann.must('PATCH', PLANS, { archived: true });
  await wait(server, 3 * DAY);
  expect(await channelsOf(ann)).toEqual(['lobby', 'plans']);
});
