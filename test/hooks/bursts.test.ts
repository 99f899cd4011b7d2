import { expect, test, vi } from 'vitest';
import { Queues } from '../../adapters/hooks/queues.js';
import { OPERATOR } from '../../core/index.js';
import { hooked, postTo } from './hooked.js';

/** At one command a second, this keeps the next post waiting for longer than a test may take. */
const HEAVY = { text: 'first', padding: 'x'.repeat(250_000) };

test('a burst over the rate is stored whole, in the order in which it came', async () => {
  const { post, texts } = await hooked({ rateLimit: 'on', commandRate: 50, commandBurst: 2 });
  const turn = vi.spyOn(Queues.prototype, 'turn');
  // Each has a length of its own, by which its arrival is known.
  const sent = Array.from({ length: 60 }, (_, n) => 'x'.repeat(n + 1));
  const answers = await Promise.all(sent.map((text) => post(text)));
  expect(answers.map(({ line }) => line)).toEqual(sent.map(() => 'ok'));
  expect((await texts()).map(({ length }) => length)).toEqual(turn.mock.calls.map(([, bytes]) => bytes));
  turn.mockRestore();
});

test('a full queue refuses only its own webhook, and a stop stores what waits in it', async () => {
  const { server, post, texts } = await hooked({ rateLimit: 'on', commandRate: 1, commandBurst: 5, maxQueuedPosts: 3 });
  await post(HEAVY);
  const answers = ['a', 'b', 'c', 'd'].map((text) => post(text));
  const refusal = await Promise.race(answers);
  expect(refusal).toMatchObject({ status: 429, line: 'Over the limit of 3 waiting posts\n' });
  expect(refusal.headers.get('retry-after')).toBe('3');
  const other = await server.core.hooks.add(OPERATOR, 'other', 'lobby');
  expect((await postTo(`${server.url}/hooks/${other.token}`, 'x')).line).toBe('ok');

  await server.restart();
  const statuses = (await Promise.all(answers)).map(({ status }) => status);
  expect(statuses.toSorted()).toEqual([200, 200, 200, 429]);
  expect((await texts()).toSorted()).toEqual([...['a', 'b', 'c', 'd'].filter((_, n) => statuses[n] === 200), 'first']);
});

test('a long post takes several places in the queue', async () => {
  const { server, post } = await hooked({ rateLimit: 'on', commandRate: 1, commandBurst: 5, maxQueuedPosts: 3 });
  await post(HEAVY);
  const answers = [post('x'.repeat(3000)), post('y'.repeat(3000))];
  expect((await Promise.race(answers)).status).toBe(429);
  await server.stop();
  await Promise.all(answers);
});

test('what waits when its webhook is revoked is refused', async () => {
  const { server, post, texts } = await hooked({ rateLimit: 'on', commandRate: 1, commandBurst: 5, maxQueuedPosts: 1 });
  await post(HEAVY);
  const answers = [post('a'), post('b')];
  await Promise.race(answers);
  await server.core.hooks.revoke(OPERATOR, 'alerts');
  await server.restart();
  expect((await Promise.all(answers)).map(({ status }) => status).toSorted()).toEqual([404, 429]);
  expect(await texts()).toEqual(['first']);
});
