import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formatId } from '../../adapters/websocket/ids.js';
import { DAY, HOUR } from '../../core/index.js';
import { trivium } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';
import { parseMessage } from '../support/tomsg.js';
import { callerNamed, LISTEN, post, RESUMING } from './listeners.js';
import { times } from './wire.js';

/** Writes without a pause. The function that it gives stops it, and tells all that it wrote. */
function keepWriting(server) {
  const texts = [];
  let isWriting = true;
  const done = (async () => {
    while (isWriting) texts.push((await post(server, [`busy ${texts.length}`]))[0].text);
    await post(server, ['end']);
    return [...texts, 'end'];
  })();
  return () => {
    isWriting = false;
    return done;
  };
}

test('an event caused by a subscriber comes after its batch, for every subscriber', async () => {
  const server = await TestServer.setUp();
  const { core } = server;
  const { session } = await core.sessions.open(callerNamed(server, 'admin'), 'test', 'all');
  const seen = [[], [], []];
  let dropped;
  for (const [n, events] of seen.entries()) {
    core.committed$.subscribe((batch) => {
      if (n === 1) dropped ??= core.sessions.close(session);
      events.push(...batch.map(({ seq, type }) => ({ seq, type })));
    });
  }
  await post(server, ['one', 'two']);
  await dropped;
  expect(seen[0].map(({ type }) => type).slice(0, 2)).toEqual(['message-sent', 'message-sent']);
  expect(seen[0].map(({ type }) => type)).toContain('status-changed');
  expect(seen[0].map(({ seq }) => seq)).toEqual(times(seen[0].length, (n) => seen[0][0].seq + n));
  expect(seen).toEqual([seen[0], seen[0], seen[0]]);
});

test('writes during boot, before the stream and during its replay each come once', async () => {
  const server = await TestServer.setUp({ maxPageMessages: 5 });
  const old = (
    await post(
      server,
      times(100, (n) => `old ${n}`),
    )
  ).map(({ text }) => text);
  const stop = keepWriting(server);
  const { messages, resume_point: from } = await server.admin.boot();
  const between = (
    await post(
      server,
      times(100, (n) => `between ${n}`),
    )
  ).map(({ text }) => text);
  const listeners = await Promise.all(RESUMING.map((protocol) => LISTEN[protocol](server, 'admin', { from })));
  await Promise.all(listeners.map((listener) => listener.hears(between.at(-1))));
  const busy = await stop();

  for (const listener of listeners) {
    await listener.hears('end');
    const all = [...messages.map(({ body }) => body), ...listener.texts()];
    expect(all.filter((text) => /^(old|between)/.test(text))).toEqual([...old, ...between]);
    expect(all.filter((text) => /^(busy|end)/.test(text))).toEqual(busy);
  }
});

describe.each(RESUMING)('resuming on %s', (protocol) => {
  const listen = (server, options) => LISTEN[protocol](server, 'admin', options);

  test('again and again, with a quiet room and after no event at all, has no gap or repeat', async () => {
    const server = await TestServer.setUp();
    await server.admin.must('POST', '/api/channels', { name: 'quiet' });
    await post(server, ['long ago'], 'quiet');
    const rooms = ['quiet', 'lobby'];
    let listener = await listen(server, { rooms });
    const heard = [];
    for (const n of [1, 2, 3]) {
      await listener.close();
      await post(server, [`away ${n}`]);
      listener = await listen(server, { rooms, from: listener.position() });
      await post(server, [`here ${n}`]);
      await listener.hears(`here ${n}`);
      heard.push(...listener.texts());
    }
    expect(heard).toEqual(['away 1', 'here 1', 'away 2', 'here 2', 'away 3', 'here 3']);
  });

  test('after a deletion brings the deletion, and no version of the text', async () => {
    const server = await TestServer.setUp();
    const from = server.core.head;
    const { id } = await server.admin.send('lobby', 'first secret');
    await server.admin.must('PATCH', `/api/messages/${id}`, { body: 'second secret' });
    const afterEdit = server.core.head;
    await server.admin.must('DELETE', `/api/messages/${id}`);
    await post(server, ['end']);
    for (const position of [from, afterEdit]) {
      const listener = await listen(server, { from: position });
      await listener.hears('end');
      expect(listener.all.filter(({ event, name }) => event === 'deleted' || name === 'delete')).toHaveLength(1);
      expect(JSON.stringify(listener.all)).not.toContain('secret');
    }
  });

  test('across ten times what may be unsent completes on one connection', async () => {
    const server = await TestServer.setUp({ maxUnsentSize: '1MiB' });
    const from = server.core.head;
    const texts = times(170, (n) => `${n}`.padEnd(64 * 1024));
    await post(server, [...texts, 'end']);
    const listener = await listen(server, { from });
    await listener.hears('end');
    expect(listener.texts().map((text) => text.trim())).toEqual([...times(170, String), 'end']);
  });
});

