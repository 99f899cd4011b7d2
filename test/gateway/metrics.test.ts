import { from } from 'rxjs';
import { expect, test } from 'vitest';
import { warnOfFailures } from '../../adapters/gateway/warnings.js';
import { trivium } from '../support/command.js';
import { findProgram, isAvailable } from '../support/programs.js';
import { TestServer } from '../support/server.js';

const scrape = (server, headers) => fetch(`${server.url}/metrics`, { headers });

test('/metrics counts connections, messages and commits', async () => {
  const server = await TestServer.setUp();
  await Promise.all([server.tomsgAs('admin'), server.tomsgAs('admin'), server.admin.stream()]);
  for (const text of ['one', 'two', 'three']) await server.admin.send('lobby', text);
  const lines = (await (await scrape(server)).text()).split('\n');
  expect(lines).toEqual(
    expect.arrayContaining([
      'trivium_connections{protocol="tomsg"} 2',
      'trivium_connections{protocol="sse"} 1',
      'trivium_connections{protocol="websocket"} 0',
      'trivium_dropped_clients_total{protocol="tomsg"} 0',
      'trivium_messages_total 3',
      expect.stringMatching(/^trivium_commit_seconds_count [1-9]/),
      expect.stringMatching(/^trivium_event_loop_lag_seconds\{quantile="0.99"} \d/),
    ]),
  );
});

test('/metrics is closed to whatever came through a proxy, unless it has the token', async () => {
  const server = await TestServer.start();
  expect((await scrape(server, { 'x-forwarded-for': '192.0.2.1' })).status).toBe(403);
  await server.restart({ publicUrl: 'https://chat.example.org', metricsToken: 'hush' });
  expect((await scrape(server)).status).toBe(403);
  expect((await scrape(server, { authorization: 'Bearer wrong' })).status).toBe(403);
  expect((await scrape(server, { authorization: 'Bearer hush' })).status).toBe(200);
});

const promtool = findProgram('promtool');

test.runIf(isAvailable('promtool', promtool))('promtool finds no fault with them', async () => {
  const input = await (await scrape(await TestServer.setUp())).text();
  expect(await trivium(['check', 'metrics'], { command: [promtool], input })).toMatchObject({ code: 0, stderr: '' });
});

test('each kind of failure is logged once in a while, however often it happens', () => {
  const causes = [];
  warnOfFailures(from(['full', 'row 1', 'full', 'row 2'].map(Error)), { warn: ({ cause }) => causes.push(cause) });
  expect(causes).toEqual(['full', 'row 1']);
});
