import { expect, test } from 'vitest';
import { makeChannel, onTheWeb, statusOf } from '../cast.js';

async function page(client, path) {
  const { messages, more } = await client.must('GET', `/api${path}`);
  return [messages.map(({ body }) => body).join(), more];
}

test('history pages both ways from any id, without tombstones', async () => {
  const { admin } = await onTheWeb([], { maxPageMessages: 3 });
  const ids = {};
  for (const body of 'abcdef') ids[body] = (await admin.send('lobby', body)).id;
  await admin.must('DELETE', `/api/messages/${ids.d}`);
  const history = (query) => page(admin, `/channels/lobby/messages?${query}`);
  expect(await history('limit=2')).toEqual(['e,f', true]);
  expect(await history('limit=100')).toEqual(['c,e,f', true]);
  expect(await history(`before=${ids.d}`)).toEqual(['a,b,c', false]);
  expect(await history(`after=${ids.a}&limit=2`)).toEqual(['b,c', true]);
  expect(await history(`after=${ids.a}&before=${ids.f}`)).toEqual(['b,c,e', false]);
  expect(await history(`after=${ids.f}`)).toEqual(['', false]);
  for (const query of ['limit=-1', 'limit=x', 'before=5']) {
    expect(await statusOf(admin, 'GET', `/api/channels/lobby/messages?${query}`)).toBe(400);
  }
});

test('a page comes with excerpts of the parents that it lacks', async () => {
  const { admin } = await onTheWeb([]);
  const { id } = await admin.send('lobby', 'x'.repeat(400));
  await admin.send('lobby', 'reply', id);
  const parents = async (limit) => (await admin.must('GET', `/api/channels/lobby/messages?limit=${limit}`)).parents;
  expect(await parents(1)).toMatchObject([{ id, body: 'x'.repeat(300) }]);
  expect(await parents(2)).toEqual([]);
});

test('a thread is found from any of its messages, and keeps its tombstones', async () => {
  const { admin } = await onTheWeb([]);
  const root = await admin.send('lobby', 'root');
  const child = await admin.send('lobby', 'child', root.id);
  await admin.send('lobby', 'aside');
  const grandchild = await admin.send('lobby', 'grandchild', child.id);
  await admin.must('DELETE', `/api/messages/${child.id}`);
  const tombstone = { id: child.id, body: '', deleted_at: expect.any(String) };
  expect(await admin.must('GET', `/api/messages/${child.id}`)).toMatchObject(tombstone);
  expect(await admin.must('GET', `/api/messages/${grandchild.id}/thread`)).toMatchObject({
    root,
    messages: [tombstone, { ...grandchild, thread: root.id }],
  });
  expect(await page(admin, `/messages/${root.id}/thread?limit=1`)).toEqual(['', true]);
  expect(await page(admin, `/messages/${root.id}/thread?after=${child.id}`)).toEqual(['grandchild', false]);
});

test("search finds the current text that holds every word, in the caller's channels", async () => {
  const { admin, ann } = await onTheWeb(['ann']);
  await makeChannel(ann, 'den', 'private');
  await ann.send('den', 'green Tea');
  const [edited, deleted] = [await ann.send('lobby', 'weak tea'), await ann.send('lobby', 'cold tea')];
  const last = await ann.send('lobby', 'TÉA, black');
  await ann.must('PATCH', `/api/messages/${edited.id}`, { body: 'strong tea' });
  await ann.must('DELETE', `/api/messages/${deleted.id}`);
  const search = (query, client = ann) => page(client, `/search?${query}`);
  expect(await search('q=tea')).toEqual(['green Tea,strong tea,TÉA, black', false]);
  expect(await search('q=black+tea')).toEqual(['TÉA, black', false]);
  expect(await search('q=tea&channel=den')).toEqual(['green Tea', false]);
  expect(await search(`q=tea&limit=1&before=${last.id}`)).toEqual(['strong tea', true]);
  for (const query of ['q=weak', 'q=cold', 'q=', 'q=green']) expect(await search(query, admin)).toEqual(['', false]);
  expect(await statusOf(ann, 'GET', '/api/search')).toBe(400);
});

test('a read marker only moves forward, and counts what others wrote since', async () => {
  const { admin, ann } = await onTheWeb(['ann']);
  const path = '/api/channels/lobby/read';
  const [first, second] = [await admin.send('lobby', 'one'), await admin.send('lobby', 'two, @ANN')];
  await ann.send('lobby', 'my own, @ann');
  const third = await admin.send('lobby', '@ann three');
  const preferences = { notify: 'mentions', starred: false };
  expect(await ann.must('GET', path)).toEqual({ unread: 3, mentions: 2, calls: 2, ...preferences });
  const reading = { read_through: second.id, unread: 1, mentions: 1, calls: 1, ...preferences };
  expect(await ann.must('PUT', path, { through: second.id })).toEqual(reading);
  expect(await ann.must('PUT', path, { through: first.id })).toEqual(reading);
  expect((await ann.boot('?extended=true')).channels).toMatchObject([reading]);
  await admin.must('DELETE', `/api/messages/${third.id}`);
  expect(await ann.must('GET', path)).toMatchObject({ unread: 0, mentions: 0 });
  expect(await statusOf(ann, 'PUT', path, { through: 'soon' })).toBe(400);
});
