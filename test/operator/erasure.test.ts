import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { EXTENDED, makeChannel, onTheWeb, statusOf, textsOf } from '../conformance/cast.js';
import { pushService } from '../push/scene.js';
import { serve } from '../support/command.js';
import { png } from '../support/files.js';
import { Pilcrow } from '../support/pilcrow.js';
import { TestServer } from '../support/server.js';
import { Tomsg } from '../support/tomsg.js';
import { operator } from './operator.js';

/** Whatever is hers, and is to go, has this in it. */
const HERS = /zelda/i;

/** Zelda has left every kind of trace. */
async function livedIn() {
  const service = await pushService();
  const scene = await onTheWeb(['zelda', 'bob'], { pushHosts: service.host });
  const { server, zelda, bob } = scene;
  const watcher = await server.forstAs('bob', 'lobby');
  const forst = await server.forstAs('zelda', 'lobby');
  await zelda.must('PATCH', '/api/profile', { display_name: 'Zelda Display' });
  await forst.must('local-display-name', { room: 'lobby', localDisplayName: 'Zelda Local' });
  const [kept, dropped] = [
    await forst.send('lobby', 'first', { localDisplayName: 'Zelda Once' }),
    await forst.send('lobby', 'oops'),
  ];
  await forst.must('edit', { room: 'lobby', messageId: kept.id, content: 'her words' });
  await forst.must('delete', { room: 'lobby', messageId: dropped.id });
  await forst.must('react', {
    room: 'lobby',
    messageId: (await watcher.send('lobby', 'his words', { parent: kept.id, localDisplayName: 'Bobby' })).id,
    emoji: '👍',
  });
  await forst.close();
  const session = await server.core.sessions.open({ user: server.core.directory.findUser('zelda').id }, 'irc', 'all');
  await server.core.sessions.setAway(session, 'Zelda is out');
  const { file } = await zelda.sendFile('lobby', 'plan.txt', 'her file');
  await zelda.upload('zelda-unsent.txt', 'zelda never sent this');
  await zelda.fetch('PUT', '/api/profile/picture', Buffer.concat([png(8, 8), Buffer.from('zelda')]));
  await zelda.must('POST', '/api/push/subscriptions', {
    ...service.newDevice(),
    endpoint: `https://${service.host}/zelda`,
  });
  await zelda.must('POST', '/api/invite', {});
  const { password } = await zelda.must('POST', '/api/app-passwords', { name: "Zelda's laptop" });
  const direct = await zelda.must('POST', '/api/direct', { user: 'bob' });
  await zelda.send(direct.id, 'in private');
  await makeChannel(zelda, 'plans', 'private', 'bob');
  await server.core.singleSignOn.link(
    { identity: { issuer: 'https://id.test', subject: 'zelda-sub' }, once: 'x' },
    { user: server.core.directory.findUser('zelda').id },
  );
  return { ...scene, file, direct, password, bob };
}

/** All that clients and the operator can be given. */
async function everythingTold({ server, bob }) {
  const stream = await bob.stream({ from: 0, ...EXTENDED });
  await stream.next({ id: (await bob.send('lobby', 'the end')).id });
  stream.close();
  const forst = await server.forstAs('bob', 'lobby');
  return {
    boot: [await bob.boot(), await bob.boot('?extended=true')],
    replay: stream.events.all,
    forst: await forst.must('get-events', { room: 'lobby' }),
    tomsg: await (await server.tomsgAs('bob')).history('history lobby 100'),
    export: await operator(server.options).must(['export', '-']),
  };
}

function onDisk({ data }) {
  const files = readdirSync(data, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'latin1')).join();
}

test.each([false, true])('nothing names someone who was erased, with their messages: %s', async (withMessages) => {
  const scene = await livedIn();
  const { server, zelda, bob, file } = scene;
  for (const told of Object.values(await everythingTold(scene))) expect(JSON.stringify(told)).toMatch(HERS);
  const erased = await zelda.must('DELETE', `/api/users/zelda?messages=${withMessages}`);
  expect(erased).toMatchObject({ id: zelda.user.id, name: expect.stringMatching(/^deleted-\w{6}$/), erased: true });
  await server.core.erasures.finish();

  const told = await everythingTold(scene);
  for (const [where, what] of Object.entries(told))
    expect(JSON.stringify(what).match(/.{0,200}zelda.{0,50}/i)?.[0], where).toBeUndefined();
  expect(JSON.stringify(told.forst)).toContain('Bobby');
  const [{ users, messages }] = told.boot;
  expect(messages.filter(({ sender }) => !users.some(({ id }) => id === sender))).toEqual([]);
  expect(await textsOf(bob, '/channels/lobby/messages')).toEqual([
    ...(withMessages ? ['his words'] : ['her words', 'his words', '']),
    'the end',
    'the end',
  ]);
  expect((await bob.fetch('GET', file.url)).status).toBe(withMessages ? 404 : 200);

  const moved = await TestServer.start();
  await moved.stop();
  await operator(moved.options).must(['import', '-'], told.export);
  await server.stop();
  if (server.options.data) expect(onDisk(server.options).match(/.{0,80}zelda.{0,40}/i)?.[0]).toBeUndefined();
});

