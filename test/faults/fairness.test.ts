import { Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { Frame, Outbox } from '../../adapters/delivery/index.js';
import { inTurn, takeTurn } from '../../core/index.js';
import { TestServer } from '../support/server.js';
import { callerNamed, post } from './listeners.js';
import { times } from './wire.js';

// These count what overtakes what. How long anyone waits is the benchmark's to show.

test('a message overtakes a flood of disconnections', async () => {
  const server = await TestServer.setUp();
  const { sessions } = server.core;
  const caller = callerNamed(server, 'admin');
  const opened = await Promise.all(times(3000, () => sessions.open(caller, 'sse', 'all')));
  let closed = 0;
  const closing = Promise.all(opened.map(({ session }) => sessions.close(session).then(() => closed++)));
  await post(server, ['meanwhile']);
  expect(closed).toBeLessThan(1500);
  await closing;
  expect(sessions.statusOf(caller.user).sessions).toBe(0);
});

test('steady talk does not starve disconnections', async () => {
  const server = await TestServer.setUp();
  const { session } = await server.core.sessions.open(callerNamed(server, 'admin'), 'sse', 'all');
  let isClosed = false;
  const closing = server.core.sessions.close(session).then(() => (isClosed = true));
  const [first, talk] = [post(server, times(1000, String)), post(server, times(4000, String))];
  await first;
  expect(isClosed).toBe(true);
  await Promise.all([closing, talk]);
});

test('the end of a session does not overtake the messages that it sent', async () => {
  const server = await TestServer.setUp();
  const { sessions, messages } = server.core;
  const caller = await sessions.open(callerNamed(server, 'admin'), 'test', 'all');
  const sent = times(2000, (n) => messages.send(caller, { room: 'lobby', text: `${n}` }));
  await sessions.close(caller.session);
  expect(await Promise.all(sent)).toHaveLength(2000);
});

test('a bot that sends and hangs up at once is heard', async () => {
  const server = await TestServer.setUp();
  const listener = await server.tomsgAs('admin');
  for (let n = 0; n < 20; n++) {
    const bot = await server.forstAsGuest('lobby');
    bot.socket.send(JSON.stringify({ type: 'command', name: 'send', data: { room: 'lobby', content: `bye ${n}` } }));
    bot.socket.close();
    await listener.nextMessage(`bye ${n}`);
  }
});

test('an answer does not overtake the events that an earlier tick had no time to write', async () => {
  const written = [];
  const outboxOn = (write) => new Outbox(new Writable({ write }), { limits: { unsentBytes: Infinity } }, {});
  // These writes use up a slice, so the last outbox is left for later.
  const slow = times(100, () =>
    outboxOn((_, __, done) => {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      done();
    }),
  );
  const last = outboxOn((chunk, _, done) => done(void written.push(String(chunk))));
  const earlier = new Frame(Buffer.from('earlier '));
  for (const outbox of [...slow, last]) outbox.push(earlier);
  await Promise.resolve();
  await new Promise(process.nextTick);
  expect(written).toEqual([]);
  last.push(new Frame(Buffer.from('own event')));
  last.answer('reply ');
  await last.drained();
  expect(written.join('')).toBe('earlier reply own event');
});

test('a flood in one lane delays no other', async () => {
  let served = 0;
  const flood = Promise.all(times(1000, () => takeTurn('catching up').then(() => served++)));
  expect(await inTurn('searches', async () => served)).toBeLessThanOrEqual(2);
  await flood;
});
