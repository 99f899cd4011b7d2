import { describe, expect, test } from 'vitest';
import { Frames, replay } from '../../support/frames.js';
import { EXTENDED, makeChannel, onTheWeb, statusOf, textsOf } from '../cast.js';

const READ = '/api/channels/lobby/read';
const readingOf = (client, room = 'lobby') => client.must('GET', `/api/channels/${room}/read`);
const NOTHING = { unread: 0, mentions: 0, calls: 0 };

describe('writing', () => {
  const follow = async (client, query) => (await Frames.open(client, query)) && client;
  const post = (client) => client.send('lobby', 'an answer');
  const privmsg = (irc) => irc.ask('PRIVMSG #lobby :an answer');
  const onIrc = async (server, capabilities) => {
    const irc = await server.ircAs('ann', capabilities);
    await irc.ask('JOIN #lobby');
    return irc;
  };

  test.each([
    ['tomsg', 0, (server) => server.tomsgAs('ann'), post],
    ['Forst', 0, (server) => server.forstAs('ann', 'lobby'), post],
    ['IRC', 0, (server) => onIrc(server), privmsg],
    ['a client of the plain stream', 0, async (server) => follow(await server.pilcrowAs('ann')), post],
    ['IRC with read markers', 1, (server) => onIrc(server, ['draft/read-marker']), privmsg],
    ['IRC, as a notice', 1, (server) => onIrc(server), (irc) => irc.ask('NOTICE #lobby :away')],
    ['a client of the extended stream', 1, async (server) => follow(await server.pilcrowAs('ann'), EXTENDED), post],
    ['a script', 1, (server) => server.pilcrowAs('ann'), post],
  ])('from %s leaves %i unread', async (_, left, connect, write) => {
    const { server, ann, bob } = await onTheWeb(['ann', 'bob'], { ircPort: 0 });
    const client = await connect(server);
    await bob.send('lobby', '@ann a question');
    const { resume_point: from } = await ann.boot();
    await write(client);
    expect(await textsOf(ann, '/channels/lobby/messages')).toHaveLength(2);
    expect(await readingOf(ann)).toMatchObject({ unread: left, calls: left });
    const events = await replay(ann, from, EXTENDED.query);
    expect(events.filter(({ event }) => event === 'read')).toHaveLength(1 - left);
  });

  test('a run of messages marks what others wrote within it', async () => {
    const { server, ann, bob } = await onTheWeb(['ann', 'bob']);
    const send = ({ user }, text) =>
      server.core.messages.send(
        { user: server.core.directory.findUser(user.name).id },
        { room: 'lobby', text, marksRead: true },
      );
    await Promise.all([ann, ann, bob, ann, ann, ann].map((client) => send(client, 'word')));
    expect([(await readingOf(ann)).unread, (await readingOf(bob)).unread]).toEqual([0, 3]);
  });

  test('is stored once for a run of their own messages, and again after an answer', async () => {
    const { server, ann, bob } = await onTheWeb(['ann', 'bob']);
    const [tom, { resume_point: from }] = [await server.tomsgAs('ann'), await ann.boot()];
    for (const text of ['one', 'two']) await tom.send('lobby', text);
    await bob.send('lobby', 'an answer');
    expect((await readingOf(ann)).unread).toBe(1);
    for (const text of ['three', 'four']) await tom.send('lobby', text);
    expect((await readingOf(ann)).unread).toBe(0);
    expect((await replay(ann, from, EXTENDED.query)).filter(({ event }) => event === 'read')).toHaveLength(2);
  });

  test('on IRC does not hide what was missed from HISTORY', async () => {
    const { server, bob } = await onTheWeb(['ann', 'bob'], { ircPort: 0 });
    await Promise.all(Array.from({ length: 60 }, (_, n) => bob.send('lobby', `missed ${n}`)));
    const irc = await onIrc(server);
    await privmsg(irc);
    expect((await irc.says('HISTORY #lobby')).filter((line) => /PRIVMSG.*missed \d+$/.test(line))).toHaveLength(60);
  });
});

const change =
  (settings) =>
  ({ admin }) =>
    admin.must('PATCH', '/api/channels/den', settings);
const add = ({ admin }) => admin.must('POST', '/api/channels/den/people', { user: 'gus' });
const join = ({ gus }) => gus.must('POST', '/api/channels/den/join', {});
const leave = async ({ gus }) => {
  await gus.must('PUT', '/api/channels/den/read', { through: (await gus.send('den', 'bye')).id });
  await gus.must('POST', '/api/channels/den/leave', {});
};

test.each([
  ['being added', { access: 'private' }, add],
  ['joining', { access: 'open', optional: true }, join],
  ['coming back', { access: 'open' }, join, leave],
  ['a wider access', { access: 'private' }, change({ access: 'open' })],
  ['a room that is optional no more', { access: 'open', optional: true }, change({ optional: false })],
  ['a new role', { access: 'members' }, ({ admin }) => admin.must('PUT', '/api/users/gus/role', { role: 'member' })],
  ['trust in guests', { access: 'members' }, ({ server }) => server.core.setGuestPolicy('trusted')],
])('nothing from before %s is news', async (_, settings, comeIn, before) => {
  const scene = await onTheWeb(['gus']);
  const { admin, gus } = scene;
  await admin.must('POST', '/api/channels', { name: 'den', ...settings });
  await before?.(scene);
  const old = await admin.send('den', '@room old');
  await comeIn(scene);
  const { read_through: marker = old.id, ...counts } = await readingOf(gus, 'den');
  expect([counts, marker >= old.id]).toMatchObject([NOTHING, true]);
  await admin.send('den', '@room new');
  expect(await readingOf(gus, 'den')).toMatchObject({ unread: 1, calls: 1 });
  expect(await textsOf(gus, '/inbox')).toEqual(['@room new']);
});

