import { expect, onTestFinished, test } from 'vitest';
import { OPERATOR } from '../../../core/index.js';
import { serve } from '../../support/command.js';
import { Forst } from '../../support/forst.js';
import { Frames } from '../../support/frames.js';
import { newStorage } from '../../support/storage.js';
import { DAY, makeChannel, serverWith, wait } from '../cast.js';

const room = 'lobby';

test('tomsg and the web hear of an anonymous guest only just before their first message', async () => {
  const server = await serverWith([]);
  const [tomsg, stream] = [await server.tomsgAs('admin'), await Frames.open(server.admin)];
  const guest = await server.forstAsGuest(room);
  await guest.must('display-name', { displayName: 'Visitor' });
  expect([await tomsg.settled(), await stream.settled()]).toEqual([[], []]);
  expect(await tomsg.ask('list_members lobby')).toBe('list 1 admin');
  expect(JSON.stringify(await server.admin.boot())).not.toContain('guest-');

  const { pingName } = (await guest.send(room, 'hello')).author;
  expect(pingName).toMatch(/^guest-\w+$/);
  expect(await tomsg.settled()).toEqual([
    `join lobby ${pingName}`,
    `online 1 ${pingName}`,
    expect.stringContaining(`message lobby ${pingName} `),
  ]);
  const [created, sent] = await stream.settled();
  expect([created, sent]).toMatchObject([{ type: 'user', name: pingName }, { sender: created.id }]);
  expect(await tomsg.ask('list_members lobby')).toBe(`list 2 admin ${pingName}`);
});

test('tomsg is told join for each room that an anonymous guest was added to, once they are known', async () => {
  const server = await serverWith([]);
  await makeChannel(server.admin, 'den', 'private');
  const [tomsg, admin, guest] = [
    await server.tomsgAs('admin'),
    await server.forstAs('admin'),
    await server.forstAsGuest(room),
  ];
  const { pingName } = (await admin.must('invite', { room: 'den', user: guest.identity.id })).user;
  expect(await tomsg.settled()).toEqual([]);
  await guest.send(room, 'hello');
  expect(await tomsg.settled()).toContain(`join den ${pingName}`);
  expect(await tomsg.ask('list_members den')).toBe(`list 2 admin ${pingName}`);
});

test('an anonymous guest who never wrote is removed after 7 idle days', async () => {
  const server = await serverWith([]);
  const resume = async (identity) => (await Forst.connect(server)).must('auth-session-id', identity);
  const visit = async () => (await Forst.connect(server)).start('auth-session-id', room);
  const [silent, writer] = [await visit(), await visit()];
  await writer.send(room, 'hello');
  await server.restart();
  await wait(server, 6 * DAY);
  expect(await resume(silent.identity)).toEqual(silent.identity);
  await server.restart();
  await wait(server, 8 * DAY);
  expect((await resume(silent.identity)).id).not.toBe(silent.identity.id);
  expect(await resume(writer.identity)).toEqual(writer.identity);
});

test('a bot is listed in a shared room once it has entered there', async () => {
  const server = await serverWith([]);
  await makeChannel(server.admin, 'staff');
  const [tomsg, bot] = [await server.tomsgAs('admin'), await server.forstAsBot(await server.addBot('echo'))];
  expect([await tomsg.ask('list_members staff'), await tomsg.settled()]).toEqual(['list 1 admin', []]);
  expect((await bot.must('enter', { room: 'staff' })).present).toContainEqual(expect.objectContaining({ bot: true }));
  expect([await tomsg.ask('list_members staff'), await tomsg.settled()]).toEqual([
    'list 2 admin echo',
    ['join staff echo', 'online 1 echo'],
  ]);
  expect(await tomsg.ask('list_members lobby')).toBe('list 1 admin');
});

test('in a crowded room comings and goings are neither announced nor logged, but asking works', async () => {
  const server = await serverWith(['ann', 'bob'], { crowdSize: 2 });
  const [forst, tomsg] = [await server.forstAs('admin', room), await server.tomsgAs('ann')];
  const stream = await Frames.open(server.admin, { query: '&extended=true' });
  const heard = async () => [...(await forst.settled()), ...(await tomsg.settled()), ...(await stream.settled())];
  await heard();
  const log = await forst.must('get-events', { room });

  const bob = await server.tomsgAs('bob');
  expect((await forst.must('get-users', { room })).users).toHaveLength(3);
  expect(await tomsg.ask('is_online bob')).toBe('number 1');
  await bob.must('logout');
  expect(await heard()).toEqual([]);
  expect(await forst.must('get-events', { room })).toEqual(log);

  await tomsg.must('logout');
  expect(await forst.settled()).toMatchObject([{ name: 'exit', user: { pingName: 'ann' } }]);
});

