import { expect, test } from 'vitest';
import { OPERATOR } from '../../../core/index.js';
import { channelsOf, makeChannel, statusOf } from '../cast.js';
import { commandsOf, withIrc } from './cast.js';

const modesOf = async (client, channel) =>
  (await client.says(`MODE ${channel}`)).find((line) => line.startsWith('324'));

test('a key locks on every protocol, those inside stay, and taking it off gives the access back', async () => {
  const { server, cy: web } = await withIrc(['ada', 'bob', 'cy', 'di']);
  const [ada, bob, cy] = await Promise.all(['ada', 'bob', 'cy'].map((name) => server.ircAs(name)));
  await ada.ask('JOIN #k');
  await bob.ask('JOIN #k');
  expect((await ada.says('MODE #k +k sesame')).at(-1)).toBe('ada: MODE #k +k sesame');
  expect(await bob.says('PRIVMSG #k :still in')).toEqual(['ada: MODE #k +k *']);
  expect(await modesOf(bob, '#k')).toBe('324 #k +ntk *');
  expect(commandsOf(await cy.ask('JOIN #k', 'JOIN #k wrong', 'HISTORY #k'))).toBe('475 475 403');
  expect(await statusOf(web, 'POST', '/api/channels/k/join', {})).toBe(403);
  await web.must('POST', '/api/channels/k/join', { password: 'sesame' });

  await server.restart();
  const [host, late] = [await server.ircAs('ada'), await server.ircAs('di')];
  expect(await host.says('MODE #k -k *', 'MODE #k -k *')).toEqual(['ada: MODE #k -k *']);
  expect(server.core.directory.findRoom('k')).toMatchObject({ access: 'members', optional: true });
  expect(await late.says('JOIN #k')).toContain('353 = #k @ada bob cy di');
});

test('those whom a lock kept go by their role again after it', async () => {
  const { server, admin, bob } = await withIrc(['bob']);
  await makeChannel(admin, 'team', 'members');
  const host = await server.ircAs('admin');
  await host.ask('MODE #team +ok bob sesame');
  await server.addUser('new');
  const newcomer = await server.pilcrowAs('new');
  expect([await channelsOf(bob), await channelsOf(newcomer)]).toEqual([['lobby', 'team'], ['lobby']]);
  expect(await statusOf(newcomer, 'POST', '/api/channels/team/join', { password: 'bob' })).toBe(403);
  await host.ask('MODE #team -k *');
  await server.core.moderation.setRole(OPERATOR, 'bob', 'guest');
  expect([await channelsOf(bob), await channelsOf(newcomer)]).toEqual([['lobby'], ['lobby', 'team']]);
});

test('a lock keeps no guest in a room of members', async () => {
  const { server, admin, bob, gus } = await withIrc(['bob', 'gus']);
  await server.core.setGuestPolicy('trusted');
  await makeChannel(admin, 'team', 'members');
  const host = await server.ircAs('admin');
  await host.ask('MODE #team +k sesame');
  await server.core.setGuestPolicy('limited');
  await server.core.moderation.setRole(OPERATOR, 'bob', 'guest');
  expect(await channelsOf(bob)).toEqual(['lobby']);
  await host.ask('MODE #team -k *');
  expect([await channelsOf(bob), await channelsOf(gus)]).toEqual([['lobby'], ['lobby']]);
});

test('a room that is private in its own right stays so without its key, and says so', async () => {
  const ada = await (await withIrc(['ada'])).server.ircAs('ada');
  await ada.ask('JOIN #den key');
  expect(await modesOf(ada, '#den')).toBe('324 #den +sntk *');
  expect(await ada.says('MODE #den -k *', `MODE #den +k ${'x'.repeat(101)}`)).toEqual([
    ...['ada: MODE #den -k *', 'ada: MODE #den +i', expect.stringMatching(/^NOTICE #den .*stays invite-only/)],
    '525 #den Key is not well-formed',
  ]);
});

test('a password from the web shows as a key only where it locks, and modes follow every change', async () => {
  const { server, admin, gus } = await withIrc(['bob', 'gus']);
  await makeChannel(admin, 'team', 'members');
  const [bob, host] = [await server.ircAs('bob'), await server.ircAs('admin')];
  const change = (settings) => admin.must('PATCH', '/api/channels/team', settings);
  await change({ password: 'sesame' });
  expect([await bob.says(), await modesOf(bob, '#team')]).toEqual([[], '324 #team +nt']);
  await gus.must('POST', '/api/channels/team/join', { password: 'sesame' });

  await host.ask('MODE #team +k other');
  await bob.ask();
  expect((await change({ password: null })).access).toBe('private');
  expect(await bob.says()).toEqual(['-k *', '+i', '+s'].map((mode) => `admin: MODE #team ${mode}`));
  await change({ access: 'members' });
  expect(await bob.says()).toEqual(['admin: MODE #team -i', 'admin: MODE #team -s']);
  await server.core.moderation.setRole(OPERATOR, 'bob', 'admin');
  await server.core.moderation.setRole(OPERATOR, 'bob', 'member');
  expect(await bob.says()).toEqual(
    ['#lobby +o', '#team +o', '#lobby -o', '#team -o'].map((mode) => `MODE ${mode} bob`),
  );
});

test('locking a room that has no host gives it to nobody, for then or for later', async () => {
  const { server, gus } = await withIrc(['gus', 'bob']);
  await server.core.moderation.setRole(OPERATOR, 'bob', 'admin');
  await server.core.moderation.setRole(OPERATOR, 'admin', 'guest');
  const bob = await server.ircAs('bob');
  expect(await bob.says('MODE #lobby +k sesame', 'MODE #lobby -k *')).toEqual([
    'bob: MODE #lobby +k sesame',
    'bob: MODE #lobby -k *',
  ]);
  expect(server.core.directory.findRoom('lobby').host).toBeUndefined();
  expect(await statusOf(gus, 'PATCH', '/api/channels/lobby', { archived: true })).toBe(403);
});

test('a locked room passes to someone who can unlock it', async () => {
  const { server, admin } = await withIrc(['gus', 'ada', 'bob']);
  const ada = await server.ircAs('ada');
  await ada.ask('JOIN #k', 'INVITE gus #k', 'INVITE bob #k', 'MODE #k +k sesame', 'LEAVE #k');
  await (await server.ircAs('bob')).ask('MODE #k -k *');
  await admin.must('POST', '/api/channels/k/join', {});
  expect(await channelsOf(admin)).toContain('k');
});
