import { expect, test } from 'vitest';
import { Frames, replay } from '../../support/frames.js';
import { parseMessage } from '../../support/tomsg.js';
import { errorOf, EXTENDED, onTheWeb, statusOf, TIME } from '../cast.js';

const pathOf = ({ id }, emoji) => `/api/messages/${id}/reactions/${encodeURIComponent(emoji)}`;
const reactionsTo = async (client, { id }) => (await client.must('GET', `/api/messages/${id}`)).reactions;
const ofType = (wanted, events) => events.filter(({ type, name }) => type === wanted || name === wanted);

test('a reaction is one emoji, the same with or without its variation selector, and is made once', async () => {
  const { server, ann, bob } = await onTheWeb(['ann', 'bob']);
  const message = await ann.send('lobby', 'news');
  const stream = await Frames.open(ann, EXTENDED);
  const { resume_point: from } = await ann.boot();
  for (const [client, method, emoji] of [
    [bob, 'PUT', '❤'],
    [bob, 'PUT', '❤️'],
    [ann, 'PUT', '❤️'],
    [ann, 'PUT', '👍️'],
    [ann, 'DELETE', '👍'],
    [ann, 'DELETE', '👍'],
  ])
    expect(await statusOf(client, method, pathOf(message, emoji))).toBe(202);
  const event = (name, emoji, { user }, count) => ({
    type: 'reaction',
    event: name,
    at: TIME,
    channel: message.channel,
    id: message.id,
    emoji,
    user: user.id,
    count,
  });
  const live = ofType('reaction', await stream.settled());
  expect(live).toEqual([
    event('added', '❤️', bob, 1),
    event('added', '❤️', ann, 2),
    event('added', '👍', ann, 1),
    event('removed', '👍', ann, 0),
  ]);
  await ann.must('PATCH', `/api/messages/${message.id}`, { body: 'old news' });
  await server.restart();
  expect([
    ofType('reaction', await replay(ann, from, EXTENDED.query)),
    await replay(ann, from).then((all) => ofType('reaction', all)),
  ]).toEqual([live, []]);
  expect(await reactionsTo(bob, message)).toEqual([{ emoji: '❤️', count: 2, users: [bob.user.id, ann.user.id] }]);

  for (const emoji of ['👍🏽', '☝🏿', '🇳🇴', '1️⃣', '👩‍👩‍👧', '🏳️‍🌈', '👁️‍🗨️', '🏴󠁧󠁢󠁳󠁣󠁴󠁿', '🏃🏽‍♀️', '©️'])
    expect((await ann.must('PUT', pathOf(message, emoji.replaceAll('\ufe0f', '')))).emoji).toBe(emoji);
  for (const text of ['a', '1', '👍👍', '👍 ', ':smile:', '\ufe0f', '🇳', '👍\n'])
    expect(await ann.request('PUT', pathOf(message, text))).toMatchObject({
      status: 400,
      body: expect.stringContaining('one emoji'),
    });
});

test('a message takes 30 kinds, none in an archived room, and a tombstone has none', async () => {
  const { admin } = await onTheWeb([]);
  const message = await admin.send('lobby', 'news');
  const react = (n, method = 'PUT') => statusOf(admin, method, pathOf(message, String.fromCodePoint(0x1f600 + n)));
  for (let n = 0; n < 30; n++) await react(n);
  expect([await react(30), await react(0), await react(0, 'DELETE'), await react(30)]).toEqual([403, 202, 202, 202]);
  await admin.must('PATCH', '/api/channels/lobby', { archived: true });
  expect(await react(1, 'DELETE')).toBe(403);
  await admin.must('PATCH', '/api/channels/lobby', { archived: false });
  await admin.must('DELETE', `/api/messages/${message.id}`);
  expect([await react(1), await reactionsTo(admin, message)]).toEqual([404, undefined]);
  expect((await admin.must('GET', pathOf(message, '😁'))).users).toEqual([]);
});

