import { expect, test } from 'vitest';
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
  let isTalkOver = false;
  const talk = post(server, times(5000, String)).then(() => (isTalkOver = true));
  await server.core.sessions.close(session);
  expect(isTalkOver).toBe(false);
  await talk;
});

test('a flood in one lane delays no other', async () => {
  let served = 0;
  const flood = Promise.all(times(1000, () => takeTurn('catching up').then(() => served++)));
  expect(await inTurn('searches', async () => served)).toBeLessThanOrEqual(2);
  await flood;
});
