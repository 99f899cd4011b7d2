import { expect, test } from 'vitest';
import { Irc, messagesIn, MODERN } from '../../support/irc.js';
import { DAY, makeChannel } from '../cast.js';
import { commandsOf, withIrc } from './cast.js';

// What real clients do, and rely on.

const SECOND = 1_000_000;
const column = (lines, code, n) => lines.filter(({ command }) => command === code).map(({ params }) => params[n]);

test('only a client that asks for redaction goes without the notices of replies and reactions', async () => {
  const { server, admin } = await withIrc(['ada']);
  const drafts = ['multiline', 'chathistory', 'read-marker', 'message-redaction'];
  const clients = await Promise.all(drafts.map((name) => server.ircAs('ada', ['message-tags', `draft/${name}`])));
  const { id } = await (await server.pilcrowAs('ada')).send('lobby', 'question');
  await admin.send('lobby', 'answer', id);
  await admin.must('PUT', `/api/messages/${id}/reactions/👍`);
  const notices = await Promise.all(clients.map(async (client) => column(await client.ask(), 'NOTICE', 1).length));
  expect(notices).toEqual([2, 2, 2, 0]);
});

test('channels that a client remembers bring back no room that was left or deleted', async () => {
  const { server, admin } = await withIrc(['ada']);
  await makeChannel(admin, 'ancient', 'members');
  await admin.must('DELETE', '/api/channels/ancient');
  server.clock.advance(6 * DAY);
  const first = await server.ircAs('ada');
  await first.ask('JOIN #left,#gone,#hidden', 'LEAVE #left', 'PART #hidden');
  await (await server.pilcrowAs('ada')).must('DELETE', '/api/channels/gone');
  server.clock.advance(2 * DAY);
  server.clock.freeze();
  const ada = await server.ircAs('ada');
  server.clock.advance(4 * SECOND);
  const lines = await ada.ask('JOIN #left,#GONE,#hidden,#ancient,#new');
  expect([column(lines, '473', 1), column(lines, '403', 1), column(lines, 'JOIN', 0)]).toEqual([
    ['#left'],
    ['#GONE'],
    ['#hidden', '#ancient', '#new'],
  ]);
  server.clock.advance(2 * SECOND);
  expect(column(await ada.ask('JOIN #left,#gone'), 'JOIN', 0)).toEqual(['#left', '#gone']);
});

test('whoever left a group can join it again, and whoever left a private room is told to ask', async () => {
  const { server, admin } = await withIrc(['ada', 'bob']);
  const { name } = await admin.must('POST', '/api/direct', { users: ['ada', 'bob'] });
  await admin.send(name, 'hello');
  await makeChannel(admin, 'den', 'private', 'ada');
  server.clock.freeze();
  const ada = await server.ircAs('ada');
  await ada.ask(`LEAVE #${name}`, 'LEAVE #den');
  expect(await ada.says('JOIN #den')).toEqual([expect.stringMatching(/^473 .*invite you$/)]);
  server.clock.advance(6 * SECOND);
  expect(column(await ada.ask(`JOIN #${name}`), 'JOIN', 0)).toEqual([`#${name}`]);
});

test("a guest's nick is free once their connection has closed", async () => {
  const { server } = await withIrc([]);
  for (let n = 0; n < 10; n++) {
    const [guest, next] = [await server.ircGuest('bee'), await Irc.connect(server)];
    guest.send('QUIT');
    await guest.closed;
    expect((await next.ask('NICK bee', 'USER u 0 * u'))[0].command).toBe('001');
    next.socket.end();
    await next.closed;
  }
});

test("a guest's real name is shown, and Latin-1 stops neither registering nor quitting", async () => {
  const { server } = await withIrc(['ada']);
  const [ada, guest] = [await server.ircAs('ada'), await Irc.connect(server)];
  const sendLatin1 = (text) => guest.socket.write(Buffer.from(text, 'latin1'));
  sendLatin1('NICK j\xf6rg\r\nNICK jo\r\nUSER j\xf6 0 * :J\xf6rg M\xfcller\r\n');
  expect(commandsOf(await guest.ask('PRIVMSG #lobby :hi', 'NICK joe'))).toMatch(/^432 001 /);
  const lines = await ada.ask('WHOIS joe', 'WHO joe');
  expect([...column(lines, '311', 5), ...column(lines, '352', 7)]).toEqual(['Jörg Müller', '0 Jörg Müller']);
  sendLatin1('QUIT :tsch\xfc\xdf\r\n');
  expect((await ada.next('QUIT')).text).toBe('Quit: tschüß');
  ada.send(`QUIT :${'x'.repeat(600)}`);
  await ada.closed;
});