test('a change of access leaves the unread messages of those who were in', async () => {
  const { admin, ann } = await onTheWeb(['ann']);
  await makeChannel(admin, 'den', 'members');
  await admin.send('den', '@room');
  await change({ access: 'open' })({ admin });
  expect(await readingOf(ann, 'den')).toMatchObject({ unread: 1, calls: 1 });
});

test('calls of every kind that the marker passes unseen stay new, until they are seen or gone', async () => {
  const { server, ann, bob } = await onTheWeb(['ann', 'bob']);
  await Frames.open(ann, EXTENDED);
  const question = await ann.send('lobby', 'a question');
  const calls = [];
  for (const [text, parent] of [['@ann one'], ['two', question.id], ['@room three'], ['@here four']])
    calls.push((await bob.send('lobby', text, parent)).id);
  await bob.send('lobby', 'chatter');
  const { id } = await bob.send('lobby', '@ann five');
  const { resume_point: from } = await ann.boot();
  const reading = { read_through: id, skipped: calls, unread: 0, mentions: 1, calls: 4 };
  expect(await ann.must('PUT', READ, { through: id, seen: [id] })).toMatchObject(reading);
  const events = await replay(ann, from, EXTENDED.query);
  expect(events.find(({ event }) => event === 'read')).toMatchObject({ read_through: id, skipped: calls });
  await server.restart();
  expect((await ann.boot('?extended=true')).channels).toMatchObject([reading]);

  expect(await ann.must('PUT', READ, { seen: [calls[0]] })).toMatchObject({ mentions: 0, calls: 3 });
  await bob.must('DELETE', `/api/messages/${calls[1]}`);
  expect(await readingOf(ann)).toMatchObject({ calls: 2 });
  const all = await ann.must('PUT', READ, { through: id });
  expect([all, all.skipped]).toMatchObject([NOTHING, undefined]);
});

test('what was seen beyond the marker is read, until it is marked unread', async () => {
  const { admin, ann, bob } = await onTheWeb(['ann', 'bob']);
  const root = await bob.send('lobby', 'root');
  const replies = [await bob.send('lobby', '@ann reply', root.id), await bob.send('lobby', '@room reply', root.id)];
  const seen = replies.map(({ id }) => id);
  await makeChannel(admin, 'den', 'open');
  const elsewhere = await bob.send('den', 'elsewhere');
  const ahead = await ann.must('PUT', READ, { seen: [...seen, elsewhere.id] });
  expect([ahead, ahead.read_through]).toMatchObject([{ ...NOTHING, unread: 1, read_ahead: seen }, undefined]);
  const passed = await ann.must('PUT', READ, { through: seen[0], seen: [] });
  expect([passed, passed.skipped]).toMatchObject([{ ...NOTHING, read_ahead: [seen[1]] }, undefined]);

  const marked = { unread: 2, calls: 2, marked_unread: true };
  expect(await ann.must('PUT', READ, { through: root.id, back: true })).toMatchObject(marked);
  expect(await ann.must('PUT', READ, { through: root.id })).toMatchObject(marked);
  expect((await ann.must('PUT', READ, { through: seen[0] })).marked_unread).toBeUndefined();
  for (const body of [{}, { back: true, seen }, { seen: Array(501).fill(root.id) }])
    expect(await statusOf(ann, 'PUT', READ, body)).toBe(422);
  expect(await statusOf(ann, 'PUT', READ, { seen: ['x'] })).toBe(400);
});

test('opening a room to a role stores nothing for each person, and their first record keeps when they came in', async () => {
  const { server, admin, ann } = await onTheWeb(['ann', 'bob']);
  await makeChannel(admin, 'den', 'private');
  await admin.send('den', '@room before');
  await admin.must('PATCH', '/api/channels/den', { access: 'members' });
  const { directory } = server.core;
  expect(directory.membershipsByRoom.count(directory.findRoom('den').id)).toBe(1);
  await admin.send('den', '@room after');
  await ann.must('PUT', '/api/channels/den/preferences', { starred: true });
  for (const client of [ann, await server.pilcrowAs('bob')])
    expect(await client.must('GET', '/api/channels/den/read')).toMatchObject({ unread: 1, calls: 1 });
});

test('a new role does not change when someone came into a room that was opened to their old one', async () => {
  const { admin, gus } = await onTheWeb(['gus', 'ann']);
  await makeChannel(admin, 'den', 'private');
  await admin.send('den', '@room before');
  await admin.must('PATCH', '/api/channels/den', { access: 'open' });
  await admin.send('den', '@room after');
  await admin.must('PUT', '/api/users/gus/role', { role: 'admin' });
  expect(await textsOf(gus, '/inbox')).toEqual(['@room after']);
});
