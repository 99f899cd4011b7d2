import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { png } from '../support/files.js';
import { Forst } from '../support/forst.js';
import { freePort } from '../support/free-port.js';
import { Pilcrow } from '../support/pilcrow.js';
import { findProgram, isAvailable } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { PASSWORD, TestServer } from '../support/server.js';
import { eventually, times } from './wire.js';

const nginx = findProgram('nginx');

/** Buffering is left on and `Host` is rewritten, as they are by default. */
async function startNginx(port, upstream, limits = 'events {}') {
  const folder = scratchFolder();
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`);
  const configuration = `
    daemon off; master_process off; pid nginx.pid; error_log stderr;
    ${limits}
    http {
      access_log off; ${temporary.join(' ')}
      gzip on; gzip_types *; gzip_proxied any; gzip_min_length 0;
      server {
        listen 127.0.0.1:${port};
        location / { proxy_pass ${upstream}; }
        location /ws {
          proxy_pass ${upstream};
          proxy_http_version 1.1;
          proxy_set_header Upgrade $http_upgrade;
          proxy_set_header Connection upgrade;
        }
      }
    }`;
  writeFileSync(join(folder, 'nginx.conf'), configuration);
  const child = spawn(nginx, ['-p', folder, '-c', 'nginx.conf'], { stdio: ['ignore', 'ignore', 'inherit'] });
  const exited = once(child, 'exit');
  onTestFinished(() => child.kill('SIGKILL') && exited);
  await eventually(() => fetch(`http://127.0.0.1:${port}/healthz`));
}

test.runIf(isAvailable('nginx', nginx))('through nginx, a file with the longest name downloads', async () => {
  const port = await freePort();
  const proxy = { url: `http://127.0.0.1:${port}` };
  const server = await TestServer.setUp({ publicUrl: proxy.url, trustProxy: true });
  await startNginx(port, server.url);
  const browser = await new Pilcrow(proxy, { origin: proxy.url }).logIn('admin', PASSWORD);
  for (const [name, saved] of [
    [`${'語'.repeat(335)}.tar.gz`, `${'語'.repeat(247)}….tar.gz`],
    ['語'.repeat(341), `${'語'.repeat(254)}…`],
    [`a${'🎉'.repeat(255)}`, `a${'🎉'.repeat(126)}…`],
    ['('.repeat(1024), `${'('.repeat(254)}…`],
  ]) {
    const file = await server.admin.upload(name, png(1, 1));
    const { status, headers } = await browser.fetch('GET', file.url, undefined, { range: 'bytes=0-9' });
    expect([status, file.name]).toEqual([206, name]);
    expect(decodeURIComponent(headers.get('content-disposition').split("''")[1])).toBe(saved);
  }
});

test.runIf(isAvailable('nginx', nginx))('through nginx with buffering and gzip, no event is held back', async () => {
  const port = await freePort();
  const proxy = { url: `http://127.0.0.1:${port}` };
  // With no heartbeat, nothing later can push a held event out.
  const server = await TestServer.setUp({ publicUrl: proxy.url, trustProxy: true, heartbeatInterval: '1w' });
  await startNginx(port, server.url);

  const browser = await new Pilcrow(proxy, { origin: proxy.url }).logIn('admin', PASSWORD);
  expect((await browser.request('GET', '/api/boot')).headers.get('content-encoding')).toBe('gzip');
  const stream = await browser.stream();
  const forst = await (await Forst.connect(proxy, { headers: browser.credentials })).start('auth-cookie', 'lobby');
  for (const body of ['one', 'two']) {
    await browser.send('lobby', body);
    expect(await stream.next({ event: 'sent' })).toMatchObject({ body });
    expect((await forst.next('send')).message.content).toBe(body);
  }
  expect(forst.identity.account.pingName).toBe('admin');
});

test.runIf(isAvailable('nginx', nginx))("with the manual's limits, one worker holds over 384 streams", async () => {
  const page = readFileSync(join(import.meta.dirname, '../../docs/going-public.md'), 'utf8');
  const [port, server] = [await freePort(), await TestServer.setUp({ trustProxy: true })];
  await startNginx(port, server.url, /^worker_rlimit_nofile[^`]+/m.exec(page)[0]);
  const browser = new Pilcrow({ url: `http://127.0.0.1:${port}` }, server.admin.credentials);
  const streams = await Promise.all(times(450, () => browser.stream({ from: server.core.head })));
  onTestFinished(() => streams.forEach((stream) => stream.close()));
  const { id } = await server.admin.send('lobby', 'to all');
  expect(await Promise.all(streams.map((stream) => stream.next({ id })))).toHaveLength(450);
});
