import { expect, test } from 'vitest';
import { errorOf, makeChannel, serverWith, TIME } from '../cast.js';

const room = 'lobby';
const UNKNOWN = 'm00000000000FFFFF';
const EVENT_ID = expect.stringMatching(/^e[0-9A-F]{16}$/);

async function annAndAdmin(options) {
  const server = await serverWith(['ann'], options);
  await makeChannel(server.admin, 'tea');
  const admin = await server.forstAs('admin', room, 'tea');
  const ann = await server.forstAs('ann', room, 'tea');
  await admin.settled();
  return { server, ann, admin };
}

test('a sender gets the reply and then the same event as everyone, for send, edit and delete', async () => {
  const { ann, admin } = await annAndAdmin();
  const by = { id: ann.identity.id, displayName: 'ann', pingName: 'ann', account: true };
  const earlier = ann.packets.all.length;
  const sent = await ann.send(room, 'teh');
  const messageId = sent.id;
  expect(sent).toEqual({
    id: expect.stringMatching(/^m[0-9A-F]{16}$/),
    author: by,
    content: 'teh',
    pinged: [],
    time: TIME,
  });
  for (let times = 0; times < 2; times++) {
    const edited = await ann.must('edit', { room, messageId, content: 'the' });
    expect(edited).toEqual({ message: { ...sent, content: 'the', edited: true } });
  }
  for (const each of [messageId, messageId, UNKNOWN]) {
    expect(await ann.must('delete', { room, messageId: each, content: 'ignored' })).toEqual({});
  }
  const events = [
    { name: 'send', id: EVENT_ID, room, message: sent },
    { name: 'edit', id: EVENT_ID, room, by, message: { ...sent, content: 'the', edited: true } },
    { name: 'delete', id: EVENT_ID, room, by, messageId },
  ];
  expect([await ann.settled(), await admin.settled()]).toEqual([events, events]);
  expect(ann.packets.all.slice(earlier, earlier + 7).map(({ type, name }) => `${type} ${name}`)).toEqual([
    ...['reply send', 'event send', 'reply edit', 'event edit', 'reply edit', 'reply delete', 'event delete'],
  ]);
});

test('a message that is unknown or in another room is bad-message, with its id', async () => {
  const { ann } = await annAndAdmin();
  for (const id of [UNKNOWN, (await ann.send('tea', 'elsewhere')).id]) {
    for (const [name, field] of Object.entries({ send: 'parent', edit: 'messageId', 'get-message': 'messageId' })) {
      expect((await ann.ask(name, { room, content: 'x', [field]: id })).error).toMatchObject({
        type: 'bad-message',
        id,
      });
    }
    await ann.must('delete', { room, messageId: id });
  }
  expect(await ann.settled()).toMatchObject([{ name: 'send', room: 'tea' }]);
});

test('only the author edits, a moderator may also delete, and text has a limit', async () => {
  const { ann, admin } = await annAndAdmin();
  const [anns, admins] = [
    { room, messageId: (await ann.send(room, 'a')).id },
    { room, messageId: (await admin.send(room, 'b')).id },
  ];
  expect(await errorOf(admin, 'edit', { ...anns, content: 'x' })).toBe('insufficient-permissions');
  expect(await errorOf(ann, 'delete', admins)).toBe('insufficient-permissions');
  for (const name of ['send', 'edit']) {
    expect(await errorOf(ann, name, { ...anns, content: 'x'.repeat(65_537) })).toBe('bad-content');
  }
  await admin.must('delete', anns);
  expect(await ann.next('delete')).toMatchObject({ by: { pingName: 'admin' } });
  expect((await ann.must('get-message', anns)).message).toMatchObject({ content: '', deleted: true });
  expect(await errorOf(ann, 'edit', { ...anns, content: 'back' })).toBe('bad-message');
});

test('a token makes send idempotent, also within one batch', async () => {
  const { ann, admin } = await annAndAdmin();
  const send = (content) => ann.send(room, content, { token: 't' });
  const [first, second] = await Promise.all([send('one'), send('two')]);
  expect([second, await send('three')]).toEqual([first, first]);
  expect(await admin.settled()).toMatchObject([{ message: { content: 'one' } }]);
});

