import { expect, test } from 'vitest';
import { numberOf, pilcrowId } from '../../bridge/ids.js';
import { messagesIn, MODERN } from '../../support/irc.js';
import { EXTENDED, makeChannel, textsOf } from '../cast.js';
import { commandsOf, twoClients } from './cast.js';

test.each([
  ['600 × ö', 'ö'.repeat(600)],
  [
    'a 64 KiB paste',
    `${'a line of words, 李明 👩‍👩‍👧 and more '.repeat(3)}\n\n  indented\n`.repeat(500).slice(0, 43_000).toWellFormed(),
  ],
  ['64 KiB without a break', '🙂'.repeat(16_384)],
  ['line breaks', 'one\nQUIT :two\n\n:three'],
])('%s reaches an IRC client whole, under the longest names', async (_, text) => {
  const { server, admin, plain, modern } = await twoClients();
  const [name, room] = ['𝒳', '𝒴'].map((letter) => letter.repeat(63));
  await server.addUser(name);
  await makeChannel(admin, room, 'members');
  await Promise.all([plain.ask(), modern.ask()]);
  await (await server.pilcrowAs(name)).send(room, text);
  expect(messagesIn(await modern.ask()).map((each) => each.text)).toEqual([text]);
  const lines = await plain.ask();
  expect(new Set(lines.map(({ command }) => command))).toEqual(new Set(['PRIVMSG']));
  expect(lines.map((line) => line.text).join('')).toBe(text.replaceAll('\n', ''));
  expect(lines.filter((line) => /^[\p{M}\u200d]|\u200d$/u.test(line.text))).toEqual([]);
});

test('no text becomes a command or a CTCP request, and actions and notices cross', async () => {
  const { admin, plain, modern } = await twoClients();
  for (const text of ['\x01VERSION\x01', 'a\rQUIT\r\n\x01DCC\0', '/me waves\x01', '', '\x02bold\x02'])
    await admin.send('lobby', text);
  expect((await plain.ask()).map(({ text }) => text)).toEqual([
    '␁VERSION␁',
    'a',
    'QUIT',
    '␁DCC␀',
    '\x01ACTION waves␁\x01',
    ' ',
    '\x02bold\x02',
  ]);
  await modern.ask();
  expect(
    commandsOf(
      await plain.ask(
        'PRIVMSG #lobby :\x01ACTION nods\x01',
        'NOTICE #lobby :note',
        'PRIVMSG bob :\x01VERSION\x01',
        'NOTICE nobody :x',
        'NOTICE',
      ),
    ),
  ).toBe('531');
  expect(await modern.says()).toEqual(['ada: PRIVMSG #lobby \x01ACTION nods\x01', 'ada: NOTICE #lobby note']);
  expect((await textsOf(admin, '/channels/lobby/messages')).slice(-2)).toEqual(['/me nods', 'note']);
});

