import { expect, test } from 'vitest';
import { ANN, Log, opened } from './log.js';

test('a new store is empty', async () => {
  const { store } = await Log.open();
  expect(await store.load()).toEqual({ head: { seq: 0, at: 0 }, records: [] });
});

test('records follow from the events that change them', async () => {
  const log = await Log.open();
  const change = (kind, key, record) => ({ kind, key, record });
  const changes = (...all) => ({ type: 'records-changed', ...log.stamp(), changes: all });
  await log.append(changes(change('user', 3, { id: 3, name: 'ann' }), change('room', 3, { id: 3 })));
  await log.append(changes(change('user', 3, { id: 3, name: 'ann', banned: true })), changes(change('room', 3)));

  expect(await (await opened(log.storage)).load()).toEqual({
    head: { seq: 13, at: 13_000 },
    records: [change('user', 3, { id: 3, name: 'ann', banned: true })],
  });
});

test('a transaction reads its own writes, and nobody else does until it commits', async () => {
  const log = await Log.open();
  const event = log.sent('hello');
  await log.store.write(async (transaction) => {
    await transaction.append([event]);
    expect(await transaction.messages([event.seq])).toEqual([event.message]);
    expect(await log.store.messages([event.seq])).toEqual([]);
    expect((await log.store.head()).seq).toBe(0);
  });
  expect(await log.store.events([event.seq])).toEqual([event]);
});

test('a transaction that throws leaves nothing, and the next one works', async () => {
  const log = await Log.open();
  const failing = log.store.write(async (transaction) => {
    await transaction.append([log.sent('lost')]);
    throw new Error('halfway');
  });
  await expect(failing).rejects.toThrow('halfway');
  await log.send('kept');
  expect((await log.everything()).map(({ message }) => message.text)).toEqual(['kept']);
  expect(await log.search('lost')).toEqual([]);
});

test('a number cannot be used twice', async () => {
  const log = await Log.open();
  const event = log.sent('first');
  await log.append(event);
  await expect(log.append(log.sent('second'), event)).rejects.toMatchObject({ code: 'unavailable' });
  expect(await log.everything()).toEqual([event]);
});

test('writers in several processes take turns, so the log has no gap', async () => {
  const log = await Log.open();
  const stores = [log.store, await opened(log.storage), await opened(log.storage)];
  const appendNext = async (transaction) => {
    const seq = (await transaction.head()).seq + 1;
    await new Promise(setImmediate);
    await transaction.append([{ type: 'user-changed', seq, at: seq, user: ANN }]);
  };
  await Promise.all(
    stores.map(async (store) => {
      for (let n = 0; n < 20; n++) await store.write(appendNext);
    }),
  );
  const found = await log.store.findEvents({ types: ['user-changed'], from: 'oldest', limit: 100 });
  expect(found.map(({ seq }) => seq)).toEqual(Array.from({ length: 60 }, (_, n) => n + 1));
});

test('numbers as large as a restore makes them are exact', async () => {
  const log = await Log.open();
  log.stamp = () => ({ seq: Number.MAX_SAFE_INTEGER - 2, at: Number.MAX_SAFE_INTEGER - 1 });
  const message = await log.send('far ahead');
  expect(await log.store.messages([message.id, message.id - 1])).toEqual([message]);
  expect(await log.store.head()).toEqual({ seq: message.id, at: message.at });
});
