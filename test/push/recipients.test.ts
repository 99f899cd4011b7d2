import { expect, test } from 'vitest';
import { DAY, EXTENDED, HOUR, makeChannel, statusOf, wait } from '../conformance/cast.js';
import { PASSWORD } from '../support/server.js';
import { away, hold } from './scene.js';

test('a mention, a reply and a direct message are pushed, from every protocol, and other talk is not', async () => {
  const { server, admin, ada, tom, service, settled } = await away(['ada', 'bob']);
  const question = await ada.send('lobby', 'a question');
  await tom.send('lobby', 'for nobody');
  await tom.send('lobby', 'look, @ada');
  const { note, headers } = await service.pushes.next();
  const [mention] = (await ada.must('GET', '/api/inbox')).messages;
  const at = expect.closeTo(Date.parse(mention.at), -1);
  expect(note).toEqual({ title: 'tom in lobby', body: 'look, @ada', channel: mention.channel, id: mention.id, at });
  expect(headers).toMatchObject({ ttl: '86400', urgency: 'high', topic: expect.not.stringContaining(mention.channel) });

  await admin.send('lobby', 'an answer', question.id);
  expect(await settled()).toEqual(['ada: an answer']);
  await (await server.forstAsBot(await server.addBot('robot'), 'lobby')).send('lobby', 'beep @bob');
  expect(await settled()).toEqual(['bob: beep @bob']);
  await admin.sendFile((await admin.must('POST', '/api/direct', { user: 'ada' })).id, 'plan.pdf', 'x');
  expect((await service.pushes.next()).note).toMatchObject({ title: 'admin', body: 'plan.pdf' });
});

test('each gets what their preferences ask for, and nothing from someone whom they blocked', async () => {
  const { loud, muted, blocker, tom, settled } = await away(['loud', 'muted', 'usual', 'blocker']);
  await loud.must('PUT', '/api/channels/lobby/preferences', { notify: 'all' });
  await loud.must('PUT', '/api/blocks/admin');
  await muted.must('PUT', '/api/channels/lobby/preferences', { notify: 'none' });
  await blocker.must('PUT', '/api/blocks/tom');
  await loud.send('lobby', 'my own, @loud');
  expect(await settled()).toEqual([]);
  await tom.send('lobby', 'hi @muted @blocker');
  expect(await settled()).toEqual(['loud: hi @muted @blocker']);
  await tom.send('lobby', '@room');
  expect(await settled()).toEqual(['loud: @room', 'usual: @room']);
});

test('someone active gets none, someone idle does, and only they get an @here', async () => {
  const { server, tom, settled } = await away(['active', 'idle', 'offline']);
  await server.tomsgAs('active');
  await (await server.tomsgAs('idle')).must('user_active 0');
  await tom.send('lobby', '@here');
  expect(await settled()).toEqual(['idle: @here']);
  await tom.send('lobby', '@room');
  expect(await settled()).toEqual(['idle: @room', 'offline: @room']);
});

test.each([
  ['is read', ({ ada }, { id }) => ada.must('PUT', '/api/channels/plans/read', { through: id })],
  ['is deleted', ({ admin }, { id }) => admin.must('DELETE', `/api/messages/${id}`)],
  ['loses its mention', ({ admin }, { id }) => admin.must('PATCH', `/api/messages/${id}`, { body: 'nothing' })],
  ['is in a room that they lose', ({ admin }) => admin.must('DELETE', '/api/channels/plans/people/ada')],
  ['is for someone who comes back', ({ server }) => server.tomsgAs('ada')],
  ['is for someone who is banned', ({ admin }) => admin.must('PUT', '/api/users/ada/ban', {})],
  ['is for someone who signs out', ({ ada }) => ada.must('POST', '/api/auth/logout', {})],
  ['grows a day old', ({ server }) => server.clock.advance(DAY + HOUR)],
])('a message that %s while its push waits is not sent', async (_, meanwhile) => {
  const scene = await away(['ada']);
  const { admin, service, settled } = scene;
  await makeChannel(admin, 'plans', 'private', 'ada');
  const release = hold(service, 'ada');
  const message = await admin.send('plans', 'secret @ada');
  await service.tries.next();
  await meanwhile(scene, message);
  release([503]);
  expect(await settled()).toEqual([]);
});

test('a burst is one push for each room, about its last message', async () => {
  const { server, admin, tom, settled } = await away(['ada']);
  await makeChannel(admin, 'other', 'members');
  await server.restart({ push: 'off' });
  for (const n of [1, 2, 3]) for (const room of ['lobby', 'other']) await admin.send(room, `${room} ${n} @ada`);
  await server.restart({ push: 'on' });
  await tom.closed;
  expect(await settled()).toEqual(['ada: lobby 3 @ada', 'ada: other 3 @ada']);
});

test('each device is pushed to, with or without the text, and the longest fits', async () => {
  const { server, ada, admin, service, settled } = await away(['ada']);
  await service.subscribe(await server.pilcrowAs('ada'), 'phone', { hide_text: true });
  const name = '𝒳'.repeat(63);
  await server.addUser(name);
  await makeChannel(admin, '𝒴'.repeat(63), 'members');
  await ada.must('PUT', `/api/channels/${'𝒴'.repeat(63)}/preferences`, { notify: 'all' });
  await (await server.pilcrowAs(name)).send('𝒴'.repeat(63), '\x01'.repeat(6000));
  expect(await settled()).toEqual([`ada: ${'\x01'.repeat(300)}…`, 'phone: New message']);
});

test('a pause holds on all devices, is told to them, and ends by itself', async () => {
  const { server, ada, tom, settled } = await away(['ada']);
  const stream = await ada.stream(EXTENDED);
  const { paused_until } = await ada.must('PUT', '/api/pause', { seconds: 3600 });
  expect(await stream.next({ type: 'pause' })).toMatchObject({ paused_until });
  expect(await ada.boot('?extended=true')).toMatchObject({ paused_until });
  await ada.must('POST', '/api/activity', { active: false });
  await tom.send('lobby', 'paused @ada');
  expect(await settled()).toEqual([]);
  server.clock.advance(HOUR);
  await tom.send('lobby', 'over @ada');
  expect(await settled()).toEqual(['ada: over @ada']);
  expect(await statusOf(ada, 'PUT', '/api/pause', { seconds: 31 * 86_400 })).toBe(400);
  stream.close();
});

test.each([
  ['it is ended', ({ ada, devices }) => ada.must('DELETE', '/api/push/subscriptions', devices.ada)],
  ['the password changes', ({ ada }) => ada.must('POST', '/api/password', { password: PASSWORD, to: 'new' })],
  [
    'another signs in on that browser',
    ({ admin, devices }) => admin.must('POST', '/api/push/subscriptions', devices.ada),
  ],
  [
    'its sign-in lapses',
    async ({ server, admin, witness }) => {
      for (let days = 0; days < 8; days += 4) {
        await wait(server, 4 * DAY);
        await Promise.all([admin, witness].map((client) => client.must('POST', '/api/activity', { active: false })));
      }
    },
  ],
])('a subscription is gone once %s', async (_, end) => {
  const scene = await away(['ada']);
  await end(scene);
  await scene.tom.send('lobby', '@ada');
  expect(await scene.settled()).toEqual([]);
  expect(await statusOf(await scene.server.pilcrowAs('tom'), 'POST', '/api/push/test', scene.devices.ada)).toBe(404);
  const { id } = scene.server.core.directory.findUser('ada');
  expect(scene.server.core.subscriptions.find({ user: id }, scene.devices.ada.endpoint)).toBeUndefined();
});
