import { expect, test } from 'vitest';
import { times } from '../../faults/wire.js';
import { makeChannel, onTheWeb } from '../cast.js';

const search = (client, q, more = {}) => client.request('GET', `/api/search?${new URLSearchParams({ q, ...more })}`);
const hits = async (...args) => (await search(...args)).body.messages.map(({ body }) => body);

function post({ core }, texts, room = 'lobby') {
  const caller = { user: core.directory.findUser('admin').id };
  return Promise.all(texts.map((text) => core.messages.send(caller, { room, text })));
}

test('both databases find by beginnings, phrases and folded letters', async () => {
  const { server, admin } = await onTheWeb([]);
  const cases = [
    ['deploy', 'a deployment'],
    ['회의', '회의는'],
    ['"release notes"', 'The release notes'],
    ['notes? on', 'notes on a release'],
    ['C++', 'C++'],
    ['"c" cat', 'C, cats'],
    ['ユーザー ID 力', 'ユーザーIDを入力'],
    ['مرحبا', 'مَرْحَبًا'],
    ['lodz', 'Łódź'],
    [`'&|!:*\\`, `'&|!:*\\`],
    ['🙂', 'so 🙂'],
  ];
  await post(
    server,
    cases.map(([, text]) => text),
  );
  for (const [query, text] of cases) expect(await hits(admin, query), query).toEqual([text]);
});

test('hits are paged across the whole sequence, and only from rooms of the caller, however many', async () => {
  const { server, admin, ann } = await onTheWeb(['ann']);
  await makeChannel(admin, 'secret', 'private');
  for (let n = 0; n < 3; n++) {
    await post(
      server,
      times(3, (m) => `needle ${n}${m}`),
    );
    await post(server, ['needle hidden'], 'secret');
    server.clock.advance(1_000_000);
    await server.core.skipLostEvents();
  }
  for (const rooms of [0, 40]) {
    await Promise.all(times(rooms, (n) => makeChannel(admin, `room${n}`)));
    const found = [];
    for (let page = { more: true }; page.more;) {
      page = (await search(ann, 'need', { limit: 2, ...(found[0] && { before: found[0].id }) })).body;
      found.unshift(...page.messages);
    }
    expect(found.map(({ body }) => body.slice(7))).toEqual(['00', '01', '02', '10', '11', '12', '20', '21', '22']);
  }
  expect(await hits(admin, 'needle', { channel: 'secret' })).toHaveLength(3);
});

test('a search that reads much in vain stops and says where, and others are served meanwhile', async () => {
  const { server, admin, gus } = await onTheWeb(['gus']);
  const dots = Array(15).fill('.'.repeat(64)).join(' ');
  await post(server, [dots, ...times(130, () => `${'.'.repeat(63)}x`.repeat(1000))]);
  const tomsg = await server.tomsgAs('admin');

  let isOver = false;
  const stopped = search(gus, dots).finally(() => (isOver = true));
  for (let n = 0; n < 5; n++) await tomsg.history('history lobby 0');
  expect(isOver).toBe(false);
  const { body } = await stopped;
  expect(body).toMatchObject({ messages: [], more: true });
  expect((await search(admin, dots, { before: body.before })).body).toMatchObject({
    messages: [{ body: dots }],
    more: false,
  });
});

test('a message of 2 MB is stored, and found by its first 100,000 characters', async () => {
  const { admin } = await onTheWeb([], { maxMessageSize: '4MiB', maxInputSize: '8MiB' });
  const word = (n) => `w${n.toString(36).padStart(8, '0')}`;
  const { id } = await admin.send('lobby', times(200_000, word).join(' '));
  const found = async (n) => (await search(admin, `"${word(n)}"`)).body.messages.map((message) => message.id);
  expect([await found(0), await found(9999), await found(10_000)]).toEqual([[id], [id], []]);
  // Each of these unfolds into several letters.
  await admin.send(
    'lobby',
    times(40_000, (n) => `${String.fromCharCode(0x3300 + (n % 88), 0xfd50 + (n % 61), 0xfc00 + (n % 89))}`).join(''),
  );
});
