import { expect, test } from 'vitest';
import { Frames, replay } from '../../support/frames.js';
import { EXTENDED, onTheWeb, statusOf } from '../cast.js';

const LOBBY = '/api/channels/lobby';
const withoutPresence = (events) => events.filter(({ type }) => type !== 'presence');

test('preferences have their defaults, change one at a time, and reach only the same person', async () => {
  const { server, ann, bob } = await onTheWeb(['ann', 'bob']);
  await ann.must('POST', '/api/direct', { user: 'bob' });
  const preferencesOf = async (client) =>
    (await client.boot('?extended=true')).channels.map(({ notify, starred }) => [notify, starred]);
  expect(await preferencesOf(ann)).toEqual([
    ['mentions', false],
    ['all', false],
  ]);

  const laptop = await server.pilcrowAs('ann');
  const [own, other] = [await Frames.open(laptop, EXTENDED), await Frames.open(bob, EXTENDED)];
  const { resume_point: from } = await laptop.boot();
  await ann.must('PUT', `${LOBBY}/preferences`, { starred: true });
  for (let n = 0; n < 2; n++)
    expect(await ann.must('PUT', `${LOBBY}/preferences`, { notify: 'none' })).toEqual({
      notify: 'none',
      starred: true,
    });
  expect(withoutPresence(await own.settled())).toMatchObject([
    { type: 'preferences', notify: 'mentions', starred: true },
    { type: 'preferences', notify: 'none', starred: true },
  ]);
  expect(withoutPresence(await other.settled())).toEqual([]);

  await server.restart();
  expect(withoutPresence(await replay(laptop, from, EXTENDED.query)).at(-1)).toMatchObject({
    notify: 'none',
    starred: true,
  });
  expect(withoutPresence(await replay(bob, from, EXTENDED.query))).toEqual([]);
  expect([(await preferencesOf(laptop))[0], (await preferencesOf(bob))[0]]).toEqual([
    ['none', true],
    ['mentions', false],
  ]);
  expect(await statusOf(ann, 'PUT', `${LOBBY}/preferences`, { notify: 'loud' })).toBe(422);
});

test('the marker goes back only on purpose, on every device, and even to before the account', async () => {
  const { server, admin } = await onTheWeb([]);
  const early = [await admin.send('lobby', 'one'), await admin.send('lobby', 'two')];
  await server.addUser('ann');
  const [desk, laptop] = [await server.pilcrowAs('ann'), await server.pilcrowAs('ann')];
  const late = [await admin.send('lobby', 'three'), await admin.send('lobby', 'four, @ann')];
  const mark = ({ id }, back) => desk.must('PUT', `${LOBBY}/read`, { through: id, back });
  await mark(late[1]);
  const [stream, { resume_point: from }] = [await laptop.stream(EXTENDED), await laptop.boot()];

  expect(await mark(late[0])).toMatchObject({ read_through: late[1].id, unread: 0 });
  expect(await mark(late[0], true)).toMatchObject({ read_through: late[0].id, unread: 1, mentions: 1 });
  const moved = { type: 'channel', event: 'read', read_through: late[0].id, back: true };
  expect(await stream.next({ event: 'read' })).toMatchObject(moved);
  expect(withoutPresence(await replay(laptop, from, EXTENDED.query))).toMatchObject([moved]);
  expect(await mark(early[0], true)).toMatchObject({ unread: 3 });
});

test('counts can be asked for as of a position', async () => {
  const { admin, ann } = await onTheWeb(['ann']);
  await admin.send('lobby', '@ann one');
  const { resume_point: position } = await ann.boot();
  await admin.send('lobby', '@ann two');
  expect(await ann.must('GET', `${LOBBY}/read?as_of=${position}`)).toMatchObject({ unread: 1, mentions: 1, calls: 1 });
});
