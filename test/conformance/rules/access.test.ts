import { expect, test } from 'vitest';
import { Forst } from '../../support/forst.js';
import { Frames, replay } from '../../support/frames.js';
import { Tomsg } from '../../support/tomsg.js';
import { channelsOf, errorOf, makeChannel, onTheWeb, statusOf } from '../cast.js';

const addTo = (channel, client, user) => statusOf(client, 'POST', `/api/channels/${channel}/people`, { user });
const join = (channel, client, password) => statusOf(client, 'POST', `/api/channels/${channel}/join`, { password });

test.each([
  ['a private tomsg room', 'admin', async ({ tomsg }) => (await tomsg.must('create_room')).split(' ')[1]],
  ['a members channel', 'gus', async ({ web }) => (await makeChannel(web, 'staff')).name],
])('%s looks to %s, on every protocol, like one that does not exist', async (_, name, makeRoom) => {
  const { server, ann, [name]: web } = await onTheWeb(['ann', 'gus']);
  const tomsg = await server.tomsgAs('ann');
  const streams = [await Frames.open(web), await Frames.open(web, { query: '&extended=true' })];
  const [onForst, onTomsg] = [await server.forstAs(name, 'lobby'), await server.tomsgAs(name)];
  const room = await makeRoom({ tomsg, web: ann });
  await tomsg.send(room, `secret for @${name}`);
  const [{ id: message, channel }] = (await ann.boot()).messages;

  const seen = JSON.stringify([
    ...[await streams[0].settled(), await streams[1].settled(), await replay(web, 0, '&extended=true')],
    ...[await web.boot(), await web.must('GET', '/api/channels'), await web.must('GET', '/api/search?q=secret')],
    ...[
      await onForst.settled(),
      await onForst.must('get-rooms'),
      await onTomsg.settled(),
      await onTomsg.ask('list_rooms'),
    ],
  ]);
  for (const trace of [room, channel, 'secret']) expect(seen).not.toContain(trace);

  const { error } = await onForst.ask('enter', { room: 'nowhere' });
  expect(error.type).toBe('bad-room');
  for (const more of [{}, { password: 'x' }, { after: 'eFFFFFFFFFFFFFFFF' }]) {
    expect((await onForst.ask('enter', { room, ...more })).error).toEqual(error);
  }
  expect(await onTomsg.ask(`history ${room} 1`)).toBe(await onTomsg.ask('history nowhere 1'));

  const calls = [
    ...['POST', 'PATCH', 'DELETE'].map((method) => `${method} /channels/:channel`),
    ...['messages', 'people', 'read'].map((part) => `GET /channels/:channel/${part}`),
    ...['people', 'join', 'leave'].map((part) => `POST /channels/:channel/${part}`),
    ...['PUT /channels/:channel/read', 'DELETE /channels/:channel/people/ann', 'GET /search?q=x&channel=:channel'],
    ...[
      'GET /messages/:message',
      'PATCH /messages/:message',
      'DELETE /messages/:message',
      'GET /messages/:message/thread',
    ],
  ];
  for (const [method, path] of calls.map((call) => call.split(' '))) {
    const ask = async (ids) => {
      const body = method === 'GET' ? undefined : { body: 'x', user: name, through: message };
      const response = await web.request(method, `/api${path.replace(/:(\w+)/, (_, kind) => ids[kind])}`, body);
      return [response.status, response.body];
    };
    const absent = await ask({ channel: 'C00000000000zzzz', message: 'M00000000000zzzz' });
    expect([absent[0], await ask({ channel, message })], `${method} ${path}`).toEqual([404, absent]);
  }
  expect(await statusOf(web, 'POST', '/api/channels', { name: room })).toBe(409);
});

test('narrowing a room drops all but the host and those who were added; a rejoin is not an add', async () => {
  const { admin, ann, bob, gus } = await onTheWeb(['ann', 'bob', 'gus']);
  await makeChannel(ann, 'tea', 'members', 'gus');
  await bob.must('POST', '/api/channels/tea/leave', {});
  await bob.must('POST', '/api/channels/tea/join', {});
  await admin.must('PATCH', '/api/channels/tea', { access: 'private' });
  const lists = await Promise.all([admin, ann, bob, gus].map(channelsOf));
  expect(lists.map((list) => list.includes('tea'))).toEqual([false, true, false, true]);
  expect(await join('tea', bob)).toBe(404);
});

test('anyone adds others to a private room, but only members to a members room', async () => {
  const { server, ann, gus } = await onTheWeb(['ann', 'gus']);
  await server.addUser('gil', 'guest');
  await makeChannel(ann, 'den', 'private', 'gus');
  await makeChannel(ann, 'staff', 'members', 'gus');
  expect([await addTo('den', gus, 'gil'), await addTo('staff', gus, 'gil')]).toEqual([202, 403]);
});

test('someone removed stays out, whatever the access or password, until a host or admin adds them', async () => {
  const { admin, ann, bob, gus } = await onTheWeb(['ann', 'bob', 'gus']);
  await makeChannel(ann, 'tea', 'members');
  await ann.must('DELETE', '/api/channels/tea/people/bob');
  await ann.must('PATCH', '/api/channels/tea', { password: 'sesame' });
  expect([await join('tea', gus), await join('tea', gus, 'wrong'), await join('tea', gus, 'sesame')]).toEqual([
    403, 403, 202,
  ]);
  await ann.must('PATCH', '/api/channels/tea', { access: 'open' });
  expect([await join('tea', bob, 'sesame'), await addTo('tea', bob, 'bob'), await addTo('tea', gus, 'bob')]).toEqual([
    403, 404, 403,
  ]);
  expect(await channelsOf(bob)).toEqual(['lobby']);
  expect(await addTo('tea', admin, 'bob')).toBe(202);
  expect(await channelsOf(bob)).toEqual(['lobby', 'tea']);
});

test('--guests trusted gives guests the rooms of members, and going back takes them away', async () => {
  const { server, admin, gus } = await onTheWeb(['gus'], { guests: 'trusted' });
  const staff = await makeChannel(admin, 'staff');
  await makeChannel(gus, 'hosted');
  await server.forstAsGuest('staff');
  expect(await channelsOf(admin)).toEqual(['lobby', 'staff', 'hosted']);
  const { resume_point: from } = await gus.boot();

  await server.restart({ guests: 'limited' });
  await admin.send('staff', 'members only');
  expect(await replay(gus, from)).toMatchObject([{ type: 'channel', event: 'deleted', id: staff.id }]);
  expect(await channelsOf(gus)).toEqual(['lobby', 'hosted']);
});

test('--guests off refuses self-registration and anonymous sign-in, but not accounts or bots', async () => {
  const { server } = await onTheWeb(['gus']);
  const { identity } = await (await Forst.connect(server)).start('auth-session-id');
  await server.restart({ guests: 'off' });
  expect(await (await Tomsg.connect(server)).ask('register ann pw')).toMatch(/^error .*no guests/);
  const stranger = await Forst.connect(server);
  for (const auth of ['auth-anon', 'auth-cookie', 'auth-session-id']) {
    expect(await errorOf(stranger, auth, identity)).toBe('insufficient-permissions');
  }
  const bot = await server.forstAsBot(await server.addBot('echo'), 'lobby');
  expect(await errorOf(bot, 'register', { name: 'ann', password: 'pw' })).toBe('insufficient-permissions');
  expect(await (await server.tomsgAs('gus')).ask('list_rooms')).toBe('list 1 lobby');
});
