import { expect, test } from 'vitest';
import { replay } from '../../support/frames.js';
import { channelsOf, errorOf, EXTENDED, onTheWeb, statusOf, textsOf } from '../cast.js';

const CHESS = '/api/channels/chess';
const makeChess = (host, access = 'members') =>
  host.must('POST', '/api/channels', { name: 'chess', access, optional: true });
const joinableBy = async (client) => (await client.must('GET', '/api/channels')).left.map(({ name }) => name);
const peopleOf = async (client) =>
  (await client.must('GET', `${CHESS}/people?limit=50`)).users.map(({ name }) => name).sort();

test('nobody is put in, newcomers neither, and whoever its access admits may join on any protocol', async () => {
  const { server, ann, bob, gus } = await onTheWeb(['ann', 'bob', 'tom', 'gus']);
  const [stream, tom] = [await bob.stream(), await server.tomsgAs('tom')];
  const bot = await server.forstAsBot(await server.addBot('robo'));
  await makeChess(ann);
  await ann.send('chess', 'before anyone');
  await server.addUser('late');
  expect(await peopleOf(ann)).toEqual(['ann']);
  expect([await channelsOf(bob), await joinableBy(bob), await joinableBy(gus)]).toEqual([['lobby'], ['chess'], []]);
  expect((await bot.must('get-rooms', { joinable: true })).rooms).toMatchObject([{ room: 'chess', optional: true }]);
  expect(await statusOf(bob, 'GET', `${CHESS}/messages`)).toBe(404);
  expect((await tom.settled()).filter((push) => push.includes('chess'))).toEqual([]);

  expect(await bob.must('POST', `${CHESS}/join`, {})).toMatchObject({ optional: true });
  await tom.must('invite chess tom');
  await bot.must('enter', { room: 'chess' });
  expect(await statusOf(gus, 'POST', `${CHESS}/join`, {})).toBe(404);
  expect(await errorOf(await server.forstAsGuest(), 'enter', { room: 'chess' })).toBe('bad-room');
  await ann.send('chess', 'welcome');
  await Promise.all([tom.nextMessage('welcome'), bot.next('send'), stream.next({ body: 'welcome' })]);
  expect(await peopleOf(ann)).toEqual(['ann', 'bob', 'robo', 'tom']);
  expect(await textsOf(bob, '/channels/chess/messages')).toEqual(['before anyone', 'welcome']);
  expect(await bob.must('GET', `${CHESS}/read`)).toMatchObject({ unread: 1 });
});

test('joining rests on the role, and being added does not', async () => {
  const { admin, ann, bob, cat } = await onTheWeb(['ann', 'bob', 'cat']);
  await makeChess(ann);
  await bob.must('POST', `${CHESS}/join`, {});
  await ann.must('POST', `${CHESS}/people`, { user: 'cat' });
  const stream = await bob.stream(EXTENDED);
  const setRoles = (role) =>
    Promise.all(['bob', 'cat'].map((name) => admin.must('PUT', `/api/users/${name}/role`, { role })));
  await setRoles('guest');
  await ann.send('chess', 'members only');
  await ann.send('lobby', 'for all');
  expect((await stream.next({ event: 'sent' })).body).toBe('for all');
  expect([await channelsOf(bob), await channelsOf(cat)]).toEqual([['lobby'], ['lobby', 'chess']]);
  await setRoles('member');
  expect(await channelsOf(bob)).toEqual(['lobby', 'chess']);
  await ann.must('PATCH', CHESS, { access: 'private' });
  expect(await peopleOf(ann)).toEqual(['ann', 'cat']);
});

test('someone who left may come back, and someone who was removed may not', async () => {
  const { ann, bob, cat } = await onTheWeb(['ann', 'bob', 'cat']);
  await makeChess(ann);
  for (const each of [bob, cat]) await each.must('POST', `${CHESS}/join`, {});
  await bob.must('POST', `${CHESS}/leave`, {});
  await ann.must('DELETE', `${CHESS}/people/cat`);
  expect([await joinableBy(bob), await joinableBy(cat)]).toEqual([['chess'], []]);
  expect([await statusOf(bob, 'POST', `${CHESS}/join`, {}), await statusOf(cat, 'POST', `${CHESS}/join`, {})]).toEqual([
    202, 404,
  ]);
});

test('when a room becomes optional those who wrote stay, however long ago; when it stops, everyone is in', async () => {
  const { server, ann, bob, cat, dan } = await onTheWeb(['ann', 'bob', 'cat', 'dan', 'eve']);
  const { id } = await ann.must('POST', '/api/channels', { name: 'chess' });
  await bob.send('chess', 'the first word');
  const caller = { user: server.core.directory.findUser('ann').id };
  await Promise.all(
    Array.from({ length: 5000 }, () => server.core.messages.send(caller, { room: 'chess', text: '.' })),
  );
  await cat.send('chess', 'the last word');
  await (await server.pilcrowAs('eve')).must('POST', `${CHESS}/leave`, {});
  const { resume_point: from } = await dan.boot('?recent=0');

  await ann.must('PATCH', CHESS, { optional: true });
  expect(await peopleOf(ann)).toEqual(['ann', 'bob', 'cat']);
  expect(await replay(dan, from)).toMatchObject([{ type: 'channel', event: 'deleted', id }]);
  await server.restart();
  await dan.must('POST', `${CHESS}/join`, {});
  expect(await ann.must('PATCH', CHESS, { optional: false })).not.toHaveProperty('optional');
  expect(await peopleOf(ann)).toEqual(['admin', 'ann', 'bob', 'cat', 'dan']);
  await ann.must('PATCH', CHESS, { optional: true });
  expect(await peopleOf(ann)).toEqual(['ann', 'bob', 'cat']);
});
