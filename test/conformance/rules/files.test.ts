import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { MIB, onTheShelf, png } from '../../support/files.js';
import { replay } from '../../support/frames.js';
import { Pilcrow } from '../../support/pilcrow.js';
import { parseMessage } from '../../support/tomsg.js';
import { DAY, errorOf, EXTENDED, HOUR, makeChannel, onTheWeb, statusOf, textsOf, wait } from '../cast.js';

const fetched = async (client, { url }) => (await client.fetch('GET', url)).status;
const sending = (client, ...files) => statusOf(client, 'POST', '/api/channels/lobby', { body: '', files });

test('a file reaches each protocol in its own form, live and later', async () => {
  const { server, ann, bob } = await onTheWeb(['ann', 'bob']);
  const [tomsg, forst] = [await server.tomsgAs('bob'), await server.forstAs('bob', 'lobby')];
  const { resume_point: from } = await bob.boot();
  const bytes = png(30, 20);
  const { file, ...message } = await ann.sendFile('lobby', 'the plan.txt', bytes, 'look');
  const { id, name, type, size, url } = file;
  expect(file).toEqual({
    id,
    name: 'the plan.txt',
    type: 'image/png',
    size: bytes.length,
    url,
    medium: 'image',
    width: 30,
    height: 20,
  });
  expect(message).toMatchObject({ body: 'look', files: [file] });
  expect((await bob.fetch('GET', url)).bytes).toEqual(bytes);

  const link = `the plan.txt ${server.url}${url}`;
  await tomsg.nextMessage(`look ⏎ ${link}`);
  expect((await tomsg.history('history lobby 1')).map(parseMessage)).toMatchObject([{ text: `look ⏎ ${link}` }]);
  expect((await forst.next('send')).message).toMatchObject({ content: 'look', files: [{ id, name, type, size, url }] });
  const { files, ...plain } = message;
  expect(await replay(bob, from)).toEqual([{ type: 'message', event: 'sent', ...plain, body: `look\n${link}` }]);
  await ann.must('PATCH', `/api/messages/${message.id}`, { body: 'again' });
  await server.restart({ publicUrl: 'https://example.org/chat' });
  const moved = files.map((each) => ({ ...each, url: `/chat${url}` }));
  expect((await replay(bob, from, EXTENDED.query)).find(({ event }) => event === 'sent')).toMatchObject({
    body: 'again',
    files: moved,
  });
  expect((await bob.boot()).messages).toMatchObject([{ body: `again\nthe plan.txt https://example.org/chat${url}` }]);
});

test('only its uploader sends it, once, and a retry is no second time', async () => {
  const { server, ann, bob } = await onTheWeb(['ann', 'bob']);
  const ids = [];
  for (let n = 0; n < 12; n++) ids.push((await ann.upload(`${n}`, 'x')).id);
  expect([
    await sending(bob, ids[0]),
    await sending(ann, 'Fnone'),
    await sending(ann, ids[0], ids[0]),
    await sending(ann, ...ids.slice(1)),
  ]).toEqual([404, 404, 400, 400]);
  expect((await Promise.all([sending(ann, ids[0]), sending(ann, ids[0])])).sort()).toEqual([202, 409]);
  const forst = await server.forstAs('ann', 'lobby');
  const send = () => forst.send('lobby', '', { files: ids.slice(2), token: 'once' });
  expect((await send()).files.map(({ id }) => id)).toEqual(ids.slice(2));
  expect((await send()).files).toHaveLength(10);
  expect(await errorOf(forst, 'send', { room: 'lobby', content: '', files: ['Fnone'] })).toBe('bad-content');
});

test('whoever can read its message can read it, and nobody else', async () => {
  const { server, admin, ann, bob, cat } = await onTheWeb(['ann', 'bob', 'cat']);
  await makeChannel(ann, 'den', 'private', 'bob');
  const file = await ann.upload('secret.png', png(2, 2));
  await ann.fetch('PUT', `${file.url}/preview`, png(1, 1));
  expect([await fetched(ann, file), await fetched(bob, file)]).toEqual([200, 404]);
  const {
    files: [{ preview_url: url }],
  } = await ann.must('POST', '/api/channels/den', { body: '', files: [file.id] });
  const readers = [ann, bob, cat, admin, new Pilcrow(server)];
  const statuses = () =>
    Promise.all(readers.map(async (each) => `${await fetched(each, file)} ${await fetched(each, { url })}`));
  expect(await statuses()).toEqual(['200 200', '200 200', '404 404', '404 404', '401 401']);

  const cached = { 'if-none-match': (await bob.fetch('GET', file.url)).headers.get('etag') };
  expect((await bob.fetch('GET', file.url, undefined, cached)).status).toBe(304);
  await ann.must('DELETE', '/api/channels/den/people/bob');
  await ann.must('POST', '/api/channels/den/people', { user: 'cat' });
  await ann.must('POST', '/api/channels/den/leave', {});
  expect(await statuses()).toEqual(['404 404', '404 404', '200 200', '404 404', '401 401']);
  expect((await bob.fetch('GET', file.url, undefined, cached)).status).toBe(404);
});

