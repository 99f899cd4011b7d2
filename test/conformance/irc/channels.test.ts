import { expect, test } from 'vitest';
import { OPERATOR } from '../../../core/index.js';
import { MODERN } from '../../support/irc.js';
import { channelsOf, DAY, makeChannel } from '../cast.js';
import { commandsOf, withIrc } from './cast.js';

const joinedBy = ({ welcome }) => welcome.filter(({ command }) => command === 'JOIN').map(({ text }) => text);

test('JOIN makes an optional room, or a private one for a guest or with a key', async () => {
  const { server, ada: web } = await withIrc(['ada', 'bob']);
  const [ada, bob, guest] = [await server.ircAs('ada'), await server.ircAs('bob'), await server.ircGuest('bee')];
  expect(await ada.says('JOIN #Chess,#vault ,sesame', 'JOIN #chess')).toEqual([
    ...['ada: JOIN #Chess', '353 = #Chess @ada', '366 #Chess End of /NAMES list'],
    ...['ada: JOIN #vault', '353 @ #vault @ada', '366 #vault End of /NAMES list'],
  ]);
  expect((await web.must('GET', '/api/channels')).channels.slice(1)).toMatchObject([
    { optional: true },
    { access: 'private', has_password: true },
  ]);
  expect(
    commandsOf(
      await bob.ask('JOIN #chess', 'JOIN #vault', 'JOIN #vault wrong', 'JOIN #vault sesame', 'JOIN plain', 'JOIN #'),
    ),
  ).toBe('JOIN 353 366 475 475 JOIN 353 366 403 476');
  expect(await ada.says()).toEqual(['bob: JOIN #Chess', 'bob: JOIN #vault']);
  expect(commandsOf(await guest.ask('JOIN #chess', 'JOIN #den', 'JOIN #keyed key'))).toBe('473 JOIN 353 366 475');
  expect(await bob.says('JOIN #den')).toEqual(['473 #den Cannot join channel (+i)']);
});

