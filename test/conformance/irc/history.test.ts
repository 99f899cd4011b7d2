import { expect, test } from 'vitest';
import { MODERN } from '../../support/irc.js';
import { makeChannel } from '../cast.js';
import { twoClients } from './cast.js';

test('CHATHISTORY pages by id and by time', async () => {
  const { server, admin, modern } = await twoClients();
  await makeChannel(admin, 'other', 'members');
  for (let n = 0; n < 8; n++) {
    server.clock.advance(1_000_000);
    for (const room of ['other', 'lobby']) await admin.send(room, `${n}`);
  }
  const sent = (await modern.ask()).filter(({ command, params }) => command === 'PRIVMSG' && params[0] === '#lobby');
  for (const at of [(n) => `msgid=${sent[n].tags.msgid}`, (n) => `timestamp=${sent[n].tags.time}`]) {
    for (const [query, texts] of [
      ['LATEST #lobby * 3', '567'],
      [`LATEST #lobby ${at(5)} 9`, '67'],
      [`BEFORE #lobby ${at(3)} 2`, '12'],
      [`AFTER #lobby ${at(3)} 2`, '45'],
      [`AROUND #lobby ${at(3)} 3`, '234'],
      [`BETWEEN #lobby ${at(1)} ${at(6)} 2`, '23'],
      [`BETWEEN #lobby ${at(6)} ${at(1)} 2`, '45'],
      [`AFTER #lobby ${at(7)} 2`, ''],
    ]) {
      const lines = await modern.ask(`CHATHISTORY ${query}`);
      expect(lines[0].params.slice(1)).toEqual(['chathistory', '#lobby']);
      expect(
        lines.slice(1, -1).map(({ tags, text }) => [tags.msgid, text]),
        query,
      ).toEqual([...texts].map((n) => [sent[n].tags.msgid, n]));
    }
  }
  const bad = [
    'CHATHISTORY WHAT',
    'CHATHISTORY BEFORE #lobby * 5',
    'CHATHISTORY LATEST #lobby * x',
    'CHATHISTORY LATEST #none * 5',
  ];
  expect((await modern.ask(...bad)).map(({ params }) => params[1])).toEqual([
    ...Array(3).fill('INVALID_PARAMS'),
    'INVALID_TARGET',
  ]);
});

test('the read marker is shared with the web', async () => {
  const { server, admin, bob, modern } = await twoClients();
  const first = await admin.send('lobby', 'one');
  server.clock.advance(1_000_000);
  const second = await admin.send('lobby', 'two');
  const [one, two] = (await modern.ask()).map(({ tags }) => `MARKREAD #lobby timestamp=${tags.time}`);
  expect(await modern.says('MARKREAD #lobby', one)).toEqual(['MARKREAD #lobby *', one]);
  expect(await bob.must('GET', '/api/channels/lobby/read')).toMatchObject({ read_through: first.id, unread: 1 });
  await bob.must('PUT', '/api/channels/lobby/read', { through: second.id });
  expect((await modern.next('MARKREAD')).short).toBe(two);
  expect(await modern.says(one)).toEqual([two]);
  expect((await server.ircAs('bob', MODERN)).welcome.map(({ short }) => short)).toContain(two);
});

test('a plain client is told what it missed, and reads just that on request', async () => {
  const { server, admin, plain } = await twoClients();
  await admin.send('lobby', 'seen');
  await plain.ask();
  await server.restart();
  await admin.send('lobby', 'missed, @ada');
  await admin.send((await admin.must('POST', '/api/direct', { user: 'ada' })).id, 'directly');
  const noticesOf = ({ welcome }) => welcome.filter(({ command }) => command === 'NOTICE').map(({ short }) => short);
  const visit = async (stay = () => undefined) => {
    const { sessions } = server.core.sessions.statusOf('ada');
    const client = await server.ircAs('ada');
    await stay(client);
    await client.close();
    await expect.poll(() => server.core.sessions.statusOf('ada').sessions).toBe(sessions);
    return noticesOf(client);
  };
  expect(await visit(), 'a connection that is lost at once').toHaveLength(2);
  expect(await visit((client) => client.ask()), 'a short one that does not read on').toHaveLength(2);
  const back = await server.ircAs('ada');
  expect(noticesOf(back)).toEqual([
    'NOTICE #lobby You missed 1 message (1 for you) in #lobby. To read on: /quote HISTORY #lobby',
    'NOTICE ada You missed 1 message from admin. To read on: /quote HISTORY admin',
  ]);
  const texts = async (line) =>
    (await back.ask(line))
      .filter(({ command }) => command === 'PRIVMSG')
      .map(({ text }) => text.replace(/^\[.*? UTC] /, ''));
  expect([await texts('HISTORY #lobby'), await texts('HISTORY admin'), await texts('HISTORY #lobby 5')]).toEqual([
    ['missed, @ada'],
    ['directly'],
    ['seen', 'missed, @ada'],
  ]);
  await admin.send('lobby', 'seen by the first');
  await back.ask();
  expect(await visit(), 'a second connection').toEqual([]);
});

test('a read marker keeps the moment that it was given, but never one that is yet to come', async () => {
  const { server, modern } = await twoClients();
  const [early, late, future] = [2020, 2021, 2999].map(
    (year) => `MARKREAD #lobby timestamp=${year}-01-01T00:00:00.000Z`,
  );
  const other = await server.ircAs('bob', MODERN);
  expect(await modern.says(early, late, early, 'MARKREAD #lobby')).toEqual([early, late, late, late]);
  await other.next('MARKREAD', '2021');
  expect(await modern.says(future)).toEqual([expect.stringContaining(`=${new Date().getUTCFullYear()}-`)]);
});