test('a stop logs the departures, and arrivals and departures are purged after 7 days', async () => {
  const server = await serverWith(['ann']);
  await (await server.forstAs('admin', room)).must('exit', { room });
  await (await server.tomsgAs('ann')).send(room, 'kept');
  await server.restart();
  const reader = await server.forstAs('admin', room);
  const log = async () => (await reader.must('get-events', { room })).events.map(({ type }) => type);
  await wait(server, 6 * DAY);
  expect(await log()).toEqual(['enter', 'exit', 'enter', 'send', 'exit', 'enter']);
  await wait(server, 2 * DAY);
  expect(await log()).toEqual(['send']);
});

test('start-up logs the departures that a crash left out', async () => {
  const { data, databaseUrl } = await newStorage();
  const start = async () => {
    const server = await serve(data ? ['--data', data] : ['--database-url', databaseUrl]);
    onTestFinished(() => server.stop('SIGKILL'));
    return { server, guest: await (await Forst.connect(server)).start('auth-anon') };
  };
  const before = await start();
  const { cursor } = await before.guest.must('enter', { room });
  await before.server.stop('SIGKILL');

  const { guest } = await start();
  await guest.must('enter', { room, after: cursor });
  expect(await guest.next('exit')).toMatchObject({ user: before.guest.identity });
  expect((await guest.must('get-users', { room })).users).toMatchObject([guest.identity]);
});

test('a room logs arrivals and departures until 7 days after anyone was in it on WebSocket', async () => {
  const server = await serverWith(['ann']);
  const visit = async () => (await server.tomsgAs('ann')).must('logout');
  const look = async () => {
    const reader = await server.forstAs('admin', room);
    const { events } = await reader.must('get-events', { room });
    await reader.must('exit', { room });
    return events.filter(({ user }) => user.pingName === 'ann').map(({ type }) => type);
  };
  await visit();
  expect(await look()).toEqual([]);
  await wait(server, 6.9 * DAY);
  await visit();
  expect(await look()).toEqual(['enter', 'exit']);
  await wait(server, 7.1 * DAY);
  await visit();
  expect(await look()).toEqual([]);
});

test('a change of display name is logged in a room that nobody has entered', async () => {
  const server = await serverWith(['ann']);
  await server.tomsgAs('ann');
  await (await server.pilcrowAs('ann')).must('PATCH', '/api/profile', { display_name: 'Annie' });
  const { events } = await (await server.forstAs('admin', room)).must('get-events', { room });
  expect(events[0]).toMatchObject({ type: 'user', user: { displayName: 'Annie' } });
});

test('a connection writes the same whether its user is in one room or in fifty', async () => {
  const server = await serverWith(['ann']);
  const written = async () => {
    const events = [];
    const subscription = server.core.committed$.subscribe((batch) => events.push(...batch));
    await (await server.tomsgAs('ann')).must('logout');
    subscription.unsubscribe();
    return events.map(({ type, rooms }) => [type, rooms]);
  };
  const inOne = await written();
  for (let n = 0; n < 49; n++) await makeChannel(server.admin, `room${n}`);
  expect(await written()).toEqual(inOne);
});

test('a long list of who is present comes whole, with the names that they have now', async () => {
  const server = await serverWith([]);
  const { core } = server;
  const arrive = async (n) => {
    const { user } = await core.moderation.addBot(OPERATOR, `é${n}`.padEnd(60, 'x'));
    await core.sessions.open({ user: user.id }, 'test', 'all');
  };
  await Promise.all(Array.from({ length: 500 }, (_, n) => arrive(n)));
  const [one, other] = [await server.forstAsGuest(), await server.forstAsGuest()];
  await other.must('enter', { room });
  const { present } = await one.must('enter', { room });
  expect(JSON.stringify(present).length).toBeGreaterThan(2 ** 16);
  expect(present).toHaveLength(502);

  await other.must('local-display-name', { room, localDisplayName: 'Here' });
  await one.must('display-name', { displayName: 'Anywhere' });
  const { users } = await one.must('get-users', { room, after: present.at(-3).id });
  expect(users).toMatchObject([{ displayName: 'Anywhere' }, { localDisplayName: 'Here' }]);
});
