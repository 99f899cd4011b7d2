import { expect, test } from 'vitest';
import { TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';
import { operator } from './operator.js';

test("a command takes a title that one room has, and its changes reach an admin's lists", async () => {
  const storage = await newStorage();
  const { admin } = await TestServer.setUp(storage);
  const { must, refused } = operator(storage);
  const titled = async (name) => {
    await admin.must('POST', '/api/channels', { name });
    await admin.must('PATCH', `/api/channels/${name}`, { title: 'Launch week' });
  };
  await titled('q3');
  const stream = await admin.stream({ query: '&extended=true&lists=true' });
  await must(['hook', 'add', 'ci', '--room', 'launch week']);
  await stream.next({ list: 'hooks' });
  expect((await admin.must('GET', '/api/hooks')).hooks).toMatchObject([{ channel: { name: 'q3' } }]);
  await titled('q4');
  expect(await refused(['room', 'archive', 'Launch week'])).toMatch(/Several rooms have that title/);
});
