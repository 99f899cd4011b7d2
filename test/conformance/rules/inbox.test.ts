import { expect, test } from 'vitest';
import { makeChannel, onTheWeb, textsOf } from '../cast.js';

const inboxOf = (client, query = '') => textsOf(client, `/inbox${query}`);
const countsOf = async (client, room = 'lobby') => {
  const { unread, mentions, calls } = await client.must('GET', `/api/channels/${room}/read`);
  return [unread, mentions, calls];
};

test('it has mentions, replies and calls on the room from any protocol, each once, and follows changes', async () => {
  const { server, ann, bob } = await onTheWeb(['ann', 'bob', 'tom']);
  const [tom, bot] = [await server.tomsgAs('tom'), await server.forstAsBot(await server.addBot('robo'), 'lobby')];
  const question = await ann.send('lobby', 'a question for @ann and the @room');
  await ann.send('lobby', 'to myself', question.id);
  await tom.send('lobby', 'an answer', (await tom.nextMessage(question.body)).id);
  await bot.send('lobby', 'hello @ann');
  const all = await bob.send('lobby', '@ann and @room, all at once', question.id);
  await bob.send('lobby', 'not `@room`, not a@room, and not @roommate');
  const call = await bob.send('lobby', '@ROOM look');
  expect(await inboxOf(ann)).toEqual(['an answer', 'hello @ann', all.body, call.body]);
  expect(await countsOf(ann)).toEqual([5, 2, 4]);
  expect((await ann.must('GET', '/api/inbox?limit=1')).messages).toMatchObject([{ calls_all: 'room', mentions: [] }]);
  expect(await ann.must('GET', `/api/inbox?limit=2&before=${call.id}`)).toMatchObject({
    messages: [{ body: 'hello @ann' }, { id: all.id, parent_sender: ann.user.id }],
    more: true,
    parents: [{ id: question.id }],
  });

  await bob.must('PATCH', `/api/messages/${all.id}`, { body: 'only a reply' });
  await bob.must('PATCH', `/api/messages/${call.id}`, { body: 'never mind' });
  expect(await inboxOf(ann)).toEqual(['an answer', 'hello @ann', 'only a reply']);
  await bob.must('DELETE', `/api/messages/${all.id}`);
  await bob.must('PATCH', `/api/messages/${call.id}`, { body: '@room again' });
  expect([await inboxOf(ann), await countsOf(ann)]).toEqual([
    ['an answer', 'hello @ann'],
    [4, 1, 2],
  ]);
});

test('@here reaches those who were online, on any protocol, for good', async () => {
  const { server, ann, bob, cat, dan } = await onTheWeb(['ann', 'bob', 'cat', 'dan']);
  await Promise.all([server.tomsgAs('bob'), server.forstAs('cat')]);
  await ann.send('lobby', '@here lunch?');
  await server.restart();
  await server.tomsgAs('dan');
  expect(await Promise.all([bob, cat, dan].map((each) => inboxOf(each)))).toEqual([
    ['@here lunch?'],
    ['@here lunch?'],
    [],
  ]);
  expect([await countsOf(bob), await countsOf(dan)]).toEqual([
    [1, 0, 1],
    [1, 0, 0],
  ]);
});

test('a muted room calls only by name, and a room that is lost or not joined calls on nobody', async () => {
  const { ann, bob } = await onTheWeb(['ann', 'bob']);
  for (const name of ['muted', 'lost']) await makeChannel(ann, name);
  await ann.must('POST', '/api/channels', { name: 'chess', optional: true });
  await bob.must('PUT', '/api/channels/muted/preferences', { notify: 'none' });
  for (const room of ['muted', 'lost', 'chess'])
    for (const call of ['@room', '@bob']) await ann.send(room, `${call} in ${room}`);
  await bob.must('POST', '/api/channels/lost/leave', {});
  await bob.must('POST', '/api/channels/chess/join', {});
  expect([await inboxOf(bob), await countsOf(bob, 'muted')]).toEqual([['@bob in muted'], [2, 1, 1]]);
});

test('a guest cannot call on an open room, and an account of that name wins', async () => {
  const { server, ann, bob, gus } = await onTheWeb(['ann', 'bob', 'gus']);
  await makeChannel(gus, 'own', 'private', 'bob');
  await gus.send('lobby', '@room buy this');
  await gus.send('own', '@room in my own');
  await server.addUser('Room');
  await ann.send('lobby', '@room is a person');
  expect(await inboxOf(bob)).toEqual(['@room in my own']);
  expect(await inboxOf(await server.pilcrowAs('Room'))).toEqual(['@room is a person']);
});

test('it pages through calls of all kinds and rooms, in order and at most 100 at a time', async () => {
  const { ann, bob } = await onTheWeb(['ann', 'bob']);
  const rooms = ['one', 'two', 'three'];
  for (const name of rooms) await makeChannel(ann, name);
  const texts = Array.from({ length: 130 }, (_, n) => `${n % 4 ? '@room' : '@bob'} ${n}`);
  for (const [n, text] of texts.entries()) await ann.send(rooms[n % 3], text);
  const first = await bob.must('GET', '/api/inbox?limit=1000');
  const rest = await bob.must('GET', `/api/inbox?before=${first.messages[0].id}`);
  expect([first.messages.length, first.more, rest.more]).toEqual([100, true, false]);
  expect([...rest.messages, ...first.messages].map(({ body }) => body)).toEqual(texts);
});

test('calls that do not reach me push out none that last', async () => {
  const { server, ann, cat } = await onTheWeb(['ann', 'bob', 'cat', 'dan']);
  for (const text of ['@room important', '@cat as well']) await ann.send('lobby', text);
  await cat.must('PUT', '/api/blocks/bob');
  for (const [name, text] of [
    ['bob', '@room @cat'],
    ['dan', '@here'],
  ]) {
    const caller = { user: server.core.directory.findUser(name).id };
    await Promise.all(Array.from({ length: 1100 }, () => server.core.messages.send(caller, { room: 'lobby', text })));
  }
  expect([await inboxOf(cat), await countsOf(cat)]).toEqual([
    ['@room important', '@cat as well'],
    [100, 1, 2],
  ]);
});

test('an edit to another call takes the first back, and nothing from before an optional room calls on someone added', async () => {
  const { ann, bob } = await onTheWeb(['ann', 'bob']);
  await ann.must('PATCH', `/api/messages/${(await ann.send('lobby', '@room')).id}`, { body: '@here' });
  await ann.must('POST', '/api/channels', { name: 'chess', optional: true });
  await ann.send('chess', '@room, early');
  await ann.must('POST', '/api/channels/chess/people', { user: 'bob' });
  await ann.send('chess', '@room, late');
  expect(await inboxOf(bob)).toEqual(['@room, late']);
});