test('PART only hides a room, on all IRC connections and for good, and LEAVE leaves it', async () => {
  const { server, admin, ada: web } = await withIrc(['ada']);
  await makeChannel(admin, 'plans', 'private', 'ada');
  const [one, two, host] = [await server.ircAs('ada'), await server.ircAs('ada'), await server.ircAs('admin')];
  expect(await one.says('PART #plans :brb', 'PART #plans', 'PRIVMSG #plans :x')).toEqual([
    'ada: PART #plans brb',
    "442 #plans You're not on that channel",
    '404 #plans Join the channel first',
  ]);
  await admin.send('plans', 'unseen');
  await admin.send('plans', 'but @ada');
  expect(await two.says()).toEqual([
    'ada: PART #plans brb',
    expect.stringMatching(/^NOTICE ada admin mentioned you in #plans/),
  ]);
  expect(commandsOf(await host.ask())).toBe('PRIVMSG PRIVMSG');
  expect(await channelsOf(web)).toEqual(['lobby', 'plans']);

  const later = await (await server.restart()).ircAs('ada', MODERN);
  expect(joinedBy(later)).toEqual(['#lobby']);
  expect(commandsOf(await later.ask('JOIN #plans', 'LEAVE #plans', 'JOIN #plans'))).toBe(
    'JOIN MARKREAD 353 366 PART 473',
  );
  expect(await channelsOf(web)).toEqual(['lobby']);
});

test('a private room is to outsiders as one that does not exist', async () => {
  const { server, admin } = await withIrc(['ada', 'eve']);
  await makeChannel(admin, 'plans', 'private', 'ada');
  const { id } = await admin.send('plans', 'secret');
  const [eve, ada] = [await server.ircAs('eve', MODERN), await server.ircAs('ada', MODERN)];
  await eve.ask();
  const asks = [
    'LIST @',
    'NAMES @',
    'WHO @',
    'TOPIC @',
    'MODE @',
    'PRIVMSG @ :x',
    'PART @',
    'KICK @ ada',
    'INVITE ada @',
    'HISTORY @',
    'CHATHISTORY LATEST @ * 9',
    'MARKREAD @',
    `REDACT @ ${parseInt(id.slice(1), 36)}`,
  ];
  const about = async (client, name) =>
    (await client.says(...asks.map((line) => line.replace('@', name)))).join('\n').replaceAll(name, '@');
  expect(await about(eve, '#plans')).toBe(await about(eve, '#nothing'));
  const general = [
    'LIST',
    'NAMES',
    'WHO ada',
    'WHO *',
    'WHOIS ada',
    'CHATHISTORY TARGETS timestamp=2000-01-01T00:00:00.000Z timestamp=2999-01-01T00:00:00.000Z 9',
  ];
  expect((await eve.says(...general)).join()).not.toContain('plans');
  expect((await ada.says(...general)).filter((line) => line.includes('plans'))).toHaveLength(3);
});

test('TOPIC, INVITE, KICK and MODE follow the rules of the core', async () => {
  const { server, admin } = await withIrc(['ada', 'bob']);
  const [ada, bob] = [await server.ircAs('ada'), await server.ircAs('bob')];
  await ada.ask('JOIN #den key');
  expect(
    await ada.says('TOPIC #den', 'TOPIC #den :Our den', 'INVITE bob #den', 'INVITE bob #den', 'INVITE nobody #den'),
  ).toEqual([
    ...[
      '331 #den No topic is set',
      'ada: TOPIC #den Our den',
      '341 bob #den',
      'bob: JOIN #den',
      '443 bob #den is already on channel',
      '401 nobody No such nick/channel',
    ],
  ]);
  expect(await bob.says()).toEqual([
    'ada: INVITE bob #den',
    'bob: JOIN #den',
    '332 #den Our den',
    expect.stringMatching(/^333 #den ada \d{10}$/),
    '353 @ #den @ada bob',
    '366 #den End of /NAMES list',
  ]);
  expect(
    commandsOf(
      await bob.ask(
        'TOPIC #den :mine',
        'KICK #den ada',
        'MODE #den -k x',
        'MODE #den +o bob',
        'MODE #den +z',
        'MODE #den b',
        'MODE ada',
        'MODE bob +x',
      ),
    ),
  ).toBe('482 482 482 482 472 368 502 501');
  expect(await ada.says('MODE #den -k *', 'MODE #den', 'KICK #den admin', 'KICK #den bob :out')).toEqual([
    ...[
      'ada: MODE #den -k *',
      'ada: MODE #den +i',
      expect.stringMatching(/^NOTICE #den /),
      '324 #den +isnt',
      expect.stringMatching(/^329 #den \d{10}$/),
      "441 admin #den They aren't on that channel",
      'ada: KICK #den bob out',
    ],
  ]);
  expect(await bob.says('JOIN #den')).toEqual([
    'ada: MODE #den -k *',
    'ada: MODE #den +i',
    'ada: KICK #den bob out',
    expect.stringMatching(/^474 #den/),
  ]);
  await admin.must('PATCH', '/api/channels/lobby', { topic: 'two\nlines', archived: true });
  expect(await bob.says('PRIVMSG #lobby :x')).toEqual([
    'admin: TOPIC #lobby two ⏎ lines',
    'admin: MODE #lobby +m',
    expect.stringMatching(/^404 #lobby .*archived/),
  ]);
});

test('guests see one another join, part and quit', async () => {
  const { server } = await withIrc([], { guests: 'trusted' });
  const [a, b] = [await server.ircGuest('a'), await server.ircGuest('b')];
  await a.ask('JOIN #c');
  await b.ask('JOIN #c', 'PART #c :later');
  expect(await a.says('NAMES #c')).toEqual([
    'b: JOIN #c',
    'b: PART #c later',
    '353 = #c @a',
    '366 #c End of /NAMES list',
  ]);
  await b.ask('JOIN #c', 'JOIN 0', 'JOIN #c');
  await b.close();
  await a.next('QUIT');
  expect(commandsOf(await a.ask('PRIVMSG b :gone'))).toBe('JOIN PART JOIN 401');
});

test('quiet rooms past fifty, old groups and archived rooms are not joined, and a message brings one', async () => {
  const { server, admin } = await withIrc(['ada', 'bob']);
  const names = Array.from({ length: 55 }, (_, n) => `room${n}`);
  for (const name of names) await server.core.rooms.create(OPERATOR, { name });
  const group = await admin.must('POST', '/api/direct', { users: ['ada', 'bob'] });
  await admin.send(group.id, 'long ago');
  await admin.must('PATCH', '/api/channels/room0', { archived: true });
  const stream = await admin.stream();
  server.clock.advance(8 * DAY);
  await admin.send('room54', 'lively');
  const ada = await server.ircAs('ada', ['draft/chathistory']);
  expect(joinedBy(ada)).toEqual(['lobby', ...names.slice(1, 48), 'room54'].map((name) => `#${name}`));
  await admin.send(group.id, 'again');
  expect(await ada.says()).toEqual([
    `ada: JOIN #${group.name}`,
    `332 #${group.name} admin, ada, bob`,
    expect.stringMatching(/^333/),
    `353 @ #${group.name} @admin ada bob`,
    expect.stringMatching(/^366/),
    `admin: PRIVMSG #${group.name} again`,
  ]);
  stream.close();
});

test('names that IRC cannot carry are mapped one to one, and work both ways', async () => {
  const { server, admin } = await withIrc([]);
  const names = ['a@b', 'a!b', 'a_b', '#a', 'a_b|5', '𝒳'.repeat(63), `${'𝒳'.repeat(62)}y`];
  for (const name of names) await server.addUser(name);
  await makeChannel(admin, 'x,y', 'members');
  const irc = await server.ircAs('admin');
  const nicks = irc.welcome
    .find(({ command }) => command === '353')
    .text.split(' ')
    .slice(1);
  expect(new Set(nicks).size).toBe(names.length);
  expect(nicks.slice(0, 3)).toEqual([expect.stringMatching(/^a_b\|\w+$/), expect.stringMatching(/^a_b\|\w+$/), 'a_b']);
  for (const [n, nick] of nicks.entries()) expect((await irc.ask(`WHOIS ${nick}`))[0].text).toBe(names[n]);
  const other = await server.ircAs(nicks.at(-1));
  await other.ask(`PRIVMSG ${joinedBy(other)[1]} :hello`);
  expect((await irc.next('PRIVMSG')).short).toMatch(/y?: PRIVMSG #x_y\|\w+ hello$/);
});

test('AWAY, MONITOR, WHO and WHOIS follow every protocol', async () => {
  const { server } = await withIrc(['ada', 'bob']);
  const ada = await server.ircAs('ada', ['away-notify']);
  expect(await ada.says('MONITOR + bob,bee', 'ISON bob ada', 'WHO bob')).toEqual([
    '731 bob,bee',
    '303 ada',
    expect.stringMatching(/^352 \* u\w+ trivium irc.trivium bob G 0 bob$/),
    '315 bob End of WHO list',
  ]);
  const tomsg = await server.tomsgAs('bob');
  expect(await ada.says()).toEqual(['bob: AWAY', expect.stringMatching(/^730 bob!/)]);
  const bob = await server.ircAs('bob');
  await tomsg.must('user_active 0');
  expect(await bob.says('AWAY :lunch')).toEqual(['306 You have been marked as being away']);
  expect(server.core.sessions.statusOf('bob').active).toBe(false);
  expect(await ada.says('PRIVMSG bob :hi', 'WHOIS bob')).toEqual([
    ...['bob: AWAY lunch', '301 bob lunch', expect.stringMatching(/^311 bob u\w+ trivium \* bob$/), '319 bob #lobby'],
    ...[
      '312 bob irc.trivium via irc, tomsg',
      '330 bob bob is logged in as',
      '301 bob lunch',
      '318 bob End of /WHOIS list',
    ],
  ]);
  await Promise.all([tomsg.close(), bob.close()]);
  await Promise.all([ada.next('AWAY', 'Offline'), ada.next('731', 'bob')]);
  await server.ircGuest('bee');
  expect(await ada.says('MONITOR - bob', 'MONITOR L')).toEqual([
    expect.stringMatching(/^730 bee!/),
    '732 bee',
    '733 End of MONITOR list',
  ]);
});

test('others hear that a newcomer is away, of a new key, and only once that a guest has gone', async () => {
  const { server } = await withIrc([], { guests: 'trusted' });
  const [a, b] = [await server.ircGuest('a', MODERN), await server.ircGuest('b', MODERN)];
  await a.ask('JOIN #c');
  await b.ask('AWAY :out', 'JOIN #c');
  expect(await a.says('MODE #c +k key', 'MODE #c -k key')).toEqual(
    expect.arrayContaining(['b: JOIN #c', 'b: AWAY out']),
  );
  expect((await b.says('PART #c')).slice(0, 2)).toEqual(['a: MODE #c +k *', 'a: MODE #c -k *']);
  expect(commandsOf(await a.ask('INVITE b #c'))).toBe('PART 341');
  expect(commandsOf(await b.ask('LEAVE #c'))).toBe('INVITE PART');
  expect(await a.ask()).toEqual([]);
  expect(await b.ask('@label=n NICK c', 'NICK IRC.trivium')).toMatchObject([
    { tags: { label: 'n' }, short: 'b: NICK c' },
    { command: '432' },
  ]);
});