test('pinged holds those of this room whom the text mentions, and follows an edit', async () => {
  const { server, ann } = await annAndAdmin();
  await Promise.all([server.addUser('Zoë Q'), server.addUser('gus', 'guest')]);
  const pinged = (message) => message.pinged.map(({ pingName }) => pingName);
  const sent = await ann.send('tea', '@zoë_q, @gus, @nobody, me@admin and @Zoë_Q!');
  expect(pinged(sent)).toEqual(['Zoë_Q']);
  expect(pinged((await ann.must('edit', { room: 'tea', messageId: sent.id, content: '@admin' })).message)).toEqual([
    'admin',
  ]);
});

test('a localDisplayName on a command holds for that command alone', async () => {
  const { ann, admin } = await annAndAdmin();
  await ann.must('local-display-name', { room, localDisplayName: 'usual' });
  const { id: messageId } = await ann.send(room, 'x', { localDisplayName: 'sender' });
  await ann.must('edit', { room, messageId, content: 'y', localDisplayName: 'editor' });
  await ann.must('delete', { room, messageId, localDisplayName: 'deleter' });
  await ann.send(room, 'z');
  const names = (await admin.settled()).map(({ user, by, message }) => (user ?? by ?? message.author).localDisplayName);
  expect(names).toEqual(['usual', 'sender', 'editor', 'deleter', 'usual']);
  expect(await errorOf(ann, 'send', { room, content: 'x', localDisplayName: '' })).toBe('bad-name');
});

test('get-threads counts roots, brings their replies, and ascends by id', async () => {
  const { ann } = await annAndAdmin();
  const ids = {};
  for (const name of ['a', 'b', 'a1', 'c', 'b1', 'b11']) {
    ids[name] = (await ann.send(room, name, { parent: ids[name.slice(0, -1)] })).id;
  }
  const threads = async (paging) => (await ann.must('get-threads', { room, ...paging })).messages.map((m) => m.content);
  expect(await threads()).toEqual(['a', 'b', 'a1', 'c', 'b1', 'b11']);
  expect(await threads({ amount: 2 })).toEqual(['b', 'c', 'b1', 'b11']);
  expect(await threads({ amount: 1, before: ids.c })).toEqual(['b', 'b1', 'b11']);
  expect([await threads({ before: ids.a }), await threads({ amount: 0 })]).toEqual([[], []]);

  await Promise.all(Array.from({ length: 50 }, () => ann.send(room, 'more')));
  expect(await threads()).toEqual(Array(50).fill('more'));
});

test('get-events pages the log both ways, with each version of the text until the message is deleted', async () => {
  const { ann } = await annAndAdmin();
  const { id: messageId } = await ann.send(room, 'one');
  for (const content of ['two', 'three']) await ann.must('edit', { room, messageId, content });
  await ann.send('tea', 'elsewhere');
  const log = async (paging) => (await ann.must('get-events', { room, ...paging })).events;
  const events = await log();
  expect(events.map(({ type, user, message }) => `${type} ${user?.pingName ?? message.content}`)).toEqual([
    ...['enter admin', 'enter ann', 'send one', 'edit two', 'edit three'],
  ]);
  expect(events.map(({ id }) => id)).toEqual(events.map(({ id }) => id).sort());
  expect(await log({ amount: 2 })).toEqual(events.slice(3));
  expect(await log({ amount: 2, before: events[3].id })).toEqual(events.slice(1, 3));
  expect(await log({ before: messageId })).toEqual(events.slice(0, 2));
  expect(await log({ amount: 2, after: events[0].id })).toEqual(events.slice(1, 3));
  expect(await errorOf(ann, 'get-events', { room, after: 'e00000000000FFFFF' })).toBe('stale-cursor');

  await ann.must('delete', { room, messageId });
  const message = { id: messageId, content: '', deleted: true };
  expect(await log({ amount: 4 })).toMatchObject([
    ...['send', 'edit', 'edit'].map((type) => ({ type, message })),
    { type: 'delete', message, by: { pingName: 'ann' } },
  ]);
});
