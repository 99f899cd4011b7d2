import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:tls';
import { expect, test } from 'vitest';
import { selfSigned } from '../../support/certificates.js';
import { Irc } from '../../support/irc.js';
import { PASSWORD } from '../../support/server.js';
import { textsOf } from '../cast.js';
import { commandsOf, withIrc } from './cast.js';

const plain = (text) => Buffer.from(text).toString('base64');

/** All that is said until the server hangs up. */
async function lastWords(server, ...lines) {
  const client = await Irc.connect(server);
  client.send(...lines);
  await client.closed;
  return client.lines.all.map(({ short }) => short);
}

test('SASL signs in under the handle, whatever the nick, and joins the rooms with no history', async () => {
  const { server, admin } = await withIrc([]);
  await server.addUser('Ada L');
  await admin.send('lobby', 'earlier');
  const ada = await server.ircAs('Ada L', ['draft/read-marker', 'draft/chathistory']);
  expect(ada.nick).toBe('Ada_L');
  expect(commandsOf(ada.welcome)).toBe(
    'CAP AUTHENTICATE 900 903 001 002 003 004 005 005 251 255 265 266 375 372 372 372 376 JOIN MARKREAD 353 366',
  );
  expect(await ada.says('NICK Ada_L', 'NICK other', 'USER a b c d', 'PASS x', 'AUTHENTICATE PLAIN')).toEqual([
    '447 Your nick is your handle',
    ...Array(2).fill('462 You may not reregister'),
    '907 You have already authenticated using SASL',
  ]);
});

test.each([
  ['ada', `PASS :${PASSWORD}`],
  ['other', `PASS :ada:${PASSWORD}`],
  ['admin', `PASS ADA:${PASSWORD}`],
])('the nick %s with %s signs in', async (nick, pass) => {
  const { server } = await withIrc(['ada']);
  const [welcome] = await (await Irc.connect(server)).ask(pass, `NICK ${nick}`, 'USER u 0 * u');
  expect([welcome.command, welcome.params[0]]).toEqual(['001', 'ada']);
});

test("a password that starts with another's name and a colon works too, and so does a long one in pieces", async () => {
  const { server, ada } = await withIrc(['ada']);
  const password = `admin:${'x'.repeat(289)}`;
  await ada.must('POST', '/api/password', { password: PASSWORD, to: password });
  expect((await (await Irc.connect(server)).ask(`PASS ${password}`, 'NICK ada', 'USER u 0 * u'))[0].command).toBe(
    '001',
  );
  const answer = plain(`\0ada\0${password}`);
  expect(answer).toHaveLength(400);
  const lines = await (
    await Irc.connect(server)
  ).ask('CAP REQ sasl', 'AUTHENTICATE PLAIN', `AUTHENTICATE ${answer}`, 'AUTHENTICATE +');
  expect(commandsOf(lines)).toBe('CAP AUTHENTICATE 900 903');
});

test('wrong credentials never make a guest, and a ban holds', async () => {
  const { server, admin } = await withIrc(['ada']);
  const rest = ['NICK free', 'USER u 0 * u', 'CAP END'];
  const refusal = ['464 Wrong name or password', 'ERROR Wrong name or password'];
  expect(await lastWords(server, 'PASS wrong', ...rest)).toEqual(refusal);
  for (const answer of ['\0ada\0wrong', `admin\0ada\0${PASSWORD}`, 'nonsense']) {
    const said = await lastWords(
      server,
      'CAP REQ sasl',
      'AUTHENTICATE PLAIN',
      `AUTHENTICATE ${plain(answer)}`,
      ...rest,
    );
    expect(said.slice(2)).toEqual([expect.stringMatching(/^904/), ...refusal]);
  }
  expect((await admin.must('GET', '/api/users')).total).toBe(2);
  const ada = await server.ircAs('ada');
  await admin.must('PUT', '/api/users/ada/ban', {});
  expect((await ada.next('ERROR')).text).toBe('You are banned');
  expect((await lastWords(server, `PASS :ada:${PASSWORD}`, ...rest))[0]).toMatch(/^465/);
  expect((await lastWords(await server.restart({ guests: 'off' }), ...rest))[0]).toMatch(/^464 .*no guests/);
});

test('capabilities are negotiated whole or not at all', async () => {
  const client = await Irc.connect((await withIrc([])).server);
  const [old, offered] = await client.ask('CAP LS', 'CAP LS 302');
  expect([old.text.includes('='), offered.text]).toEqual([
    false,
    expect.stringMatching(/multiline=max-bytes=65536,max-lines=4096 .*sasl=PLAIN/),
  ]);
  expect(
    await client.says(
      'CAP REQ :batch nothing',
      'CAP REQ :batch sasl',
      'CAP REQ -batch',
      'CAP LIST',
      'CAP WHAT',
      'JOIN :',
      'AUTHENTICATE OTHER',
      'AUTHENTICATE PLAIN',
      `AUTHENTICATE ${'A'.repeat(401)}`,
      'AUTHENTICATE *',
    ),
  ).toEqual([
    ...[
      'CAP * NAK batch nothing',
      'CAP * ACK batch sasl',
      'CAP * ACK -batch',
      'CAP * LIST sasl cap-notify',
      '410 WHAT Invalid CAP command',
    ],
    ...['451 You have not registered', '908 PLAIN are available SASL mechanisms', '904 SASL authentication failed'],
    ...['AUTHENTICATE +', '905 SASL message too long', '906 SASL authentication aborted'],
  ]);
});

