import { join } from 'node:path';
import { expect, test } from 'vitest';
import { trivium } from '../support/command.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';
import { Tomsg } from '../support/tomsg.js';
import { operator } from './operator.js';

const rows = (table) =>
  table
    .trim()
    .split('\n')
    .map((line) => line.split(/ {2,}/));

test('a server can be prepared before it first runs', async () => {
  const storage = await newStorage();
  const { must } = operator(storage);
  await must(['user', 'add', 'Zoë Q', '--role', 'admin'], '\ufeffpass word\r\nnot this line');
  await must(['room', 'add', 'Team room']);
  await must(['room', 'add', 'diary', '--access', 'private', '--owner', 'zoë_q']);
  const token = await must(['bot', 'add', 'clock']);
  expect(token).toMatch(/^[0-9a-f]{64}\n$/);
  expect(rows(await must(['user', 'list']))).toEqual([
    ['NAME', 'ROLE', 'KIND', 'STATE'],
    ['Zoë Q', 'admin', 'person'],
    ['clock', 'member', 'bot'],
  ]);
  expect(rows(await must(['room', 'list'])).slice(1)).toEqual([
    ['lobby', 'open'],
    ['Team room', 'members'],
    ['diary', 'private', 'Zoë Q'],
  ]);

  const server = await TestServer.start(storage);
  const { channels } = await (await new Pilcrow(server).logIn('Zoë Q', 'pass word')).boot();
  expect(channels.map(({ name }) => name)).toEqual(['lobby', 'Team room', 'diary']);
  expect((await server.forstAsBot(token.trim(), 'Team_room')).identity.account.pingName).toBe('clock');
});

test('a command that makes a new database says so', async () => {
  const data = scratchFolder();
  const remarks = async (name) => (await trivium(['room', 'add', name, '--data', data])).stderr;
  expect(await remarks('first')).toContain(`Made a new database in ${data}.`);
  expect(await remarks('second')).toBe('Added the members room second.\n');
});

test('user commands take effect on a running server', async () => {
  const server = await TestServer.setUp();
  const { must } = operator(server.options);
  await server.addUser('gus', 'guest');
  await server.admin.must('POST', '/api/channels', { name: 'staff' });
  const gus = await server.tomsgAs('gus');

  await must(['user', 'promote', 'gus']);
  expect(await gus.pushes.next()).toBe('invite staff gus');
  await must(['user', 'role', 'gus', 'guest']);
  expect(await gus.pushes.next()).toBe('leave staff gus');

  await must(['user', 'password', 'gus'], 'new\n');
  await gus.closed;
  const again = await (await Tomsg.connect(server)).logIn('gus', 'new');
  await must(['user', 'ban', 'gus']);
  await again.closed;
  const door = await Tomsg.connect(server);
  expect(await door.ask('login gus new')).toBe('error This account is banned');
  await must(['user', 'unban', 'gus']);
  expect(await door.ask('login gus new')).toBe('ok');

  const link = new URL(await must(['invite', '--public-url', 'https://chat.example.org']));
  expect(link.origin).toBe('https://chat.example.org');
  expect(await new Pilcrow(server).must('POST', `/api${link.pathname}`, { name: 'ivy', password: 'x' })).toMatchObject({
    name: 'ivy',
  });
});

test('bot and room commands take effect on a running server', async () => {
  const server = await TestServer.setUp();
  const { must, refused } = operator(server.options);
  const token = (await must(['bot', 'add', 'clock'])).trim();
  const [bot, guest, stream] = [
    await server.forstAsBot(token),
    await server.forstAsGuest('lobby'),
    await server.admin.stream(),
  ];

  await must(['room', 'access', 'lobby', 'members']);
  expect(await guest.next('removed')).toMatchObject({ room: 'lobby', reason: 'access' });

  expect(await refused(['bot', 'add', 'clock'])).toMatch(/revoke it first/);
  await must(['bot', 'revoke', 'clock']);
  expect((await bot.next('goodbye')).reason).toBe('revoked');
  await expect(Forst.connect(server, { query: `?token=${token}` })).rejects.toMatchObject({ status: 401 });
  expect(rows(await must(['bot', 'list']))[1]).toEqual(['clock', 'revoked']);
  await server.forstAsBot((await must(['bot', 'add', 'clock'])).trim(), 'lobby');

  await server.admin.must('PATCH', '/api/channels/lobby', { topic: '\x1b[2Jwiped\nout' });
  expect(rows(await must(['room', 'list']))[1]).toEqual(['lobby', 'members', '\ufffd[2Jwiped\ufffdout']);
  const { id, channel } = await server.admin.send('lobby', 'in the way');
  expect(await refused(['room', 'delete', 'lobby'])).toMatch(/still holds messages.*--force/);
  await must(['room', 'delete', 'lobby', '--force']);
  await stream.next({ type: 'channel', event: 'deleted', id: channel });
  expect(stream.events.all.at(-2)).toMatchObject({ type: 'message', event: 'deleted', id });
});

