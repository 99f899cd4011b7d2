import { expect, test } from 'vitest';
import { MIB, onTheShelf, png } from '../../support/files.js';
import { onTheWeb } from '../cast.js';

async function upload(client, key, body) {
  const { status, bytes } = await client.fetch('POST', '/api/files?name=x', body, { 'idempotency-key': key });
  return status === 201 ? JSON.parse(bytes) : `${status} ${bytes}`;
}
const unsent = async (client, query = '') => (await client.must('GET', `/api/files${query}`)).files;

/** An upload that has sent some of its bytes. Gives the function that ends it. */
async function begun(client, key, size) {
  let sink;
  const answer = upload(
    client,
    key,
    new ReadableStream({ start: (opened) => (sink = opened).enqueue(Buffer.alloc(size)) }),
  );
  const { id } = client.server.core.directory.findUser(client.user.name);
  await expect
    .poll(async () => (await client.server.core.ledger.store.storageUsed(id)).own, { timeout: 30_000 })
    .toBeGreaterThanOrEqual(size);
  return () => (sink.close(), answer);
}

test('an upload is found, repeated and erased by its key, and only by its owner', async () => {
  const { server, ann, bob } = await onTheWeb(['ann', 'bob']);
  const first = await upload(ann, 'k', png(2, 2));
  expect(await upload(ann, 'k', png(2, 2))).toEqual(first);
  const [other, bobs] = [await ann.upload('other', 'x'), await upload(bob, 'k', 'y')];
  await ann.fetch('PUT', `/api/files/${first.id}/preview`, png(1, 1));
  expect(await unsent(ann, '?key=k')).toEqual([{ ...first, preview_url: `${first.url}-preview` }]);
  expect((await unsent(ann)).map(({ id }) => id)).toEqual([first.id, other.id]);

  for (let n = 0; n < 2; n++) await ann.must('DELETE', '/api/files?key=k');
  expect([await unsent(ann), await unsent(bob)]).toEqual([[other], [bobs]]);
  await bob.must('POST', '/api/channels/lobby', { body: '', files: [bobs.id] });
  await bob.must('DELETE', '/api/files?key=k');
  expect(await onTheShelf(server.options)).toHaveLength(2);
  expect((await upload(bob, 'k', 'z')).id).not.toBe(bobs.id);
});

test('a try that hangs gives way to the next, or to a removal, and takes none of the quota', async () => {
  const { server, ann } = await onTheWeb(['ann'], { maxStoragePerUser: '1MiB' });
  const endRemoved = await begun(ann, 'removed', 0.75 * MIB);
  await ann.must('DELETE', '/api/files?key=removed');
  expect(await endRemoved()).toMatch(/given up/);

  const endFirst = await begun(ann, 'k', 0.75 * MIB);
  const second = await upload(ann, 'k', Buffer.alloc(0.75 * MIB));
  expect(await endFirst()).toMatch(/given up/);
  expect([await unsent(ann), (await onTheShelf(server.options)).length]).toEqual([[second], 1]);
  expect(await upload(ann, 'more', Buffer.alloc(0.5 * MIB))).toMatch(/^413 .* limit of 1 MiB a person/);
});
