import { expect, test } from 'vitest';
import { ANN, BOB, ids, Log, OTHER_ROOM, ROOM, seqs } from './log.js';

test.each(['', 'a\0b', '\uffff0 \uffff1 \uffff\0', "'; DROP TABLE messages; -- ? $1 \\", '李明 🙂\r\n', '123'])(
  'the text and key %j come back as they were',
  async (text) => {
    const log = await Log.open();
    const message = await log.send(text, { key: text, alias: 'Ann', mentions: [BOB] });
    expect(await log.store.messageWithKey(ANN, ROOM, text)).toEqual(message);
    expect(await log.store.messageWithKey(BOB, ROOM, text)).toBeUndefined();
    expect(await log.store.messageWithKey(ANN, OTHER_ROOM, text)).toBeUndefined();
    const edited = await log.edit(message, `${text}!`);
    expect(await log.store.messages([message.id])).toEqual([edited]);
  },
);

test('messages are found by room, range, thread and state, with the size of their text', async () => {
  const log = await Log.open();
  const [root, elsewhere] = [await log.send('é'), await log.send('x', { room: OTHER_ROOM })];
  const reply = await log.send('reply', { parent: root.id, thread: root.id });
  const gone = await log.delete(await log.send('gone'));
  const find = async (query) => seqs(await log.store.findMessages({ from: 'oldest', limit: 10, ...query }));

  expect(await find({})).toEqual(ids([root, elsewhere, reply, gone]));
  expect(await find({ room: ROOM, from: 'newest', limit: 2 })).toEqual(ids([gone, reply]));
  expect(await find({ after: root.id, before: gone.id })).toEqual(ids([elsewhere, reply]));
  expect(await find({ room: ROOM, deleted: false })).toEqual(ids([root, reply]));
  expect(await find({ room: ROOM, thread: 'roots' })).toEqual(ids([root, gone]));
  expect(await find({ thread: root.id })).toEqual([reply.id]);
  expect(await log.store.findMessages({ from: 'oldest', limit: 1 })).toEqual([{ seq: root.id, bytes: 2 }]);
  expect(await log.store.findMessages({ deleted: true, from: 'oldest', limit: 9 })).toEqual([
    { seq: gone.id, bytes: 0, deletion: gone.deleted.seq },
  ]);
});

test('a search of the log can leave out the messages of other rooms, and only those', async () => {
  const log = await Log.open();
  const renamed = () => ({ type: 'renamed', ...log.stamp(), room: OTHER_ROOM, user: ANN });
  const events = [log.sent('a'), log.sent('b', { room: OTHER_ROOM }), renamed(), log.sent('c'), renamed()];
  await log.append(...events);
  const query = { types: ['message-sent', 'renamed'], messagesIn: [ROOM], limit: 3 };
  const find = async (more) => seqs(await log.store.findEvents({ ...query, ...more }));
  expect(await find({ from: 'oldest' })).toEqual(seqs([events[0], events[2], events[3]]));
  expect(await find({ from: 'newest' })).toEqual(seqs([events[4], events[3], events[2]]));
  expect(await find({ from: 'oldest', messagesIn: [] })).toEqual(seqs([events[2], events[4]]));
});

test('each event keeps its own wording until a deletion erases them all', async () => {
  const log = await Log.open();
  const last = await log.edit(await log.edit(await log.send('one', { mentions: [BOB] }), 'two'), 'three');
  const wordings = async () => (await log.everything()).map(({ wording }) => wording);
  expect(await wordings()).toEqual([
    { text: 'one', mentions: [BOB] },
    { text: 'two', mentions: [] },
    { text: 'three', mentions: [] },
  ]);

  await log.delete(last);
  const stored = [];
  await log.store.export(async (entries) => {
    for await (const entry of entries) stored.push(entry);
  });
  expect(stored).toHaveLength(6);
  expect(JSON.stringify([stored, await log.everything()])).not.toMatch(/one|two|three/);
});

