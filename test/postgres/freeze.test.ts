import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { Postgres } from '../support/postgres.js';
import { through, twoGateways } from './cluster.js';

const LONGER_THAN_A_LEASE_MS = 12_000;

/** Sends a signal to the server's own process, and to each that it has started. */
function signalAll({ child: { pid } }, signal) {
  process.kill(pid, signal);
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').trim().split(' ');
  for (const child of children) process.kill(Number(child), signal);
}

test('while the database is frozen sends are refused, and afterwards no gateway ends the sessions of another', async () => {
  const postgres = await Postgres.create();
  onTestFinished(() => (signalAll(postgres, 'SIGCONT'), postgres.destroy()));
  const [one, two] = await twoGateways({ databaseUrl: postgres.url, idleAfter: '1w' });
  const [toms, web] = [[await one.tomsgAs('admin'), await two.tomsgAs('admin')], through(two, one.admin)];
  const streams = [await one.admin.stream(), await web.stream()];
  const allHear = (body) =>
    Promise.all([...streams.map((stream) => stream.next({ body })), ...toms.map((tom) => tom.nextMessage(body))]);
  await web.send('lobby', 'before');
  await allHear('before');

  signalAll(postgres, 'SIGSTOP');
  const outage = sleep(LONGER_THAN_A_LEASE_MS);
  const answers = await Promise.all([
    ...toms.map((tom) => tom.ask('send lobby -1 refused')),
    web.request('POST', '/api/channels/lobby', { body: 'refused' }).then(({ body }) => body),
  ]);
  expect(answers).toEqual(answers.map(() => expect.stringMatching(/unavailable; nothing was changed/)));
  // It was the silence that ended the wait, and not the far longer limit on a statement.
  expect([...one.logs, ...two.logs].map(({ cause }) => cause).join()).not.toContain('Query read timeout');
  await outage;
  const swept = [one, two].map(({ core }) => core.sessions.sweep().catch(() => undefined));
  signalAll(postgres, 'SIGCONT');
  await Promise.all(swept);

  await web.send('lobby', 'after');
  await allHear('after');
  expect(one.core.sessions.statusOf('admin').sessions).toBe(4);
  expect((await web.boot()).messages.map(({ body }) => body)).toEqual(['before', 'after']);
});