test('replies, edits, reactions, files and deletions have their tags, or read well without', async () => {
  const { admin, plain, modern, server } = await twoClients();
  await plain.ask('PRIVMSG #lobby :a question');
  const { msgid, time, account } = (await modern.next('PRIVMSG')).tags;
  expect([account, time]).toEqual(['ada', expect.stringMatching(/^20\d\d-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/)]);
  const { id } = await admin.send('lobby', 'an anser', pilcrowId(Number(msgid)));
  await admin.must('PATCH', `/api/messages/${id}`, { body: 'an answer' });
  await admin.must('PUT', `/api/messages/${pilcrowId(Number(msgid))}/reactions/👍`);
  await admin.must('POST', '/api/channels/lobby/typing', {});
  const { file } = await admin.sendFile('lobby', 'plan.pdf', 'x');
  await admin.must('DELETE', `/api/messages/${id}`);
  const link = `admin: PRIVMSG #lobby plan.pdf ${server.url}${file.url}`;
  expect(await plain.says()).toEqual([
    ...[
      'admin: NOTICE #lobby [replying to ada: a question]',
      'admin: PRIVMSG #lobby an anser',
      'admin: PRIVMSG #lobby [edited] an answer',
    ],
    ...[
      'admin: NOTICE #lobby [reacted 👍 to you: a question]',
      link,
      expect.stringMatching(/^admin: NOTICE #lobby \[deleted their message of .*\d:\d\d UTC]$/),
    ],
  ]);
  expect(await modern.ask()).toMatchObject([
    { text: 'an anser', tags: { '+reply': msgid, '+draft/reply': msgid } },
    { text: '[edited] an answer', tags: { '+reply': `${numberOf(id)}` } },
    { command: 'TAGMSG', tags: { '+draft/react': '👍', '+reply': msgid } },
    { command: 'TAGMSG', tags: { '+typing': 'active' } },
    { short: link },
    { short: `admin: REDACT #lobby ${numberOf(id)}` },
  ]);
});

test('a modern client replies, reacts, types, pastes and deletes, and each answer has its label', async () => {
  const { admin, modern } = await twoClients();
  const [root, web] = [await admin.send('lobby', 'root'), await admin.stream(EXTENDED)];
  const id = numberOf(root.id);
  await modern.ask();
  const paste = [
    '@batch=p PRIVMSG #lobby :one',
    '@batch=p PRIVMSG #lobby :',
    '@batch=p PRIVMSG #lobby :tw',
    '@batch=p;draft/multiline-concat PRIVMSG #lobby :o',
  ];
  const echo = await modern.ask(
    `@label=a\\sb;+draft/reply=${id} BATCH +p draft/multiline #lobby`,
    ...paste,
    'BATCH -p',
  );
  expect(echo.map(({ tags }) => tags.label)).toEqual(['a\\sb', ...Array(5).fill(undefined)]);
  const [own] = messagesIn(echo);
  expect(await web.next({ event: 'sent' })).toMatchObject({
    id: pilcrowId(own.id),
    body: 'one\n\ntwo',
    parent: root.id,
  });

  const lines = [
    `+reply=${id};+draft/react=🎉 TAGMSG #lobby`,
    `+reply=${id};+draft/unreact=🎉 TAGMSG #lobby`,
    '+typing=active TAGMSG #lobby',
  ];
  const more = [
    `a REDACT #lobby ${id}`,
    `a REDACT #lobby ${own.id} :oops`,
    `a REDACT #lobby ${own.id}`,
    'a PONG x',
    'a WHOIS nobody',
    '+reply=x PRIVMSG #lobby :y',
  ];
  const answers = await modern.ask(...[...lines, ...more].map((line, n) => `@label=${n};${line}`));
  expect(
    answers
      .map(({ tags, command, params }) => `${tags.label ?? ''}${command}${command === 'FAIL' ? params[1] : ''}`)
      .join(' '),
  ).toBe('0TAGMSG 1TAGMSG 2TAGMSG 3FAILREDACT_FORBIDDEN 4REDACT 5FAILUNKNOWN_MSGID 6ACK 7BATCH 401 318 BATCH 8PRIVMSG');
  for (const event of ['added', 'removed', 'started', 'deleted']) await web.next({ event });
  web.close();
});

test.each([
  [['PRIVMSG #other :x'], 'MULTILINE_INVALID_TARGET'],
  [['PRIVMSG #lobby :x', 'NOTICE #lobby :y'], 'MULTILINE_INVALID'],
  [['PRIVMSG #lobby :'], 'MULTILINE_INVALID'],
  [Array(170).fill(`PRIVMSG #lobby :${'x'.repeat(400)}`), 'MULTILINE_MAX_BYTES'],
  [Array(4097).fill('PRIVMSG #lobby :x'), 'MULTILINE_MAX_LINES'],
])('a bad batch sends nothing (%#)', async (lines, code) => {
  const { admin, modern } = await twoClients();
  const answer = await modern.ask(
    'BATCH +b draft/multiline #lobby',
    ...lines.map((line) => `@batch=b ${line}`),
    'BATCH -b',
  );
  expect([answer.map(({ params }) => params[1]), await textsOf(admin, '/channels/lobby/messages')]).toEqual([
    [code],
    [],
  ]);
});

test("a message to a nick is in their direct room, and shows on one's other connections", async () => {
  const { server, bob, plain, modern } = await twoClients();
  const second = await server.ircAs('ada');
  await plain.ask('PRIVMSG BOB :psst');
  const { id } = await bob.must('POST', '/api/direct', { user: 'ada' });
  await bob.send(id, 'yes?');
  for (const client of [second, modern])
    expect(await client.says()).toEqual(['ada: PRIVMSG bob psst', 'bob: PRIVMSG ada yes?']);
  await bob.must('PUT', '/api/blocks/ada');
  expect(commandsOf(await plain.ask('PRIVMSG bob :again', 'PRIVMSG ada :me'))).toBe('PRIVMSG 531 PRIVMSG');
});

test('a line that starts with a nick calls on that person, and is shown as typed', async () => {
  const { admin, plain } = await twoClients();
  const lines = ['admin: lunch?', 'Admin, @admin too', 'ask admin: no', 'admin is out', 'nobody: hello'];
  await plain.ask(...lines.map((text) => `PRIVMSG #lobby :${text}`));
  const { messages } = await admin.must('GET', '/api/inbox');
  expect(messages.map(({ body, mentions }) => [body, mentions]).sort()).toEqual([
    ['Admin, @admin too', [admin.user.id]],
    ['admin: lunch?', [admin.user.id]],
  ]);
});

test('an echo has its label, and its place in the one order', async () => {
  const { server, modern } = await twoClients();
  const other = await server.ircAs('ada', MODERN);
  const lines = Array.from({ length: 40 }, (_, n) => `@label=${n} ${n % 2 ? 'NOTICE' : 'PRIVMSG'} #lobby :${n}`);
  const write = (n) => [modern, other].forEach((client) => client.send(lines[n]));
  for (const n of lines.keys()) await new Promise((resolve) => setImmediate(() => resolve(write(n))));
  await Promise.all([modern.ask(), other.ask()]);
  for (const client of [modern, other]) {
    await client.ask();
    const ids = client.lines.all.flatMap(({ tags }) => (tags.msgid ? Number(tags.msgid) : []));
    expect([ids.length, ids]).toEqual([80, ids.toSorted((a, b) => a - b)]);
    expect(client.lines.all.flatMap(({ tags, text }) => (tags.label ? [[tags.label, text]] : []))).toEqual(
      lines.map((_, n) => [`${n}`, `${n}`]),
    );
  }
});

test('a channel named twice gets one message, and one to oneself is shown but not stored', async () => {
  const { admin, plain, ada } = await twoClients();
  expect(await plain.says('PRIVMSG #lobby,#LOBBY :once', 'PRIVMSG ada :a note')).toContain('ada: PRIVMSG ada a note');
  expect(await textsOf(admin, '/channels/lobby/messages')).toEqual(['once']);
  expect((await ada.boot()).channels).toHaveLength(1);
});

test('very short lines cannot multiply a text, and a page of history has a limit in lines', async () => {
  const { admin, plain, modern } = await twoClients();
  await admin.send('lobby', 'a\n'.repeat(4000));
  expect((await plain.ask()).length).toBeLessThan(100);
  for (let n = 0; n < 60; n++) await admin.send('lobby', `${n}${'\na'.repeat(97)}`);
  await modern.ask();
  const numbersIn = async (query) =>
    messagesIn(await modern.ask(`CHATHISTORY ${query} 60`)).map(({ text }) => parseInt(text));
  const [latest, after] = [await numbersIn('LATEST #lobby *'), await numbersIn('AFTER #lobby msgid=1')];
  expect([latest.length, latest[0], latest.at(-1), after[1], after.length]).toEqual([50, 10, 59, 0, 50]);
});