test("a guest's nick is nobody's handle and nobody else's nick, and its next holder inherits nothing", async () => {
  const { server, admin } = await withIrc(['ada']);
  const [ada, first, second] = [await server.ircAs('ada'), await server.ircGuest('bee'), await Irc.connect(server)];
  const tries = ['ADA', 'аda', 'BEE', 'bеe', 'guest-x', '#x', 'a,b', ':'];
  expect(commandsOf(await second.ask('USER u 0 * u', ...tries.map((nick) => `NICK ${nick}`)))).toBe(
    '433 433 433 433 432 432 432 431',
  );
  await first.ask('PRIVMSG #lobby :hello', 'JOIN #den', 'PRIVMSG ada :psst');
  expect(await first.says('NICK ada', 'NICK wasp')).toEqual(['433 ada Nickname is already in use', 'bee: NICK wasp']);
  first.send('QUIT :bye');
  await first.closed;
  await ada.next('QUIT');
  expect(
    ada.lines.all
      .slice(-6)
      .map(({ short }) => short)
      .filter((line) => /^(bee|wasp):/.test(line)),
  ).toEqual([
    ...[
      'bee: JOIN #lobby',
      'bee: PRIVMSG #lobby hello',
      'bee: PRIVMSG ada psst',
      'bee: NICK wasp',
      'wasp: QUIT Quit: bye',
    ],
  ]);
  expect((await (await server.tomsgAs('ada')).history('history lobby 1'))[0]).toMatch(/ guest-\w+ /);

  await second.ask('NICK wasp');
  expect(await second.says('JOIN #den', 'HISTORY ada')).toEqual([
    '473 #den Cannot join channel (+i)',
    'NOTICE wasp You have no messages with ada',
  ]);
  await server.addUser('wasp');
  expect((await second.next('NICK')).short).toMatch(/^wasp: NICK guest-/);
  expect(await textsOf(admin, '/channels/lobby/messages')).toEqual(['hello']);
});

test('bad lines get their error, and the connection goes on', async () => {
  const ada = await (await withIrc(['ada'])).server.ircAs('ada');
  ada.socket.write(Buffer.from('PRIVMSG #lobby :caf\xe9\r\n\r\nPRIVMSG #lobby :a\0b\n', 'latin1'));
  const long = [`PRIVMSG #lobby :${'x'.repeat(495)}`, `@a=${'x'.repeat(4093)} PING x`, 'x'.repeat(100_000)];
  expect(
    await ada.says(
      ...long,
      'frob x',
      'JOIN',
      'PRIVMSG',
      'PRIVMSG #lobby',
      'PING',
      `@a=${'x'.repeat(4092)} :me  ping   :a b`,
    ),
  ).toEqual([
    expect.stringMatching(/^FAIL PRIVMSG INVALID_UTF8 /),
    '400 PRIVMSG The line holds a NUL byte',
    ...Array(3).fill('417 Input line was too long'),
    ...[
      '421 FROB Unknown command',
      '461 JOIN Not enough parameters',
      '411 No recipient given (PRIVMSG)',
      '412 No text to send',
    ],
    ...['409 No origin specified', 'PONG irc.trivium a b'],
  ]);
});

test('a client that does not register, or answers no ping, is closed', async () => {
  const { server } = await withIrc([], { ircSignInTime: '1s', ircPingInterval: '100ms' });
  const [silent, mute] = await Promise.all([lastWords(server, 'NICK a'), lastWords(server, 'NICK b', 'USER u 0 * u')]);
  expect([silent, mute.slice(-2)]).toEqual([
    ['ERROR Over the limit of 1 seconds to register'],
    ['PING irc.trivium', 'ERROR Ping timeout'],
  ]);
});

test('it is served with TLS, and says goodbye at a stop', async () => {
  const { cert, key } = selfSigned();
  const { server } = await withIrc([]);
  await server.restart({ tlsCert: cert, tlsKey: key, ircTlsPort: 0 });
  const socket = connect({ ...server.ircTls, ca: readFileSync(cert) });
  await once(socket, 'secureConnect');
  const admin = await new Irc(socket).signIn('admin', PASSWORD);
  await server.stop();
  expect((await admin.next('ERROR')).text).toBe('The server is stopping');
});
