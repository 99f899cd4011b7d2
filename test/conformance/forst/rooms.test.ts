import { expect, test } from 'vitest';
import { errorOf, makeChannel, serverWith } from '../cast.js';

const room = 'lobby';
const EVENT_ID = expect.stringMatching(/^e[0-9A-F]{16}$/);
const namesOf = (users) => users.map(({ pingName }) => pingName).sort();

test('every room command but enter and exit answers not-present until the room is entered', async () => {
  const ann = await (await serverWith(['ann'])).forstAs('ann', room);
  const { id: messageId } = await ann.send(room, 'x');
  expect(await ann.must('exit', { room })).toEqual({});
  const names = [
    'local-display-name',
    'send',
    'edit',
    'delete',
    'get-users',
    'get-message',
    'get-threads',
    'get-events',
  ];
  for (const each of [room, 'nowhere']) {
    for (const name of names)
      expect(await errorOf(ann, name, { room: each, content: 'y', messageId })).toBe('not-present');
    expect(await ann.must('exit', { room: each })).toEqual({});
  }
});

test('a user is present while any connection is, and never sees their own enter or exit', async () => {
  const server = await serverWith(['ann']);
  const admin = await server.forstAs('admin', room);
  const [one, two] = [await server.forstAs('ann'), await server.forstAs('ann')];
  const ann = { id: one.identity.id, displayName: 'ann', pingName: 'ann', account: true };
  const present = [{ id: admin.identity.id, displayName: 'admin', pingName: 'admin', account: true, admin: true }, ann];
  for (const client of [one, one, two]) {
    expect(await client.must('enter', { room: 'LOBBY' })).toEqual({ room, cursor: EVENT_ID, present });
  }
  await one.must('exit', { room });
  expect(await admin.settled()).toEqual([{ name: 'enter', id: EVENT_ID, room, user: ann }]);
  expect(await admin.must('get-users', { room })).toEqual({ users: present });

  await two.must('exit', { room });
  expect(await admin.settled()).toEqual([{ name: 'exit', id: EVENT_ID, room, user: ann }]);
  expect(namesOf((await admin.must('get-users', { room })).users)).toEqual(['admin']);
  await admin.send(room, 'unheard');
  expect([await one.settled(), await two.settled()]).toEqual([[], []]);
});

test('enter with after brings the events since, after the reply, and then live ones', async () => {
  const server = await serverWith(['ann'], { maxPageMessages: 2 });
  const ann = await server.forstAs('ann');
  const { cursor } = await ann.must('enter', { room });
  await ann.must('exit', { room });
  for (const body of 'abcde') await server.admin.send(room, body);
  const [reply] = await Promise.all([ann.must('enter', { room, after: cursor }), server.admin.send(room, 'f')]);
  expect(reply.cursor).toBe(cursor);
  await server.admin.send(room, 'g');
  await ann.next('send', ({ message }) => message.content === 'g');
  expect(ann.packets.all.slice(3).map(({ name, data }) => data.message?.content ?? name)).toEqual([
    'enter',
    ...'abcdefg',
  ]);
});

test('a cursor ahead of the log is stale, and leaves the room unentered', async () => {
  const ann = await (await serverWith(['ann'])).forstAs('ann');
  expect(await errorOf(ann, 'enter', { room, after: 'eFFFFFFFFFFFFFFFF' })).toBe('stale-cursor');
  expect(await errorOf(ann, 'get-users', { room })).toBe('not-present');
});

test("a room's password adds a guest for good, but not someone who was removed", async () => {
  const server = await serverWith(['gus']);
  await makeChannel(server.admin, 'den', 'private');
  await server.admin.must('PATCH', '/api/channels/den', { password: 'sesame' });
  const [gus, key] = [await server.forstAs('gus'), { room: 'den', password: 'sesame' }];
  expect(await errorOf(gus, 'enter', { room: 'den' })).toBe('password');
  expect(await errorOf(gus, 'enter', { ...key, password: 'wrong' })).toBe('password');
  await gus.must('enter', key);
  await server.forstAs('gus', 'den');
  await gus.must('enter', { room, password: 'needless' });

  await server.admin.must('DELETE', '/api/channels/den/people/gus');
  expect(await gus.settled()).toEqual([{ name: 'removed', room: 'den', reason: 'removed' }]);
  expect(await errorOf(gus, 'send', { room: 'den', content: 'x' })).toBe('not-present');
  expect(await errorOf(gus, 'enter', key)).toBe('password');
});

