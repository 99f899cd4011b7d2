import { expect, test } from 'vitest';
import { makeChannel, serverWith } from '../cast.js';

/** Sessions as `[name, version]`, with the pushes of their arrival taken. */
async function logIn(server, ...sessions) {
  const clients = await Promise.all(sessions.map((session) => server.tomsgAs(...session)));
  await pushesOf(...clients);
  return clients;
}

const pushesOf = (...clients) => Promise.all(clients.map((client) => client.settled()));
const createRoom = async (client) => (await client.must('create_room')).split(' ')[1];

test('list_rooms and list_members give handles, and an empty list has no trailing space', async () => {
  const server = await serverWith(['Zoë Q', 'gus']);
  await makeChannel(server.admin, 'Tea Room', 'members');
  const [zoe, gus] = await logIn(server, ['Zoë Q', 1], ['gus']);
  expect(await zoe.ask('list_rooms')).toBe('list 2 lobby Tea_Room');
  expect(await zoe.ask('list_members tea_room')).toBe('list 2 admin Zoë_Q');
  expect(await gus.ask('list_members lobby')).toBe('list 3 admin Zoë_Q gus');
  await gus.must('leave_room lobby');
  expect(await gus.ask('list_rooms')).toBe('list 0');
});

test("create_room makes a private room, and invites the creator's other sessions in every version", async () => {
  const server = await serverWith(['ann', 'bob']);
  const [ann, ...others] = await logIn(server, ['ann', 1], ['ann', 1], ['ann', 4], ['bob']);
  const answer = await ann.ask('create_room');
  expect(answer).toMatch(/^name [!-~]+$/);
  const room = answer.slice(5);
  expect(await pushesOf(ann, ...others)).toEqual([[], [`invite ${room} ann`], [`invite ${room} ann`], []]);
  expect(await ann.ask(`list_members ${room}`)).toBe('list 1 ann');
  expect(await createRoom(ann)).not.toBe(room);
});

test("someone else's room answers every command as one that does not exist", async () => {
  const [ann, admin] = await logIn(await serverWith(['ann']), ['ann'], ['admin']);
  const room = await createRoom(ann);
  const id = await ann.send(room, 'secret');
  const commands = ['list_members %', 'invite % admin', 'leave_room %', 'send % -1 x', 'history % 1'];
  for (const command of [...commands, 'history_before % 1 99']) {
    expect(await admin.ask(command.replace('%', 'nowhere'))).toBe('error There is no such room');
    expect(await admin.ask(command.replace('%', room))).toBe('error There is no such room');
  }
  expect(await admin.ask(`get_message ${id}`)).toBe('error There is no such message');
  expect(await admin.ask('get_message 99999')).toBe('error There is no such message');
  expect(await admin.settled()).toEqual([]);
});

test('invite adds at once: the added get invite, and all others but the inviting session get join', async () => {
  const server = await serverWith(['ann', 'bob', 'gus']);
  const clients = await logIn(server, ['ann'], ['ann', 1], ['bob'], ['gus', 1], ['gus']);
  const [ann, , bob] = clients;
  const room = await createRoom(bob);
  await bob.must(`invite ${room} ann`);
  await pushesOf(...clients);
  expect(await ann.ask(`invite ${room} GUS`)).toBe('ok');
  const [join, invite] = [`join ${room} gus`, `invite ${room} ann`];
  expect(await pushesOf(...clients)).toEqual([[], [join], [join], [invite], [invite]]);

  expect(await ann.ask(`invite ${room} gus`)).toMatch(/^error .*already/);
  expect(await ann.ask(`invite ${room} nobody`)).toMatch(/^error .*no such user/);
  expect((await pushesOf(...clients)).flat()).toEqual([]);
});

test('leave_room tells version 3 and up; inviting oneself rejoins, but not a private room', async () => {
  const clients = await logIn(
    await serverWith(['ann', 'bob']),
    ['ann', 3],
    ['ann'],
    ['ann', 2],
    ['bob', 3],
    ['bob', 2],
  );
  const [ann] = clients;
  expect(await ann.ask('leave_room LOBBY')).toBe('name lobby');
  expect(await pushesOf(...clients)).toEqual([[], ['leave lobby ann'], [], ['leave lobby ann'], []]);
  expect(await ann.ask('leave_room lobby')).toMatch(/^error /);

  expect(await ann.ask('invite lobby ann')).toBe('ok');
  const [invite, join] = [['invite lobby ann'], ['join lobby ann']];
  expect(await pushesOf(...clients)).toEqual([invite, invite, invite, join, join]);

  const room = await createRoom(ann);
  await ann.must(`leave_room ${room}`);
  expect(await ann.ask(`invite ${room} ann`)).toMatch(/^error /);
});

test('a room gained by role brings invite and join, and a removal or deletion brings leave to all', async () => {
  const server = await serverWith(['ann', 'gus']);
  await makeChannel(server.admin, 'staff', 'members');
  const clients = await logIn(server, ['ann'], ['gus'], ['gus', 3]);
  await server.admin.must('PUT', '/api/users/gus/role', { role: 'member' });
  expect(await pushesOf(...clients)).toEqual([['join staff gus'], ['invite staff gus'], ['invite staff gus']]);
  await server.admin.must('DELETE', '/api/channels/staff/people/gus');
  expect(await pushesOf(...clients)).toEqual(Array(3).fill(['leave staff gus']));
  await server.admin.must('DELETE', '/api/channels/staff');
  expect(await pushesOf(...clients)).toEqual([['leave staff ann'], [], []]);
});

test("online goes once to each session that shares a room, and never to the user's own", async () => {
  const server = await serverWith(['ann', 'bob', 'gus']);
  await makeChannel(server.admin, 'staff', 'members');
  const [ann, bob, gus] = await logIn(server, ['ann', 1], ['bob'], ['gus']);
  await gus.must('leave_room lobby');
  await pushesOf(ann, bob, gus);
  const second = await server.tomsgAs('bob');
  expect(await pushesOf(ann, bob, gus)).toEqual([['online 2 bob'], [], []]);
  await second.must('logout');
  await bob.must('logout');
  expect(await pushesOf(ann, gus)).toEqual([['online 1 bob', 'online 0 bob'], []]);
});
