import { expect, test } from 'vitest';
import { Pilcrow } from '../../support/pilcrow.js';
import { PASSWORD } from '../../support/server.js';
import { channelsOf, DAY, EXTENDED, makeChannel, onTheWeb, statusOf, wait } from '../cast.js';

test('either spelling of an id works over HTTP and on Forst', async () => {
  const { server, admin, ann } = await onTheWeb(['ann']);
  const bot = await server.forstAsBot(await server.addBot('robo'), 'lobby');
  const [room, web] = ['lobby', await admin.send('lobby', 'hello')];
  const { message: forst } = await bot.next('send');
  expect((await admin.must('GET', `/api/messages/${forst.id}`)).id).toBe(web.id);
  expect((await admin.send(room, 'a reply', forst.id)).parent).toBe(web.id);
  expect((await admin.must('GET', `/api/channels/lobby/messages?after=${forst.id}`)).messages).toHaveLength(1);
  expect(await admin.must('PUT', `/api/messages/${forst.id}/pin`)).toEqual({ id: web.id });
  expect((await ann.must('POST', '/api/direct', { user: forst.author.id })).pair).toContain(admin.user.id);

  expect((await bot.must('get-message', { room, messageId: web.id })).message.id).toBe(forst.id);
  expect((await bot.send(room, 'a reply', { parent: web.id })).parent).toBe(forst.id);
  await bot.must('create-room', { name: 'den', access: 'private' });
  expect((await bot.must('invite', { room: 'den', user: ann.user.id })).user.pingName).toBe('ann');
  expect(await statusOf(admin, 'GET', `/api/messages/${forst.author.id}`)).toBe(404);
});

test('a bot joins an optional room by posting there, and a person is told to join it', async () => {
  const { server, admin, ann } = await onTheWeb(['ann']);
  const bot = new Pilcrow(server, { authorization: `Bearer ${await server.addBot('robo')}` });
  await admin.must('POST', '/api/channels', { name: 'builds', optional: true });
  await makeChannel(admin, 'vault', 'private');
  expect(await statusOf(bot, 'POST', '/api/channels/builds', { body: 'x', parent: 'M000000000000001' })).toBe(400);
  expect(await channelsOf(bot)).toEqual(['lobby']);
  await bot.send('builds', 'green');
  expect(await channelsOf(bot)).toEqual(['lobby', 'builds']);

  await admin.must('DELETE', '/api/channels/builds/people/robo');
  for (const room of ['builds', 'vault'])
    await expect(bot.send(room, 'x')).rejects.toThrow('404 There is no such room\n');
  await expect(ann.send('builds', 'x')).rejects.toThrow('404 There is no such room among yours; join it first');
});

test('a guest accepts an invitation with their own account, and guesses at its password are counted', async () => {
  const { server, admin, gus } = await onTheWeb(['ann', 'gus'], { rateLimit: 'on', maxFailuresPerName: 2 });
  await Promise.all([makeChannel(admin, 'staff', 'members'), server.addUser('gil', 'guest')]);
  await makeChannel(gus, 'own', 'private');
  const path = `/api/invite/${(await admin.must('POST', '/api/invite', {})).id}`;
  const accept = (name, password) => statusOf(new Pilcrow(server), 'POST', path, { name, password });
  expect([await accept('ann', PASSWORD), await accept('gus', 'wrong')]).toEqual([409, 409]);
  expect([await accept('gil', 'a'), await accept('gil', 'b'), await accept('gil', PASSWORD)]).toEqual([409, 409, 429]);

  const anew = new Pilcrow(server);
  expect(await anew.must('POST', path, { name: 'GUS', password: PASSWORD })).toEqual(gus.user);
  expect(await channelsOf(anew)).toEqual(['lobby', 'staff', 'own']);
  expect(await statusOf(anew, 'GET', path)).toBe(404);
});

test('a position from before a purged event is refused to the streams that would have carried it', async () => {
  const { server, admin } = await onTheWeb([]);
  const { resume_point: from } = await admin.boot();
  await admin.must('PUT', '/api/pause', { seconds: 30 * 86_400 });
  const { id } = await admin.send('lobby', 'kept');
  for (const days of [4, 4]) {
    await wait(server, days * DAY);
    await admin.boot();
  }
  await expect(admin.stream({ from, ...EXTENDED })).rejects.toMatchObject({ status: 410 });
  await (await admin.stream({ from })).next({ id });

  // A replay from the start can still be broken off and resumed.
  const whole = await admin.stream({ from: 0, ...EXTENDED });
  await whole.next({ id });
  await admin.stream({ from: 0, lastEventId: whole.lastEventId, ...EXTENDED });
  await admin.stream(EXTENDED);
});

test('signs of typing in ever different threads pass as one', async () => {
  const { server, admin, ann } = await onTheWeb(['ann']);
  const [stream, caller] = [await ann.stream(EXTENDED), { user: server.core.directory.findUser('admin').id }];
  await stream.next({ id: (await admin.send('lobby', 'live')).id });
  for (let thread = 1; thread <= 50; thread++) server.core.typing.announce(caller, 'lobby', thread);
  await stream.next({ id: (await admin.send('lobby', 'done')).id });
  expect(stream.events.all.filter(({ type }) => type === 'typing')).toHaveLength(1);
});