test('removed says why a room was lost, and enter rejoins one that was left', async () => {
  const server = await serverWith(['ann']);
  for (const name of ['left', 'access', 'deleted']) await makeChannel(server.admin, name);
  const ann = await server.forstAs('ann', 'left', 'access', 'deleted');
  await (await server.tomsgAs('ann')).must('leave_room left');
  await server.admin.must('PATCH', '/api/channels/access', { access: 'private' });
  await server.admin.must('DELETE', '/api/channels/deleted');
  expect(await ann.settled()).toEqual(
    ['left', 'access', 'deleted'].map((each) => ({ name: 'removed', room: each, reason: each })),
  );
  expect(namesOf((await ann.must('enter', { room: 'left' })).present)).toEqual(['ann']);
  for (const each of ['access', 'deleted']) expect(await errorOf(ann, 'enter', { room: each })).toBe('bad-room');
});

test('create-room, get-rooms and invite, by name or by id', async () => {
  const server = await serverWith(['ann', 'gus']);
  const [ann, gus, guest] = [await server.forstAs('ann'), await server.forstAs('gus'), await server.forstAsGuest()];
  const tea = { room: 'Tea_Room', name: 'Tea Room', access: 'members' };
  expect(await ann.must('create-room', { name: 'Tea Room' })).toEqual(tea);
  expect(await gus.must('create-room', { name: 'mine' })).toMatchObject({ access: 'private' });
  for (const name of ['tea_room', '']) expect(await errorOf(ann, 'create-room', { name })).toBe('bad-name');
  expect(await errorOf(gus, 'create-room', { name: 'x', access: 'open' })).toBe('insufficient-permissions');

  const invite = (user) => ({ room: tea.room, user });
  expect(await errorOf(gus, 'invite', invite('gus'))).toBe('bad-room');
  expect(await ann.must('invite', invite('gus'))).toMatchObject({ user: { id: gus.identity.id } });
  expect(await errorOf(ann, 'invite', invite('gus'))).toBe('bad-request');
  expect(await errorOf(ann, 'invite', invite('nobody'))).toBe('bad-name');
  expect(await errorOf(gus, 'invite', invite(guest.identity.id))).toBe('insufficient-permissions');
  await ann.must('invite', invite(guest.identity.id));
  expect(await guest.must('get-rooms')).toEqual({ rooms: [{ room, name: room, access: 'open' }, tea] });
  expect((await ann.must('enter', { room: tea.room })).present).toMatchObject([{ pingName: 'ann', host: true }]);
});

test('a local display name is set and cleared per room, and only a change causes an event', async () => {
  const server = await serverWith(['ann']);
  await makeChannel(server.admin, 'tea');
  const [ann, admin] = [await server.forstAs('ann', room, 'tea'), await server.forstAs('admin', room, 'tea')];
  const setTo = async (localDisplayName) => (await ann.must('local-display-name', { room, localDisplayName })).user;
  const named = await setTo('Annie');
  expect(named).toMatchObject({ displayName: 'ann', localDisplayName: 'Annie' });
  await setTo('Annie');
  const { users } = await admin.must('get-users', { room: 'tea' });
  expect(users.map(({ localDisplayName }) => localDisplayName)).toEqual([undefined, undefined]);
  const cleared = await setTo(undefined);
  expect(cleared).not.toHaveProperty('localDisplayName');
  expect(await admin.settled()).toEqual([named, cleared].map((user) => ({ name: 'user', id: EVENT_ID, room, user })));
  expect(await errorOf(ann, 'local-display-name', { room, localDisplayName: ' x' })).toBe('bad-name');
});

test('an enter that is refused for its cursor does not rejoin the room', async () => {
  const server = await serverWith([]);
  const forst = await server.forstAs('admin');
  await server.admin.must('POST', '/api/channels/lobby/leave', {});
  expect(await errorOf(forst, 'enter', { room: 'lobby', after: 'e0000000FFFFFFFFF' })).toBe('stale-cursor');
  expect(await forst.must('get-rooms')).toEqual({ rooms: [] });
});