test('a room is made optional, and archived, by command', async () => {
  const server = await TestServer.setUp();
  const { must } = operator(server.options);
  const sent = async () => (await server.admin.request('POST', '/api/channels/chess', { body: 'e4' })).status;
  await must(['room', 'add', 'chess', '--optional']);
  expect(await sent()).toBe(404);
  await must(['room', 'optional', 'chess', 'off']);
  expect(await sent()).toBe(202);
  await must(['room', 'optional', 'chess', 'on']);
  await must(['room', 'archive', 'chess']);
  expect(rows(await must(['room', 'list']))[2]).toEqual(['chess', 'members, optional, archived']);
  expect(await sent()).toBe(403);
  await must(['room', 'unarchive', 'chess']);
  expect(await sent()).toBe(202);
});

test('bad input to any command gets one clear line and a failing exit', { timeout: 300_000 }, async () => {
  const server = await TestServer.setUp();
  await server.stop();
  const { refused } = operator(server.options);
  const cases = [
    [['user', 'add', 'ADMIN'], /name is taken/, 'x'],
    [['user', 'add', 'ann'], /No password on standard input/, ''],
    [['user', 'add', 'ann', '--role', 'king'], /Allowed choices are guest, member, admin/],
    [['user', 'add'], /missing required argument 'name'/],
    [['user', 'promote', 'nobody'], /no such user/],
    [['user', 'role', 'admin', 'king'], /Allowed choices are guest, member, admin/],
    [['user', 'ban', 'admin'], /last admin/],
    [['user', 'unban', 'nobody'], /no such user/],
    [['user', 'password', 'nobody'], /no such user/, 'x'],
    [['user', 'list', 'extra'], /too many arguments/],
    [['bot', 'add', ' padded'], /whitespace/],
    [['bot', 'revoke', 'admin'], /no such bot/],
    [['room', 'add', 'Lobby'], /already a room/],
    [['room', 'add', 'secret', '--access', 'private'], /--owner/],
    [['room', 'access', 'lobby', 'ajar'], /Allowed choices are open, members, private/],
    [['room', 'optional', 'lobby', 'maybe'], /Allowed choices are on, off/],
    [['room', 'delete', 'nowhere'], /no such room/],
    [['invite', '--public-url', 'chat.example.org'], /--public-url .*expected a URL/],
    [['backup', '/no/such/folder/backup.db'], /Cannot back up to .*no such file or directory/],
    [['restore', '/no/such/backup.db'], /Cannot read .*no such file or directory/],
    [['export', '/no/such/folder/export.jsonl'], /Cannot write .*no such file or directory/],
    [['import', '/no/such/export.jsonl'], /Cannot read .*no such file or directory/],
    [['users'], /Unknown command 'users'/],
  ];
  for (const [args, complaint, input] of cases) expect(await refused(args, input), args.join(' ')).toMatch(complaint);
});

test('--data beside a database URL is refused, since either could be meant', async () => {
  const env = { TRIVIUM_DATABASE_URL: 'postgres://127.0.0.1:1/chat' };
  const { code, stderr } = await trivium(['user', 'list', '--data', scratchFolder()], { env });
  expect([code, stderr]).toEqual([1, expect.stringContaining('Give only one')]);
});

test('restore and import each point to the other, when given its file', async () => {
  const { must } = operator((await TestServer.setUp()).options);
  const [backup, exported] = ['backup', 'export'].map((name) => join(scratchFolder(), name));
  await Promise.all([must(['backup', backup]), must(['export', exported])]);
  const { refused } = operator(await newStorage());
  expect(await refused(['import', backup])).toMatch(/this is a backup, for restore/);
  expect(await refused(['restore', exported])).toMatch(/If it is an export, use import/);
});
