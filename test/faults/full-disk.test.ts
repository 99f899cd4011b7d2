import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../support/command.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { findProgram, isAvailable } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { Tomsg } from '../support/tomsg.js';

// A limit on the size of the server's files fails its writes partway, as a full disk does, and needs no privileges.
const prlimit = findProgram('prlimit');

test.runIf(isAvailable('prlimit', prlimit))('with no room to write, sends are refused until there is', async () => {
  const data = scratchFolder();
  const start = async () => {
    const server = await serve(['--data', data, '--rate-limit', 'off']);
    onTestFinished(() => server.stop('SIGKILL'));
    return server;
  };
  const server = await start();
  const limitFiles = (bytes) => execFileSync(prlimit, [`--pid=${server.child.pid}`, `--fsize=${bytes}:`]);
  const web = new Pilcrow(server);
  await web.must('POST', '/api/setup', { name: 'ada', password: 'secret' });
  const tom = await (await Tomsg.connect(server)).logIn('ada', 'secret');
  const [stream, forst] = [await web.stream(), await (await Forst.connect(server)).start('auth-anon', 'lobby')];
  const storedTexts = async () => (await web.boot()).messages.map(({ body }) => body);
  await web.send('lobby', 'before');

  limitFiles(statSync(join(data, 'trivium.db-wal')).size + 6000);
  const text = 'refused '.repeat(2000);
  expect(await tom.ask(`send lobby -1 ${text}`)).toMatch(/^error .*try again/);
  expect((await web.request('POST', '/api/channels/lobby', { body: text })).status).toBe(502);
  expect((await forst.ask('send', { room: 'lobby', content: text })).error.type).toBe('internal');
  expect((await forst.ask('create-room', { name: 'den' })).error.type).toBe('internal');
  expect(await storedTexts()).toEqual(['before']);
  await server.logged('The database failed');
  expect(server.output.stderr).toMatch(/"cause":"disk I\/O error"/);
  expect(await web.must('GET', '/metrics')).toMatch(/^trivium_database_errors_total ([4-9]|\d\d)/m);
  expect(await web.request('GET', '/healthz')).toMatchObject({ status: 503, body: expect.stringMatching(/no writes/) });
  expect(await web.must('GET', '/metrics')).toMatch(
    /^trivium_healthy 0$[^]*^trivium_disk_free_bytes{place="database"} \d/m,
  );

  limitFiles('unlimited');
  expect(await web.must('GET', '/healthz')).toBe('ok\n');
  await forst.must('create-room', { name: 'den' });
  await forst.send('lobby', 'after');
  await Promise.all([stream.next({ body: 'after' }), tom.nextMessage('after')]);
  expect(JSON.stringify([stream.events.all, tom.pushes.all, forst.events.all])).not.toContain('refused');

  await server.stop('SIGKILL');
  web.server = await start();
  expect(await storedTexts()).toEqual(['before', 'after']);
});