test('clients carry on, every way in ends, and the next owner of the name inherits nothing', async () => {
  const { server, admin, zelda, bob, direct, password } = await livedIn();
  await bob.send('lobby', 'for @zelda');
  const [own, tom, stream] = [await server.tomsgAs('zelda'), await server.tomsgAs('bob'), await bob.stream(EXTENDED)];
  const { name } = await admin.must('DELETE', '/api/users/zelda');
  await Promise.all([
    own.closed,
    tom.pushes.next((line) => line === 'leave lobby zelda'),
    stream.next({ id: zelda.user.id, name }),
  ]);
  stream.close();
  expect(await tom.must('list_members lobby')).toBe('list 2 admin bob');
  expect(await statusOf(zelda, 'GET', '/api/boot')).toBe(401);
  expect((await admin.must('GET', '/api/invites')).invites).toEqual([]);
  for (const [method, path, body] of [
    ['DELETE', 'ban'],
    ['PUT', 'password', { password: 'x' }],
    ['PUT', 'role', { role: 'admin' }],
  ]) {
    expect(await statusOf(admin, method, `/api/users/${name}/${path}`, body)).toBe(404);
  }

  await server.addUser('zelda');
  const heir = await server.pilcrowAs('zelda');
  expect(await (await Tomsg.connect(server)).ask(`login zelda ${password}`)).toMatch(/^error/);
  expect((await heir.boot()).channels.map(({ name }) => name)).toEqual(['lobby']);
  expect([await textsOf(heir, '/inbox'), await textsOf(heir, '/search?q=from:zelda')]).toEqual([[], []]);
  expect((await bob.must('POST', '/api/direct', { user: 'zelda' })).id).not.toBe(direct.id);
});

test('the last admin cannot be erased, and the command asks for --yes', async () => {
  const { server, admin } = await onTheWeb(['ada']);
  const { must, refused } = operator(server.options);
  expect(await statusOf(admin, 'DELETE', '/api/users/admin')).toBe(403);
  expect(await refused(['user', 'delete', 'admin', '--yes'])).toContain('last admin');
  expect(await refused(['user', 'delete', 'ada'])).toContain('--yes');
  await must(['user', 'delete', 'ada', '--messages', '--yes']);
  expect(await must(['user', 'list'])).toMatch(/\ndeleted-\w+ +member +person +erased/);
});

test('an erasure goes on after a kill', async () => {
  const { server, admin } = await onTheWeb(['zelda']);
  const [{ data, databaseUrl }, user] = [server.options, server.core.directory.findUser('zelda').id];
  await Promise.all(
    Array.from({ length: 5000 }, (_, n) =>
      server.core.messages.send({ user }, { room: 'lobby', text: `zelda ${n}`, alias: 'Zelda' }),
    ),
  );
  const stream = { from: server.core.head, ...EXTENDED };
  await server.stop();
  const killed = await serve(data ? ['--data', data] : ['--database-url', databaseUrl]);
  onTestFinished(() => killed.stop('SIGKILL'));
  const client = Object.assign(new Pilcrow(killed), { cookie: admin.cookie });
  const events = await client.stream(stream);
  const asked = client.request('DELETE', '/api/users/zelda?messages=true').catch(() => undefined);
  await events.next({ type: 'message', event: 'deleted' });
  await killed.stop('SIGKILL');
  await asked;
  expect(await operator(server.options).must(['export', '-'])).toMatch(HERS);

  await server.start();
  await expect.poll(() => textsOf(admin, '/channels/lobby/messages?limit=1'), { timeout: 60_000 }).toEqual([]);
  await server.core.upkeep.run();
  expect(HERS.test(await operator(server.options).must(['export', '-']))).toBe(false);
});
