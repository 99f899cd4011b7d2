import { expect, test } from 'vitest';
import { Frames, replay } from '../../support/frames.js';
import { EXTENDED, makeChannel, onTheWeb } from '../cast.js';

const PLANS = '/api/channels/plans';

test('what people do to a room is told among its messages: live, in a replay and in each page once', async () => {
  const { admin, ann, bob, gus } = await onTheWeb(['ann', 'bob', 'cat', 'gus']);
  await makeChannel(ann, 'plans');
  const [stream, { resume_point: from }] = [await Frames.open(ann, EXTENDED), await ann.boot()];
  await ann.must('POST', `${PLANS}/people`, { user: 'gus' });
  const first = await ann.send('plans', 'first');
  await bob.must('POST', `${PLANS}/leave`, {});
  await bob.must('POST', `${PLANS}/join`, {});
  await ann.must('PATCH', PLANS, { title: 'Plans', topic: 'Soon' });
  const second = await ann.send('plans', 'second');
  await ann.must('PATCH', PLANS, { topic: 'Soon', password: 'unannounced' });
  await admin.must('PUT', '/api/users/cat/role', { role: 'guest' });
  await ann.must('DELETE', `${PLANS}/people/gus`);
  for (const archived of [true, false]) await ann.must('PATCH', PLANS, { archived });

  const noticesIn = async (query) => (await ann.must('GET', `${PLANS}/messages?notices=true${query}`)).notices;
  const all = await noticesIn('');
  expect(all.map(({ kind }) => kind)).toEqual([
    'added',
    'left',
    'joined',
    'title',
    'topic',
    'removed',
    'archived',
    'unarchived',
  ]);
  expect(all[0]).toMatchObject({ by: ann.user.id, users: [gus.user.id] });
  for (const events of [await stream.settled(), await replay(ann, from, EXTENDED.query)])
    expect(events.flatMap(({ notices = [] }) => notices)).toEqual(all);
  expect([...(await noticesIn(`&before=${second.id}`)), ...(await noticesIn('&limit=1'))]).toEqual(all);
  expect([...(await noticesIn('&after=M000000000000000&limit=1')), ...(await noticesIn(`&after=${first.id}`))]).toEqual(
    all,
  );
  expect(await ann.must('GET', `${PLANS}/messages`)).not.toHaveProperty('notices');
});

test('clients that know none of this are sent nothing of it', async () => {
  const { server, ann } = await onTheWeb(['ann', 'bob']);
  await makeChannel(ann, 'plans');
  const root = await ann.send('plans', '@room first');
  const [tomsg, forst] = [await server.tomsgAs('ann'), await server.forstAs('ann', 'plans')];
  const [plain, { resume_point: from }] = [await Frames.open(ann), await ann.boot()];
  const [{ cursor }] = await Promise.all([forst.must('enter', { room: 'plans' }), tomsg.settled(), forst.settled()]);

  await ann.must('PUT', `/api/messages/${root.id}/pin`);
  await ann.must('PUT', `${PLANS}/preferences`, { notify: 'all', starred: true });
  await ann.must('PUT', `${PLANS}/read`, { through: 'M000000000000001', back: true });
  await ann.must('PUT', '/api/blocks/bob');
  await ann.must('PATCH', PLANS, { title: 'Plans', archived: true });
  expect([await tomsg.settled(), await forst.settled(), await plain.settled(), await replay(ann, from)]).toEqual([
    [],
    [],
    [],
    [],
  ]);
  expect((await forst.must('get-events', { room: 'plans', after: cursor })).events).toEqual([]);
  const { channels, messages, ...rest } = await ann.boot();
  expect(Object.keys(channels[1])).toEqual(['at', 'id', 'name']);
  expect(Object.keys(messages[0])).toEqual(['at', 'channel', 'sender', 'id', 'body']);
  expect(rest).not.toHaveProperty('blocked');
});

test('changes that are no notices hide none', async () => {
  const { admin } = await onTheWeb([]);
  for (let n = 0; n < 120; n++) await admin.must('PATCH', '/api/channels/lobby', { topic: 'the same' });
  expect((await admin.must('GET', '/api/channels/lobby/messages?notices=true')).notices).toMatchObject([
    { kind: 'topic' },
  ]);
});