test('WHO and LIST take masks and conditions, and give only what the asker may see', async () => {
  const { server, admin } = await withIrc(['eva', 'Evan', 'evade', 'bob']);
  await makeChannel(admin, 'devops', 'members');
  await makeChannel(admin, 'secops', 'private');
  await admin.must('POST', '/api/channels', { name: 'ops-empty', optional: true });
  await admin.must('POST', '/api/channels/ops-empty/leave', {});
  await server.ircGuest('evasive');
  const bob = await server.ircAs('bob');
  const who = async (mask) => column(await bob.ask(`WHO ${mask}`), '352', 5);
  expect([await who('EVA*'), await who('eva?'), await who('b*!*@trivium'), await who(`${'*a'.repeat(100)}b`)]).toEqual([
    ['eva', 'Evan', 'evade'],
    ['Evan'],
    ['bob'],
    [],
  ]);
  const list = async (terms) => column(await bob.ask(`LIST ${terms}`), '322', 1).join();
  const terms = ['>0', '<1', '*OPS*', '*ops*,>0', '!*ops*', '#lobby,#dev*', 'C>5', 'C<5,#l*', 'T<5'];
  const lists = [];
  for (const each of terms) lists.push(await list(each));
  expect(lists).toEqual([
    '#lobby,#devops',
    '#ops-empty',
    '#devops,#ops-empty',
    '#devops',
    '#lobby',
    '#lobby,#devops',
    '',
    '#lobby',
    '',
  ]);
});

test('TOPIC says who set it and when, LUSERS has its counts, and KICK pairs channels with nicks', async () => {
  const { server } = await withIrc(['ada', 'bob', 'cy']);
  const [ada, bob, cy] = [await server.ircAs('ada'), await server.ircAs('bob'), await server.ircAs('cy')];
  server.clock.advance(DAY);
  server.clock.freeze();
  await ada.ask('JOIN #c,#d', 'TOPIC #c :hello');
  const set = `333 #c ada ${Math.floor(server.clock.now() / SECOND)}`;
  expect((await bob.says('JOIN #c')).slice(1, 3)).toEqual(['332 #c hello', set]);
  expect(await bob.says('TOPIC #c')).toEqual(['332 #c hello', set]);
  await cy.ask('JOIN #d');
  await ada.ask();
  expect(await ada.says('KICK #c,#d bob', 'KICK #c,#d bob,cy :out')).toEqual([
    expect.stringMatching(/^461 KICK/),
    'ada: KICK #c bob out',
    'ada: KICK #d cy out',
  ]);
  cy.send('QUIT');
  await cy.closed;
  expect((await ada.says('LUSERS')).slice(-2)).toEqual([
    '265 2 3 Current local users 2, max 3',
    '266 2 3 Current global users 2, max 3',
  ]);
});

test('CTCP to oneself comes back to that connection, and is not stored', async () => {
  const { server } = await withIrc(['ada']);
  const [ada, other] = [await server.ircAs('ada'), await server.ircAs('ada')];
  const head = server.core.head;
  expect(await ada.says('PRIVMSG ada :\x01LAGMON 17\x01', 'NOTICE ADA :\x01PING a\rb\x01')).toEqual([
    'ada: PRIVMSG ada \x01LAGMON 17\x01',
    'ada: NOTICE ada \x01PING a ⏎ b\x01',
  ]);
  expect([server.core.head, await other.says()]).toEqual([head, []]);
});

test("a client that pages by time, with the capability's value as its limit, gets all of a long gap", async () => {
  const { server } = await withIrc(['ada'], { maxPageMessages: 120 });
  const caller = { user: server.core.directory.findUser('admin').id };
  const texts = Array.from({ length: 800 }, (_, n) => `${n}`);
  // All in one millisecond or two, as in a burst.
  server.clock.freeze();
  await Promise.all(texts.map((text) => server.core.messages.send(caller, { room: 'lobby', text })));
  const ada = await server.ircAs('ada', MODERN);
  const limit = Number(/draft\/chathistory=(\d+)/.exec((await ada.ask('CAP LS 302'))[0].text)[1]);
  const got = [];
  for (let [from, count] = ['2000-01-01T00:00:00.000Z', limit]; count >= limit;) {
    const lines = await ada.ask(
      `CHATHISTORY BETWEEN #lobby timestamp=${from} timestamp=2999-01-01T00:00:00.000Z ${limit}`,
    );
    const page = messagesIn(lines).map(({ text }) => text);
    [from, count] = [lines.at(-2).tags.time, page.length];
    got.push(...page);
  }
  expect(got).toEqual(texts);
  expect(messagesIn(await ada.ask(`CHATHISTORY LATEST #lobby * ${limit}`)).map(({ text }) => text)).toEqual(
    texts.slice(-limit),
  );
});

test("a file's name cannot turn its line round, and a guest is told that it needs an account", async () => {
  const { server, admin } = await withIrc(['ada']);
  const [ada, guest, tomsg] = [await server.ircAs('ada'), await server.ircGuest('bee'), await server.tomsgAs('ada')];
  const { file } = await admin.sendFile('lobby', 'photo\u202egnp.exe', 'x');
  const line = `photognp.exe ${server.url}${file.url}`;
  expect([(await ada.next('PRIVMSG')).text, (await guest.next('PRIVMSG')).text]).toEqual([
    line,
    `${line} (needs an account)`,
  ]);
  expect((await tomsg.history('history lobby 1'))[0]).toContain(line);
});
