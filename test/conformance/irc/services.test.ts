import { expect, test } from 'vitest';
import { OPERATOR } from '../../../core/index.js';
import { Irc, MODERN } from '../../support/irc.js';
import { PASSWORD } from '../../support/server.js';
import { textsOf } from '../cast.js';
import { commandsOf, withIrc } from './cast.js';

const SPELLINGS = [
  ...[
    'NickServ',
    'CHANSERV',
    'N1ckServ',
    'NіckSеrv',
    'ＮｉｃｋＳｅｒｖ',
    'NíckServ',
    'Nick Serv',
    'NickServ_',
    '@MemoServ',
  ],
  ...['NickServ@services.example', 'Q@CServe.quakenet.org', 'NickServ!u@host', '0perServ', 'MernoServ'],
];

test("nobody takes a service's name, in any spelling or by any way in", async () => {
  const { server, ada } = await withIrc(['ada']);
  const { core } = server;
  const caller = { user: core.directory.findUser('ada').id };
  const arrival = { identity: { issuer: 'https://id.example', subject: '1' }, once: 'once' };
  const ways = [
    (name) => core.accounts.register({ name, password: PASSWORD }),
    (name) => server.addUser(name),
    (name) => server.addBot(name),
    (name) => core.hooks.add(OPERATOR, name, 'lobby'),
    (name) => core.singleSignOn.signIn(arrival, { name }),
    (name) => core.accounts.setDisplayName(caller, name),
    (name) => core.memberships.setAlias(caller, 'lobby', name),
    (alias) => core.messages.send(caller, { room: 'lobby', text: 'x', alias }),
  ];
  for (const name of SPELLINGS)
    for (const way of ways) await expect(way(name), name).rejects.toMatchObject({ code: 'bad-name' });
  for (const name of ['Nick', 'NickServer', 'observ', 'Q', 'x@home']) await server.addUser(name);

  const { id } = await ada.must('POST', '/api/invite', {});
  const accepted = await ada.request('POST', `/api/invite/${id}`, { name: 'nickserv', password: PASSWORD });
  expect(JSON.stringify(accepted.body)).toContain('reserved');
  expect(commandsOf(await (await Irc.connect(server)).ask('USER u 0 * u', 'NICK NickServ'))).toBe('432');
  expect(commandsOf(await (await server.ircGuest('bee')).ask('NICK chanserv'))).toBe('432');

  const { token } = await core.hooks.add(OPERATOR, 'ci', 'lobby');
  await fetch(`${server.url}/hooks/${token}`, { method: 'POST', body: '{"text":"hi","username":"NickServ"}' });
  expect((await ada.must('GET', '/api/channels/lobby/messages')).messages).toMatchObject([
    { alias: 'NickServ (webhook)' },
  ]);
});

test('what is sent to a service goes nowhere, even if an older account has its name', async () => {
  const { server, admin } = await withIrc(['bo']);
  // As a version without the rule would have stored it.
  const user = await server.addUser('older');
  await server.core.accounts.ledger.submit((batch) =>
    batch.save('user', { ...user, name: 'NickServ', handle: 'NickServ' }),
  );
  const [old, bo, guest] = [
    await server.ircAs('NickServ'),
    await server.ircAs('bo', MODERN),
    await server.ircGuest('bee'),
  ];
  expect(old.nick).toMatch(/^NickServ\|\w+$/);
  await Promise.all([old.ask(), bo.ask()]);

  const head = server.core.head;
  const targets = ['NickServ', 'nickserv@services.example', 'ChanServ,#lobby', '#lobby,NickServ'];
  const lines = [
    ...targets.map((target) => `PRIVMSG ${target} :IDENTIFY secret`),
    'NS IDENTIFY secret',
    'NICKSERV secret',
  ];
  const batch = ['BATCH +b draft/multiline NickServ', '@batch=b PRIVMSG NickServ :secret', 'BATCH -b'];
  const answers = await bo.says(...lines, ...batch, 'NOTICE NickServ :secret', '@+typing=active TAGMSG NickServ');
  expect(answers).toEqual(
    Array(7).fill(expect.stringMatching(/^NOTICE bo This server has no services.*signed in already/)),
  );
  expect(await guest.says(lines[0])).toEqual([expect.stringMatching(/To sign in, connect with SASL/)]);
  expect(commandsOf(await bo.ask('WHOIS NickServ'))).toBe('401 318');
  expect([server.core.head, await old.says()]).toEqual([head, []]);
  expect(JSON.stringify([answers, server.logs])).not.toContain('secret');

  await (await server.tomsgAs('NickServ')).send('lobby', 'still here');
  expect(await textsOf(admin, '/channels/lobby/messages')).toEqual(['still here']);
});