test('its bytes go with its message, by deletion or expiry, or after a day without one', async () => {
  const { server, ann } = await onTheWeb(['ann'], { retention: '3d' });
  const [unsent, withdrawn, deleted] = [
    await ann.upload('a', 'a'),
    await ann.upload('b', 'b'),
    await ann.upload('c', randomBytes(3 * MIB)),
  ];
  for (const { url } of [unsent, withdrawn, deleted]) await ann.fetch('PUT', `${url}/preview`, png(1, 1));
  const { id } = await ann.must('POST', '/api/channels/lobby', { body: '', files: [deleted.id] });
  const { file: expiring } = await ann.sendFile('lobby', 'd', 'd');
  expect(await onTheShelf(server.options)).toHaveLength(7);

  expect(await statusOf(ann, 'DELETE', deleted.url)).toBe(409);
  await ann.must('DELETE', withdrawn.url);
  await ann.must('DELETE', `/api/messages/${id}`);
  expect(await ann.must('GET', `/api/messages/${id}`)).not.toHaveProperty('files');
  expect(await onTheShelf(server.options)).toEqual([unsent.id, `${unsent.id}-preview`, expiring.id].sort());
  await wait(server, 23 * HOUR);
  expect([await fetched(ann, unsent), await fetched(ann, deleted)]).toEqual([200, 404]);
  await wait(server, 2 * HOUR);
  expect([await onTheShelf(server.options), await sending(ann, unsent.id)]).toEqual([[expiring.id], 404]);
  await wait(server, 2 * DAY);
  expect([await onTheShelf(server.options), await fetched(ann, expiring)]).toEqual([[], 404]);
});

test('each limit is named, counts what is stored, and holds for a body of unknown length', async () => {
  const limits = { maxFileSize: 1000, maxStoragePerUser: 1500, maxStorage: 2200 };
  const { server, ann, bob, gus } = await onTheWeb(['ann', 'bob', 'gus'], limits);
  const refusals = async (client, size) => {
    const bodies = [Buffer.alloc(size), new Blob([Buffer.alloc(size)]).stream()];
    const lines = [];
    for (const body of bodies) lines.push(await client.upload('x', body).catch(({ message }) => message));
    expect(lines[1]).toBe(lines[0]);
    return lines[0];
  };
  expect(await refusals(ann, 1001)).toMatch(/^413 The file is over the limit of 1000 bytes/);
  const { id } = await ann.sendFile('lobby', 'x', Buffer.alloc(1000));
  expect(await refusals(ann, 501)).toMatch(/^413 Your files .* 1500 bytes/);
  await ann.upload('x', new Blob([Buffer.alloc(400)]).stream());
  expect(await refusals(bob, 801)).toMatch(/^413 The server's files .* 2200 bytes/);
  await ann.must('DELETE', `/api/messages/${id}`);
  await bob.upload('x', Buffer.alloc(1000));
  expect(await onTheShelf(server.options)).toHaveLength(2);

  expect(await refusals(gus, 1)).toMatch(/^403 Guests/);
  await server.restart({ guests: 'trusted' });
  for (let n = 0; n < 200; n++) await gus.upload('empty', '');
  expect(await refusals(gus, 1)).toMatch(/^403 .*200 uploads that are not sent/);
});

test('a preview is one small image, from the uploader, before the file is sent', async () => {
  const { server, ann, bob } = await onTheWeb(['ann', 'bob']);
  const { id, url } = await ann.upload('x', 'x');
  const put = async (client, bytes, to = url) => (await client.fetch('PUT', `${to}/preview`, bytes)).status;
  expect([await put(bob, png(1, 1)), await put(ann, '<svg/>'), await put(ann, png(400, 400, { noise: true }))]).toEqual(
    [404, 400, 413],
  );
  expect([await put(ann, png(1, 1)), await put(ann, png(2, 2)), await sending(ann, `${id}-preview`)]).toEqual([
    204, 409, 404,
  ]);
  expect((await ann.fetch('GET', `${url}-preview`)).bytes).toEqual(png(1, 1));
  expect(await put(ann, png(1, 1), (await ann.sendFile('lobby', 'y', 'y')).file.url)).toBe(409);
  expect(await onTheShelf(server.options)).toHaveLength(3);
});

test('search finds it by its name, and by has:file', async () => {
  const { ann } = await onTheWeb(['ann']);
  await ann.send('lobby', 'no invoice yet');
  const { id } = await ann.sendFile('lobby', 'Invoice-März.pdf', 'x', 'here');
  for (const q of ['marz', 'has:file', 'invoice has:file'])
    expect(await textsOf(ann, `/search?q=${q}`)).toEqual(['here']);
  await ann.must('DELETE', `/api/messages/${id}`);
  expect(await textsOf(ann, '/search?q=has:file')).toEqual([]);
});

test("an account's picture is small, is for anyone signed in, and goes when it is replaced", async () => {
  const { server, ann, gus } = await onTheWeb(['ann', 'gus']);
  const stream = await gus.stream(EXTENDED);
  const put = async (bytes) => (await ann.fetch('PUT', '/api/profile/picture', bytes)).status;
  const next = async () => (await stream.next({ type: 'user', event: 'updated' })).picture;
  expect([
    await put('<svg/>'),
    await put(png(400, 400, { noise: true })),
    await put(png(1, 1)),
    await put(png(2, 2)),
  ]).toEqual([400, 413, 200, 200]);
  const [, picture] = [await next(), await next()];
  await wait(server, 2 * DAY);
  expect((await gus.fetch('GET', `/api/files/${picture}`)).bytes).toEqual(png(2, 2));
  expect([await fetched(new Pilcrow(server), { url: `/api/files/${picture}` }), await sending(ann, picture)]).toEqual([
    401, 404,
  ]);
  expect(await onTheShelf(server.options)).toEqual([picture]);
  await ann.must('DELETE', '/api/profile/picture');
  expect([await next(), await onTheShelf(server.options)]).toEqual([undefined, []]);
});

test("an id that no database could hold is just no file, and fails nobody else's message", async () => {
  const { ann } = await onTheWeb(['ann']);
  expect([await sending(ann, 'a\0b'), await fetched(ann, { url: '/api/files/a%00b' })]).toEqual([404, 404]);
});
