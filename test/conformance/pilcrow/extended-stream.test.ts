import { expect, test } from 'vitest';
import { Frames, replay } from '../../support/frames.js';
import { makeChannel, onTheWeb, TIME } from '../cast.js';

const query = '&extended=true';

test('the extended stream tells of edits, settings, people, profiles and read markers, live and in a replay', async () => {
  const { admin, ann, bob } = await onTheWeb(['ann', 'bob']);
  const { id: channel } = await makeChannel(ann, 'den', 'private', 'admin');
  const { id } = await ann.send(channel, 'teh');
  const stream = await Frames.open(admin, { query });
  const outsider = await Frames.open(bob, { query });
  await Promise.all([stream.settled(), outsider.settled()]);
  const { resume_point: from } = await admin.boot();

  await ann.must('PATCH', `/api/messages/${id}`, { body: 'the, @admin' });
  await ann.must('PATCH', `/api/channels/${channel}`, { topic: 'secrets' });
  await ann.must('PUT', `/api/channels/${channel}/read`, { through: id });
  await admin.must('PUT', `/api/channels/${channel}/read`, { through: id });
  await ann.must('PATCH', '/api/profile', { display_name: 'Annie' });
  expect(await outsider.settled()).toMatchObject([{ type: 'user', event: 'updated' }]);
  await ann.must('POST', `/api/channels/${channel}/people`, { user: 'bob' });
  await bob.must('POST', `/api/channels/${channel}/leave`, {});

  const events = await stream.settled();
  const told = (kind) => [expect.objectContaining({ kind, users: [bob.user.id] })];
  expect(events).toEqual([
    { type: 'message', event: 'edited', at: TIME, channel, id, body: 'the, @admin', mentions: [admin.user.id] },
    expect.objectContaining({ type: 'channel', event: 'updated', id: channel, topic: 'secrets' }),
    { type: 'channel', event: 'read', at: TIME, id: channel, read_through: id },
    expect.objectContaining({ type: 'user', event: 'updated', id: ann.user.id, display_name: 'Annie' }),
    { type: 'people', event: 'joined', at: TIME, channel, users: [bob.user.id], notices: told('added') },
    { type: 'people', event: 'left', at: TIME, channel, users: [bob.user.id], notices: told('left') },
  ]);
  const replayed = await replay(admin, from, query);
  expect(replayed.filter(({ type }) => type !== 'presence')).toEqual(events);
});

test('presence says whether someone is active, idle or offline, and over which protocols', async () => {
  const { server, admin, ann } = await onTheWeb(['ann']);
  const { frames } = await Frames.open(admin, { query });
  const presence = async () => (await frames.next(({ data }) => data.user === ann.user.id)).data;
  const stream = await ann.stream();
  const changed = { type: 'presence', event: 'changed', at: TIME, user: ann.user.id };
  expect(await presence()).toEqual({ ...changed, status: 'active', via: ['sse'] });
  expect((await ann.request('POST', '/api/activity', { active: false })).status).toBe(204);
  expect(await presence()).toMatchObject({ status: 'idle' });
  const forst = await server.forstAs('ann');
  expect(await presence()).toMatchObject({ status: 'active', via: ['sse', 'websocket'] });
  await forst.close();
  expect(await presence()).toMatchObject({ status: 'idle', via: ['sse'] });
  stream.close();
  expect(await presence()).toEqual({ ...changed, status: 'offline', via: [] });
});
