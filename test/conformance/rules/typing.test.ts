import { expect, test } from 'vitest';
import { Frames, replay } from '../../support/frames.js';
import { EXTENDED, makeChannel, onTheWeb, statusOf } from '../cast.js';

const typingIn = (events) => events.filter(({ type, name }) => type === 'typing' || name === 'typing');

test('typing reaches the others in the room who can parse it, has no position, and is never replayed', async () => {
  const { server, admin, ann, bob, cat } = await onTheWeb(['ann', 'bob', 'cat']);
  const { id: channel } = await makeChannel(ann, 'den', 'private', 'bob', 'cat');
  const root = await ann.send('den', 'a question');
  await cat.must('PUT', '/api/blocks/ann');
  const [keen, old, tomsg] = [
    await server.forstAs('bob'),
    await server.forstAs('bob', 'den'),
    await server.tomsgAs('bob'),
  ];
  await keen.must('enter', { room: 'den', extras: ['typing'] });
  const [hearer, ...deaf] = await Promise.all([
    Frames.open(bob, EXTENDED),
    Frames.open(bob),
    ...[ann, cat, admin].map((each) => Frames.open(each, EXTENDED)),
  ]);
  await Promise.all([hearer.settled(), tomsg.settled()]);
  const { resume_point: from } = await bob.boot();

  expect(await statusOf(ann, 'POST', '/api/channels/den/typing', { thread: root.id })).toBe(204);
  expect((await bob.boot()).resume_point).toBe(from);
  expect(await tomsg.settled()).toEqual([]);
  const typing = { type: 'typing', event: 'started', channel, expires_in: 6 };
  expect((await hearer.settledFrames()).map(({ id, data }) => [id, data])).toEqual([
    [undefined, { ...typing, user: ann.user.id, thread: root.id }],
  ]);
  expect(typingIn(await keen.settled())).toMatchObject([
    { room: 'den', user: { pingName: 'ann' }, thread: expect.any(String) },
  ]);
  for (const other of [...deaf, old]) expect(typingIn(await other.settled())).toEqual([]);
  expect(typingIn(await replay(bob, from, EXTENDED.query))).toEqual([]);
  await keen.must('typing', { room: 'den' });
  expect(typingIn(await deaf[1].settled())).toEqual([{ ...typing, user: bob.user.id }]);
});

test('a flood of it is thinned out, and in a crowded room it is dropped', async () => {
  const { server, admin, ann } = await onTheWeb(['ann', 'bob', 'cat'], { crowdSize: 2 });
  const stream = await Frames.open(admin, EXTENDED);
  await stream.settled();
  for (let n = 0; n < 50; n++) server.core.typing.announce({ user: server.core.directory.findUser('bob').id }, 'lobby');
  expect(typingIn(await stream.settled())).toHaveLength(1);
  for (const name of ['bob', 'cat']) await server.tomsgAs(name);
  await ann.must('POST', '/api/channels/lobby/typing', {});
  expect(typingIn(await stream.settled())).toEqual([]);
});
