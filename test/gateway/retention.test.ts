import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parseSettings } from '../../adapters/gateway/settings.js';
import { DAY } from '../../core/index.js';
import { serve } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';

const DAY_MS = 86_400_000;

test.each([
  ['3mo', 90 * DAY_MS, '3 months'],
  ['3 Months', 90 * DAY_MS, '3 months'],
  ['1y', 365 * DAY_MS, '1 year'],
  ['10min', 600_000, '10 minutes'],
  ['10m', 600_000, '10 minutes'],
  ['90 days', 90 * DAY_MS, '90 days'],
  ['90D', 90 * DAY_MS, '90 days'],
])('%s is %d ms, or %s', (retention, ms, words) =>
  expect(parseSettings({ retention }).retention).toMatchObject({ ms, words }),
);

test('M is refused, except where months make no sense', () => {
  for (const retention of ['3M', '3 M', '"3M"\r'])
    expect(() => parseSettings({ retention })).toThrow('write 3mo or 3min');
  expect(parseSettings({ idleAfter: '3M' }).idleAfter).toBe(180_000);
});

test('a bare m is refused when it is new and would erase old messages, and only then', async () => {
  const server = await TestServer.setUp({ retention: '90d' });
  const texts = async () => (await server.admin.boot()).messages.map(({ body }) => body);
  await server.admin.send('lobby', 'precious');
  server.clock.advance(2 * DAY);
  for (const retention of ['3m', '3ms'])
    await expect(server.restart({ retention })).rejects.toThrow(/ambiguous.*Write 3mo/);
  await server.start({ retention: '10080m' });
  expect(await texts()).toEqual(['precious']);

  await server.stop();
  server.clock.advance(6 * DAY);
  await server.start();
  await server.core.upkeep.run();
  expect(await texts()).toEqual([]);
});

test('the start says what will be erased, and a leap of the real clock is logged', async () => {
  const folder = scratchFolder();
  const leap = join(folder, 'leap.cjs');
  writeFileSync(leap, `const { now } = Date; process.on('SIGUSR2', () => (Date.now = () => now() + ${365 * DAY_MS}));`);
  const server = await serve(['--data', folder, '--retention', '3mo'], { env: { NODE_OPTIONS: `--require ${leap}` } });
  onTestFinished(() => server.stop());
  expect(server.output.stdout).toContain('Messages older than 3 months are erased for good');
  server.child.kill('SIGUSR2');
  await server.logged('The clock has leapt, so nothing expires for an hour');
});