test('a send that is retried with its key after a restart is one message, and keys are per user', async () => {
  const server = await TestServer.setUp();
  await server.addUser('bob');
  const send = (client, body) => client.must('POST', '/api/channels/lobby', { body }, { 'idempotency-key': 'k' });
  const first = await send(server.admin, 'mine');
  await server.restart();
  expect(await send(server.admin, 'mine')).toEqual(first);
  await (await server.forstAs('admin', 'lobby')).send('lobby', 'mine', { token: 'k' });
  await send(await server.pilcrowAs('bob'), 'theirs');
  expect((await server.admin.boot()).messages.map(({ body }) => body)).toEqual(['mine', 'theirs']);
});

test('paging finds every message in order, though the clock stood still and went back', async () => {
  const server = await TestServer.setUp();
  const texts = times(121, String);
  server.clock.freeze();
  await post(server, texts.slice(0, 120));
  server.clock.advance(-HOUR);
  await post(server, texts.slice(120));

  const [tom, forst] = [await server.tomsgAs('admin'), await server.forstAs('admin', 'lobby')];
  const pagers = [
    async (id = 2 ** 40) => (await tom.history(`history_before lobby 50 ${id}`)).map(parseMessage),
    async (id) =>
      (await server.admin.must('GET', `/api/channels/lobby/messages?limit=50${id ? `&before=${id}` : ''}`)).messages,
    async (before) => (await forst.must('get-threads', { room: 'lobby', amount: 50, before })).messages,
  ];
  for (const pageBefore of pagers) {
    const all = [];
    for (let page; (page = await pageBefore(all[0]?.id)).length > 0;) all.unshift(...page);
    expect(all.map(({ text, body, content }) => text ?? body ?? content)).toEqual(texts);
    const stamps = all.map(({ time, at }) => time ?? at);
    expect(stamps.filter((stamp, n) => stamp <= stamps[n - 1])).toEqual([]);
  }
});

async function purgeEverything(server) {
  await server.core.messages.clear('lobby');
  server.clock.advance(8 * DAY);
  await server.core.upkeep.run();
}

test('after everything is purged and the server restarted, numbers go on rising', async () => {
  const server = await TestServer.setUp();
  const [{ id }] = await post(server, ['gone']);
  await purgeEverything(server);
  const { head } = server.core;
  await server.restart();
  const tom = await server.tomsgAs('admin');
  expect(await tom.ask(`get_message ${id}`)).toBe('error There is no such message');
  expect(await tom.send('lobby', 'new')).toBeGreaterThan(head);
});

test('a position that is malformed, ahead, lost to a restore or purged is refused', async () => {
  const [data, backup] = [scratchFolder(), join(scratchFolder(), 'backup')];
  const server = await TestServer.setUp({ data });
  const refusalsOf = async (position) => {
    const [web, forst] = [await server.pilcrowAs('admin'), await server.forstAs('admin')];
    const after = typeof position === 'number' ? formatId('e', position) : position;
    const { status } = await web.stream({ from: position }).catch((error) => error);
    return [status, (await forst.ask('enter', { room: 'lobby', after })).error?.type];
  };
  expect(await refusalsOf('soon')).toEqual([400, 'bad-request']);
  expect(await refusalsOf(server.core.head + 1000)).toEqual([410, 'stale-cursor']);

  const [kept] = await post(server, ['in the backup']);
  await trivium(['backup', backup, '--data', data]);
  const [lost] = await post(server, ['after the backup']);
  await server.stop();
  await trivium(['restore', backup, '--data', data]);
  await server.start();
  await post(server, times(20, String));
  expect(await refusalsOf(lost.id)).toEqual([410, 'stale-cursor']);
  expect(await refusalsOf(kept.id)).toEqual([undefined, undefined]);

  await purgeEverything(server);
  expect(await refusalsOf(kept.id)).toEqual([410, 'stale-cursor']);
});
