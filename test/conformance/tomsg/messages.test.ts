import { expect, test } from 'vitest';
import { pilcrowId } from '../../bridge/ids.js';
import { parseMessage } from '../../support/tomsg.js';
import { makeChannel, serverWith } from '../cast.js';

const textsOf = async (client, command) => (await client.history(command)).map((row) => parseMessage(row).text);

test("a message reaches every session but the sender's, each in its own version", async () => {
  const server = await serverWith(['ann', 'bob']);
  const [ann, annToo] = [await server.tomsgAs('ann'), await server.tomsgAs('ann')];
  const bobs = await Promise.all([1, 2, 3].map((version) => server.tomsgAs('bob', version)));
  await Promise.all([ann, annToo].map((client) => client.settled()));

  const before = Date.now() * 1000;
  const first = Number((await bobs[0].must('send lobby -1 is text in version 1')).split(' ')[1]);
  const second = await ann.send('lobby', ' spaces  kept ', first);
  const [one, two] = [await annToo.nextMessage(), await annToo.nextMessage()];
  expect(one).toMatchObject({ room: 'lobby', user: 'bob', id: first, reply: -1, text: '-1 is text in version 1' });
  expect(one.time).toBeGreaterThanOrEqual(before);
  expect(two.time).toBeGreaterThan(one.time);
  expect(two.time).toBeLessThan((Date.now() + 1000) * 1000);

  const lines = [
    `message lobby bob ${one.time} ${first} -1 -1 is text in version 1`,
    `message lobby ann ${two.time} ${second} ${first}  spaces  kept `,
  ];
  expect(await ann.settled()).toEqual([lines[0]]);
  expect(await bobs[0].settled()).toEqual([`message lobby ann ${two.time} ${second}  spaces  kept `]);
  for (const bob of bobs.slice(1)) expect(await bob.settled()).toEqual(lines);

  expect(await ann.ask(`get_message ${second}`)).toBe(lines[1]);
  expect(await ann.history('history lobby 9')).toEqual(lines.map((line, n) => `history_message ${n}${line.slice(7)}`));
  expect(await bobs[0].history('history lobby 1')).toEqual([
    `history_message 0 lobby ann ${two.time} ${second}  spaces  kept `,
  ]);
});

test('send takes empty text, and refuses a parent from elsewhere and text over the limit', async () => {
  const server = await serverWith(['ann']);
  await makeChannel(server.admin, 'other');
  const ann = await server.tomsgAs('ann');
  const elsewhere = await ann.send('other', '');
  expect(await ann.ask(`get_message ${elsewhere}`)).toMatch(/ -1 $/);
  for (const reply of [elsewhere, 0, 1, 99999, -2, 'x']) {
    expect(await ann.ask(`send lobby ${reply} hi`), String(reply)).toMatch(/^error .*reply/);
  }
  expect(await ann.ask(`send lobby -1 ${'x'.repeat(65_537)}`)).toMatch(/^error .*65536/);
  expect(await ann.ask('history lobby 5')).toBe('history 0');
});

test('history gives the newest, oldest first, and history_before pages back from any id', async () => {
  const ann = await (await serverWith(['ann'], { maxPageMessages: 2 })).tomsgAs('ann');
  const ids = await Promise.all([...'abcde'].map((text) => ann.send('lobby', text)));
  expect(await textsOf(ann, 'history lobby 3')).toEqual([...'cde']);
  expect(await textsOf(ann, 'history lobby 9223372036854775807')).toEqual([...'abcde']);
  expect(await textsOf(ann, 'history lobby 0')).toEqual([]);
  expect(await textsOf(ann, `history_before lobby 2 ${ids[3]}`)).toEqual([...'bc']);
  expect(await textsOf(ann, `history_before lobby 2 ${ids[0]}`)).toEqual([]);
  expect(await textsOf(ann, 'history_before lobby 1 99999')).toEqual(['e']);
  expect((await ann.history('history lobby 5')).map((row) => row.split(' ')[1])).toEqual([...'01234']);
  expect(await ann.ask('history_before lobby 2')).toMatch(/^error .*id.* missing/);
});

test('a notice can be fetched and replied to, and stays out of history', async () => {
  const server = await serverWith(['ann']);
  const [ann, old] = [await server.tomsgAs('ann'), await server.tomsgAs('ann', 1)];
  const { id: onWeb } = await server.admin.send('lobby', 'first');
  await server.admin.must('PATCH', `/api/messages/${onWeb}`, { body: 'second\nline' });
  const [{ id }, notice] = [await ann.nextMessage(), await ann.nextMessage()];
  expect(notice).toMatchObject({ user: 'admin', reply: id, text: '[edited] second ⏎ line' });
  expect((await old.settled()).at(-1)).toBe(`message lobby admin ${notice.time} ${notice.id} ${notice.text}`);
  expect(parseMessage(await ann.ask(`get_message ${notice.id}`))).toEqual(notice);
  expect(parseMessage(await ann.ask(`get_message ${id}`)).text).toBe('second ⏎ line');

  await ann.send('lobby', 'noted', notice.id);
  expect((await ann.history('history lobby 9')).map(parseMessage)).toMatchObject([
    { id, text: 'second ⏎ line' },
    { reply: id, text: 'noted' },
  ]);
});

test('a deleted message reads [deleted] in every version of it, and can still be replied to', async () => {
  const server = await serverWith(['ann']);
  const [ann, web] = [await server.tomsgAs('ann'), await server.pilcrowAs('ann')];
  const id = await ann.send('lobby', 'secret');
  await web.must('PATCH', `/api/messages/${pilcrowId(id)}`, { body: 'secret too' });
  await server.admin.must('DELETE', `/api/messages/${pilcrowId(id)}`);
  const [edit, deletion] = [await ann.nextMessage(), await ann.nextMessage()];
  expect(deletion).toMatchObject({ user: 'admin', reply: id, text: '[deleted]' });
  for (const each of [id, edit.id, deletion.id]) {
    expect(parseMessage(await ann.ask(`get_message ${each}`))).toMatchObject({ id: each, text: '[deleted]' });
  }
  await ann.send('lobby', 'gone?', deletion.id);
  expect((await ann.history('history lobby 9')).map(parseMessage)).toMatchObject([{ reply: id, text: 'gone?' }]);
});
