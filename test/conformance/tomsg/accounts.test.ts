import { expect, test } from 'vitest';
import { PASSWORD } from '../../support/server.js';
import { Tomsg } from '../../support/tomsg.js';
import { serverWith } from '../cast.js';

test('register makes a guest, does not log in, and keeps the spaces of the password', async () => {
  const server = await serverWith([]);
  const client = await Tomsg.connect(server, 1);
  expect(await client.ask('register ann two  words ')).toBe('ok');
  expect(await client.ask('list_rooms')).toBe('error Not logged in');
  expect(await client.ask('login ann two  words')).toMatch(/^error Wrong/);
  expect(await client.ask('login ANN two  words ')).toBe('ok');
  expect((await server.admin.boot('?extended=true')).users.at(-1)).toMatchObject({ name: 'ann', role: 'guest' });
});

test('register refuses a name that is taken, bad or reserved, and an empty password', async () => {
  const client = await Tomsg.connect(await serverWith(['Ann Lee']));
  expect(await client.ask('register ann_lee pw')).toMatch(/^error .*taken/);
  expect(await client.ask(`register ${'x'.repeat(64)} pw`)).toMatch(/^error .*63/);
  expect(await client.ask('register guest-me pw')).toMatch(/^error .*anonymous/);
  expect(await client.ask('register bob ')).toMatch(/^error .*password/);
});

test('login says the same of an unknown name and a wrong password, and refuses a banned account', async () => {
  const server = await serverWith(['ann']);
  const client = await Tomsg.connect(server);
  const refusal = await client.ask('login ann wrong');
  expect(refusal).toMatch(/^error /);
  expect(await client.ask('login nobody wrong')).toBe(refusal);
  await server.admin.must('PUT', '/api/users/ann/ban', {});
  expect(await client.ask(`login ann ${PASSWORD}`)).toMatch(/^error .*banned/);
});

test('login brings no burst of pushes, and replaces an earlier login only if it succeeds', async () => {
  const server = await serverWith(['ann', 'bob']);
  const admin = await server.tomsgAs('admin');
  await admin.send('lobby', 'earlier');
  const client = await server.tomsgAs('ann');
  expect(await client.settled()).toEqual([]);
  await client.ask('login bob wrong');
  expect(await client.ask('is_online ann')).toBe('number 1');
  await client.logIn('bob', PASSWORD);
  await admin.pushes.next((push) => push === 'online 0 ann');
  await client.send('lobby', 'who am I');
  expect((await admin.nextMessage()).user).toBe('bob');
});

test('logout keeps the connection, stops the pushes, and leaves only the open commands', async () => {
  const server = await serverWith(['ann']);
  const client = await server.tomsgAs('ann');
  expect(await client.ask('logout')).toBe('ok');
  expect(await client.ask('logout')).toBe('ok');
  await server.admin.send('lobby', 'unheard');
  expect(await client.settled()).toEqual([]);
  const commands = [
    ...['change_password x', 'list_rooms', 'list_members lobby', 'create_room', 'invite lobby ann', 'leave_room lobby'],
    ...['send lobby -1 x', 'sendat k lobby -1 1 x', 'history lobby 1', 'history_before lobby 1 9', 'get_message 1'],
    ...['is_online ann', 'user_active 1', 'firebase_token t', 'delete_firebase_token t'],
  ];
  for (const command of commands) expect(await client.ask(command), command).toBe('error Not logged in');
});

test('change_password keeps this session, and ends the others on every protocol', async () => {
  const server = await serverWith(['ann']);
  const [ann, other] = [await server.tomsgAs('ann', 2), await server.tomsgAs('ann')];
  const [web, forst] = [await server.pilcrowAs('ann'), await server.forstAs('ann')];
  const stream = await web.stream();
  expect(await ann.ask('change_password ')).toMatch(/^error .*password/);
  expect(await ann.ask('change_password a new one')).toBe('ok');

  await Promise.all([other.closed, stream.closed]);
  expect(await forst.next('goodbye')).toMatchObject({ reason: 'logout' });
  expect((await web.request('GET', '/api/boot')).status).toBe(401);
  expect(await ann.ask('list_rooms')).toBe('list 1 lobby');
  expect(await ann.ask(`login ann ${PASSWORD}`)).toMatch(/^error /);
  await web.logIn('ann', 'a new one');
});

test('is_online counts sessions on all protocols', async () => {
  const server = await serverWith(['ann', 'Bob B']);
  const ann = await server.tomsgAs('ann', 1);
  expect(await ann.ask('is_online Bob_B')).toBe('number 0');
  await Promise.all([server.tomsgAs('Bob B'), server.forstAs('Bob B'), (await server.pilcrowAs('Bob B')).stream()]);
  expect(await ann.ask('is_online bob_b')).toBe('number 3');
  expect(await ann.ask('is_online nobody')).toMatch(/^error .*no such user/);
});

test('a session is active after user_active, send or invite, and idle when it says so or after two minutes', async () => {
  const server = await serverWith(['ann']);
  const ann = await server.tomsgAs('ann');
  const [, room] = (await ann.must('create_room')).split(' ');
  const status = async () => (await server.admin.must('GET', '/api/channels/lobby/people')).people.at(-1).status;
  for (const action of ['user_active 1', 'send lobby -1 x', `invite ${room} admin`]) {
    expect(await ann.ask('user_active 0')).toBe('ok');
    expect(await status()).toBe('idle');
    await ann.must(action);
    expect(await status(), action).toBe('active');
  }
  server.clock.advance(121_000_000);
  await server.core.sessions.sweep();
  expect(await status()).toBe('idle');
  expect(await ann.ask('user_active -5')).toBe('ok');
  expect(await ann.ask('user_active yes')).toMatch(/^error /);
});

test('backdating and mobile notifications are refused with the reason', async () => {
  const ann = await (await serverWith(['ann'])).tomsgAs('ann');
  expect(await ann.ask('sendat key lobby -1 1 long ago')).toMatch(/^error .*no keys/);
  expect(await ann.ask('firebase_token t')).toMatch(/^error .*notifications/);
  expect(await ann.ask('delete_firebase_token t')).toMatch(/^error .*notifications/);
  expect(await ann.ask('history lobby 5')).toBe('history 0');
});