test('of a crowd it names twenty, pages the rest, and tells its author on tomsg of no more', async () => {
  const { server, admin, ann } = await onTheWeb(['ann']);
  const { core } = server;
  const tomsg = await server.tomsgAs('admin');
  const message = await admin.send('lobby', 'news');
  const target = { id: (await tomsg.nextMessage('news')).id };
  const crowd = await Promise.all(
    Array.from(
      { length: 60 },
      async (_, n) => (await server.addBot(`fan${n}`), { user: core.directory.findUser(`fan${n}`).id }),
    ),
  );
  const react = (some, isAdded) => Promise.all(some.map((fan) => core.reactions.set(fan, target, '👍', isAdded)));
  await react([...crowd, ...crowd], true);
  await ann.must('PUT', pathOf(message, '👍'));
  expect((await tomsg.settled()).filter((line) => line.includes('[reacted'))).toHaveLength(20);
  await react([...crowd.slice(0, 30), ...crowd.slice(0, 30)], false);

  const first = await ann.must('GET', `${pathOf(message, '👍')}?limit=25`);
  const rest = await admin.must('GET', `${pathOf(message, '👍')}?after=${first.users.at(-1).id}`);
  expect([first.more, first.mine, rest.more, rest.mine]).toEqual([true, true, false, false]);
  const everyone = [...first.users, ...rest.users].map(({ id }) => id);
  const [{ count, users }] = await reactionsTo(ann, message);
  expect([count, new Set(everyone).size, new Set(users).size]).toEqual([31, 31, 20]);
  expect(everyone).toEqual(expect.arrayContaining(users));
});

test("on tomsg only the message's author is told, by a notice that can be fetched and answered", async () => {
  const { server, ann, bob, cat } = await onTheWeb(['ann', 'bob', 'cat']);
  const [author, other] = [await server.tomsgAs('ann'), await server.tomsgAs('bob')];
  const message = await ann.send('lobby', 'news');
  const [{ id }] = await Promise.all([author, other].map((each) => each.nextMessage('news')));
  await ann.must('PUT', '/api/blocks/cat');
  for (const client of [ann, cat, bob]) await client.must('PUT', pathOf(message, '🎉'));
  await bob.must('DELETE', pathOf(message, '🎉'));
  const notices = async (client) =>
    (await client.settled()).filter((line) => line.startsWith('message')).map(parseMessage);
  const told = await notices(author);
  expect([told, await notices(other)]).toMatchObject([[{ user: 'bob', reply: id, text: '[reacted 🎉]' }], []]);
  expect(await author.ask(`get_message ${told[0].id}`)).toMatch(/\[reacted 🎉]$/);
  await author.send('lobby', 'thanks', told[0].id);
  expect((await other.nextMessage('thanks')).reply).toBe(id);
});

test('Forst has them live, in a replay and in the log only on request, and they leave no page empty', async () => {
  const { server } = await onTheWeb(['ann']);
  const [old, keen] = [await server.forstAs('ann', 'lobby'), await server.forstAs('admin')];
  const room = 'lobby';
  const { cursor } = await keen.must('enter', { room, extras: ['reaction', 'something newer'] });
  const { id: messageId } = await old.send(room, 'news');
  for (const command of ['react', 'unreact', 'react']) await old.must(command, { room, messageId, emoji: '✔' });
  await old.send(room, 'more');
  const live = ofType('reaction', await keen.settled());
  expect(live).toMatchObject(
    [true, false, true].map((added) => ({
      room,
      messageId,
      emoji: '✔️',
      added,
      count: Number(added),
      user: { pingName: 'ann' },
    })),
  );
  expect(ofType('reaction', await old.settled())).toEqual([]);
  expect((await old.must('get-message', { room, messageId })).message.reactions).toEqual([{ emoji: '✔️', count: 1 }]);

  const next = async (client) =>
    (await client.must('get-events', { room, after: messageId, amount: 1 })).events[0].type;
  expect([await next(old), await next(keen)]).toEqual(['send', 'reaction']);
  for (const [extras, expected] of [
    [['reaction'], live],
    [undefined, []],
  ]) {
    const back = await server.forstAs('admin');
    await back.must('enter', { room, after: cursor, extras });
    await back.next('send', ({ message }) => message.content === 'more');
    expect(ofType('reaction', await back.settled())).toEqual(expected);
  }
  expect(await errorOf(old, 'react', { room, messageId, emoji: 'yes' })).toBe('bad-request');
});