test('search finds current text, in the rooms asked for, newest first', async () => {
  const log = await Log.open();
  const search = log.search.bind(log);
  const [first, second] = [await log.send("Don't order a-b at the Café"), await log.send('b-a cafe, 我爱北京')];
  const elsewhere = await log.send('cafe', { room: OTHER_ROOM });
  const long = await log.send(`${'a b '.repeat(16_000)}x-y`);

  expect(await search('CAFE')).toEqual(ids([second, first]));
  expect(await search('cafe', { before: second.id })).toEqual([first.id]);
  expect(await search('cafe', { rooms: [ROOM, OTHER_ROOM], limit: 1 })).toEqual([elsewhere.id]);
  expect(await search("a-b don't")).toEqual([first.id]);
  expect(await search('北京')).toEqual([second.id]);
  expect(await search('京北')).toEqual([]);
  expect(await search('x-y')).toEqual([long.id]);
  expect(await search(`#${ROOM}`)).toEqual([]);

  await log.edit(first, 'tea');
  await log.delete(second);
  expect([await search('cafe'), await search('tea')]).toEqual([[], [first.id]]);
});

test("unread counts leave out one's own messages and deleted ones, follow edits, and stop at the limit", async () => {
  const log = await Log.open();
  const read = await log.send('read', { mentions: [BOB] });
  await log.send('own', { author: BOB, mentions: [BOB] });
  await log.delete(await log.send('gone', { mentions: [BOB] }));
  await log.edit(await log.send('no longer', { mentions: [BOB] }), 'for nobody');
  await log.edit(await log.send('not yet'), 'for Bob', [BOB]);
  await log.send('plain');
  const markers = [{ room: ROOM, after: read.id, isMuted: false }];
  const unread = async (limit) =>
    (await log.store.unread({ user: BOB, blocked: [], markers, before: log.seq + 1, limit })).get(ROOM);
  expect(await unread(100)).toEqual({ messages: 3, mentions: 1, calls: 1 });
  expect(await unread(2)).toEqual({ messages: 2, mentions: 1, calls: 1 });

  await log.append(...Array.from({ length: 19 }, () => log.sent('own', { author: BOB })));
  expect(await unread(2)).toEqual({ messages: 1, mentions: 1, calls: 1 });
});

test('purging a tombstone takes its events, makes its replies roots, and keeps the head', async () => {
  const log = await Log.open();
  const root = await log.send('root');
  const middle = await log.send('middle', { parent: root.id, thread: root.id });
  const child = await log.send('child', { parent: middle.id, thread: root.id });
  const grandchild = await log.send('grandchild', { parent: child.id, thread: root.id });
  const tombstone = await log.delete(await log.edit(middle, 'edited'));
  expect(await log.store.oldestTombstones(9, 1e9)).toEqual([
    { ...tombstone, parentAuthor: root.author, quoted: 'root' },
  ]);

  await log.store.write((transaction) => transaction.purgeMessages([middle.id]));
  expect((await log.everything()).map(({ message }) => [message.id, message.parent, message.thread])).toEqual([
    [root.id, undefined, undefined],
    [child.id, undefined, undefined],
    [grandchild.id, child.id, child.id],
  ]);
  expect(
    await log.store.findEvents({ types: ['message-edited', 'message-deleted'], from: 'oldest', limit: 9 }),
  ).toEqual([]);
  expect((await log.store.head()).seq).toBe(tombstone.deleted.seq);
});

test('other events are purged by type and age, or with their room', async () => {
  const log = await Log.open();
  const event = (type, room = ROOM) => ({ type, ...log.stamp(), room, user: ANN });
  const events = [event('arrived'), event('arrived'), event('renamed'), event('arrived'), event('renamed', OTHER_ROOM)];
  await log.append(...events);
  await log.store.write(async (transaction) => {
    const purge = (limit) => transaction.purgeEvents('arrived', { before: events[3].at, misdatedFrom: 1e9 }, limit);
    expect([await purge(1), await purge(9), await purge(9)]).toEqual([events[0].seq, events[1].seq, undefined]);
    await transaction.purgeRoom(OTHER_ROOM);
  });
  expect(await log.everything()).toEqual(events.slice(2, 4));
});
