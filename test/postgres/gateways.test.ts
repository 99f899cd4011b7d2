import { expect, test } from 'vitest';
import { DAY } from '../../core/index.js';
import { MIGRATIONS } from '../../store/postgres/migrations.js';
import { Frames } from '../support/frames.js';
import { query } from '../support/postgres.js';
import { PASSWORD, TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';
import { Tomsg } from '../support/tomsg.js';
import { gatewayProcess, through, twoGateways } from './cluster.js';

test('gateways that start at once migrate once, and make one lobby', async () => {
  const storage = await newStorage();
  const servers = await Promise.all([1, 2, 3, 4].map(() => TestServer.start(storage)));
  await servers[0].addUser('ann');
  expect(await (await servers[3].tomsgAs('ann')).ask('list_rooms')).toBe('list 1 lobby');
  expect((await query(storage.databaseUrl, 'SELECT version FROM migrations')).rows).toEqual(
    MIGRATIONS.map((_, n) => ({ version: n + 1 })),
  );
});

test('senders on both gateways are seen in one order by everyone, and the log has no gap', async () => {
  const servers = await twoGateways();
  const listeners = await Promise.all(servers.map((server) => server.tomsgAs('admin')));
  const senders = await Promise.all(servers.map((server) => server.tomsgAs('admin')));
  const sendMany = async (sender) => {
    const ids = [];
    for (let n = 0; n < 100; n++) ids.push(await sender.send('lobby', `${n}`));
    return ids;
  };
  const sent = (await Promise.all(senders.map(sendMany))).flat().sort((a, b) => a - b);
  for (const listener of listeners) {
    expect((await Promise.all(sent.map(() => listener.nextMessage()))).map(({ id }) => id)).toEqual(sent);
  }
  const { rows } = await query(servers[0].options.databaseUrl, 'SELECT count(*) = max(seq) AS whole FROM events');
  expect(rows).toEqual([{ whole: true }]);
});

test('a name, a send key and an invitation each work once, whichever gateways race for them', async () => {
  const [one, two] = await twoGateways();
  const admins = [one.admin, through(two, one.admin)];
  const race = async (...request) => Promise.all(admins.map((admin) => admin.request('POST', ...request)));
  const statuses = (responses) => responses.map(({ status }) => status).sort();

  expect(statuses(await race('/api/channels', { name: 'plans' }))).toEqual([202, 409]);
  const [first, second] = await race('/api/channels/plans', { body: 'once' }, { 'idempotency-key': 'k' });
  expect(second.body).toEqual(first.body);
  expect((await admins[1].boot()).messages).toEqual([first.body]);

  const strangers = await Promise.all([one, two].map((server) => Tomsg.connect(server)));
  const answers = await Promise.all(strangers.map((stranger) => stranger.ask('register rose secret')));
  expect(answers.sort()).toEqual(['error That name is taken', 'ok']);

  const { id } = await one.admin.must('POST', '/api/invite', {});
  const accept = (admin, n) => admin.request('POST', `/api/invite/${id}`, { name: `new${n}`, password: PASSWORD });
  expect(statuses(await Promise.all(admins.map(accept)))).toEqual([200, 404]);
});

test('calls, pins, preferences, blocks and groups made on one gateway hold on the other', async () => {
  const [one, two] = await twoGateways();
  for (const name of ['ann', 'bob']) await one.addUser(name);
  const [ann, bob] = [await two.pilcrowAs('ann'), await two.pilcrowAs('bob')];
  const { frames } = await Frames.open(ann, { query: '&extended=true' });
  const next = async (type) => (await frames.next(({ data }) => data.type === type)).data;
  const { id } = await one.admin.send('lobby', 'lunch, @here?');
  const inbox = async (client) => (await client.must('GET', '/api/inbox')).messages;
  expect([await inbox(ann), await inbox(bob)]).toMatchObject([[{ id }], []]);

  await one.admin.must('PUT', `/api/messages/${id}/pin`);
  expect(await next('pin')).toMatchObject({ event: 'added', id });
  await through(one, ann).must('PUT', '/api/channels/lobby/preferences', { notify: 'none' });
  expect(await next('preferences')).toMatchObject({ notify: 'none' });
  expect(await inbox(ann)).toEqual([]);

  const groups = await Promise.all([
    one.admin.must('POST', '/api/direct', { users: ['ann', 'bob'] }),
    bob.must('POST', '/api/direct', { users: ['admin', 'ann'] }),
  ]);
  expect(groups[1].id).toBe(groups[0].id);
  await through(one, ann).must('PUT', '/api/blocks/bob');
  expect((await bob.request('POST', '/api/direct', { user: 'ann' })).status).toBe(403);
});

test('a file, a reaction and typing cross from one gateway to the other', async () => {
  const [one, two] = await twoGateways();
  await one.addUser('ann');
  const ann = await two.pilcrowAs('ann');
  const stream = await ann.stream({ query: '&extended=true' });
  const { id, file } = await one.admin.sendFile('lobby', 'note', 'across');
  await stream.next({ event: 'sent', id });
  expect(String((await ann.fetch('GET', file.url)).bytes)).toBe('across');
  await one.admin.must('POST', '/api/channels/lobby/typing', {});
  await stream.next({ type: 'typing', user: one.admin.user.id });
  await Promise.all([one.admin, ann].map((each) => each.must('PUT', `/api/messages/${id}/reactions/👍`)));
  await stream.next({ type: 'reaction', count: 2 });
  await through(two, one.admin).must('DELETE', `/api/messages/${id}`);
  expect((await one.admin.fetch('GET', file.url)).status).toBe(404);
});

test("one's own write is read at once through the other gateway", async () => {
  const [one, two] = await twoGateways();
  const [web, tomsg] = [through(two, one.admin), await two.tomsgAs('admin')];
  const bot = await two.forstAs('admin');
  for (let n = 0; n < 20; n++) {
    const room = (await one.admin.must('POST', '/api/channels', { name: `room${n}` })).name;
    if (n % 2) await tomsg.send(room, 'found the room');
    else await bot.must('enter', { room });
    const { id } = await one.admin.send(room, `text${n}`);
    if (n % 2) expect((await web.must('GET', `/api/search?q=text${n}`)).messages).toMatchObject([{ id }]);
    else expect(await tomsg.history(`history ${room} 1`)).toEqual([expect.stringMatching(`text${n}$`)]);
  }
});

test('a stream and a bot resume on the other gateway', async () => {
  const [one, two] = await twoGateways();
  const [stream, bot] = [await one.admin.stream(), await one.forstAs('admin', 'lobby')];
  await one.admin.send('lobby', 'before');
  const [, { id: after }] = [await stream.next({ body: 'before' }), await bot.next('send')];
  await one.stop();
  const admin = through(two, one.admin);
  await admin.send('lobby', 'between');

  const resumed = await admin.stream({ from: 0, lastEventId: stream.lastEventId });
  const botAgain = await two.forstAs('admin');
  await botAgain.must('enter', { room: 'lobby', after });
  await admin.send('lobby', 'after');
  for (const text of ['between', 'after']) {
    expect((await resumed.events.next()).body).toBe(text);
    expect((await botAgain.next('send')).message.content).toBe(text);
  }
});

test('logout, removal and a ban reach connections on the other gateway', async () => {
  const [one, two] = await twoGateways();
  await one.addUser('ann');
  const ann = await one.pilcrowAs('ann');
  const [stream, tomsg, bot] = [
    await through(two, ann).stream(),
    await two.tomsgAs('ann'),
    await two.forstAs('ann', 'lobby'),
  ];

  await through(one, ann).must('POST', '/api/auth/logout', {});
  await stream.closed;
  expect((await through(two, ann).request('GET', '/api/boot')).status).toBe(401);

  await one.admin.must('DELETE', '/api/channels/lobby/people/ann');
  await one.admin.send('lobby', 'not for Ann');
  await one.admin.must('PUT', '/api/users/ann/ban', {});
  await Promise.all([tomsg.closed, bot.closed]);
  expect(tomsg.pushes.all).toEqual(['leave lobby ann']);
  expect(bot.events.all).toEqual([
    { name: 'removed', room: 'lobby', reason: 'removed' },
    { name: 'goodbye', reason: 'ban' },
  ]);
});

test("sessions are counted over all gateways, and a dead gateway's lapse", async () => {
  const one = await TestServer.setUp();
  await one.addUser('ann');
  const doomed = await gatewayProcess(one.options.databaseUrl);
  const [watcher, bot] = [await one.tomsgAs('admin'), await one.forstAs('admin', 'lobby')];
  const here = await one.tomsgAs('ann');
  await (await Tomsg.connect(doomed)).logIn('ann', PASSWORD);
  expect(await watcher.ask('is_online ann')).toBe('number 2');

  await here.close();
  await doomed.stop('SIGKILL');
  await watcher.pushes.next((push) => push === 'online 0 ann');
  expect(watcher.pushes.all).toEqual([1, 2, 1, 0].map((count) => `online ${count} ann`));
  await bot.next('exit');
  expect(bot.events.all.map(({ name }) => name)).toEqual(['enter', 'exit']);
});

test('expiry and purging happen once, however many gateways try', async () => {
  const servers = await twoGateways({ retention: '1d' });
  const [one] = servers;
  const sent = await Promise.all(Array.from({ length: 250 }, (_, n) => one.admin.send('lobby', `${n}`)));
  const stream = await one.admin.stream();
  const upkeep = () => Promise.all(servers.map(({ core }) => core.upkeep.run()));

  one.clock.advance(2 * DAY);
  await upkeep();
  const { id: last } = await one.admin.send('lobby', 'last');
  await stream.next({ id: last });
  expect(stream.events.take().map(({ id }) => id)).toEqual(sent.map(({ id }) => id).sort());

  one.clock.advance(8 * DAY);
  await upkeep();
  expect((await query(one.options.databaseUrl, 'SELECT id FROM messages')).rowCount).toBe(1);
});
