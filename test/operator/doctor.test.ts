import { once } from 'node:events';
import {
  chmodSync,
  chownSync,
  copyFileSync,
  existsSync,
  readFileSync,
  rmSync,
  statfsSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, inject, onTestFinished, test } from 'vitest';
import { diagnose } from '../../adapters/gateway/doctor/doctor.js';
import { parseSettings } from '../../adapters/gateway/settings.js';
import { DAY } from '../../core/index.js';
import { databaseFile } from '../../store/index.js';
import { selfSigned } from '../support/certificates.js';
import { trivium } from '../support/command.js';
import { freePort } from '../support/free-port.js';
import { query } from '../support/postgres.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';

/** What is not well, a line each. The limit on open files is that of whoever runs the tests. */
async function complaints(options) {
  const lines = [];
  const settings = parseSettings({ data: scratchFolder(), maxStorage: '1MiB', ...options });
  for await (const { verdict, topic, text, remedy } of diagnose(settings, [], console))
    if (verdict !== 'ok' && topic !== 'Open files') lines.push(`${verdict} ${topic}: ${text} ${remedy}`);
  return lines;
}

const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const about = async (topic, options) => (await complaints(options)).filter((line) => line.includes(` ${topic}: `));

test('a sound server passes while it runs, and a slip is a warning, with no secret in it', async () => {
  const port = await freePort();
  const publicUrl = `http://127.0.0.1:${port}/chat`;
  const { options, admin } = await TestServer.setUp({ httpPort: port, publicUrl });
  await admin.sendFile('lobby', 'plan.txt', 'a plan');
  const env = {
    ...(options.data ? { TRIVIUM_DATA: options.data } : { TRIVIUM_DATABASE_URL: options.databaseUrl }),
    TRIVIUM_MAX_STORAGE: '1MiB',
    TRIVIUM_METRIC_TOKEN: 'hush',
  };
  const { code, stdout, stderr } = await trivium(['doctor', '--public-url', publicUrl], { env });
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout.trim().split('\n')).toEqual(
    like(
      /^warning +Settings .*Did you mean TRIVIUM_METRICS_TOKEN/,
      ...(options.data ? [/^ok +Permissions/, /^ok +Free space/] : []),
      /^(ok|warning) +Open files/,
      ...[/^ok +Database .*sound/, /^ok +Clock/, /^ok +Certificate/, /^ok +Public URL .*HTTP and WebSocket/],
    ),
  );
  expect(stdout).not.toContain('hush');
});

test('it finds lost files, and a clock that is behind the last event', async () => {
  const server = await TestServer.setUp();
  const { data, databaseUrl } = server.options;
  server.clock.advance(DAY / 2);
  const { file } = await server.admin.sendFile('lobby', 'plan.txt', 'a plan');
  if (data) rmSync(join(`${databaseFile(data)}-files`, file.id));
  else await query(databaseUrl, 'DELETE FROM file_chunks');
  expect(await complaints(data ? { data } : { databaseUrl })).toEqual(
    like(`^problem Database: .* 1 of its files .*${file.id}.*backup`, /^problem Clock: .*timedatectl/),
  );
});

test('it neither makes a database nor upgrades one', async () => {
  const storage = await newStorage();
  expect(await complaints(storage)).toEqual(like(/^warning Database: There is no database.*--data/));
  const fixture = (name) => new URL(`../formats/1/${name}`, import.meta.url);
  if (storage.data) {
    expect(existsSync(databaseFile(storage.data))).toBe(false);
    copyFileSync(fixture('sqlite.db'), databaseFile(storage.data));
  } else await query(storage.databaseUrl, readFileSync(fixture('postgres.sql'), 'utf8'));
  for (let n = 0; n < 2; n++)
    expect(await about('Database', storage)).toEqual(like(/^warning .*has format 1\..*Take a backup/));
});

describe.skipIf(inject('postgres'))('on this machine', () => {
  async function stoppedServer() {
    const server = await TestServer.setUp();
    await server.admin.send('lobby', 'hello');
    await server.stop();
    return { data: server.options.data, file: databaseFile(server.options.data) };
  }

  test('a damaged database is a problem, and so is one that cannot be reached', async () => {
    const { data, file } = await stoppedServer();
    const bytes = readFileSync(file);
    for (const damaged of [Buffer.from(bytes).fill(7, 16_384, 32_768), bytes.subarray(0, 20_000), 'x'.repeat(999)]) {
      writeFileSync(file, damaged);
      expect(await complaints({ data })).toEqual(like(/^problem Database: It is damaged.*trivium restore/));
    }
    const databaseUrl = `postgres://ada:hush@127.0.0.1:${await freePort()}/chat`;
    const { code, stdout } = await trivium(['doctor', '--database-url', databaseUrl]);
    expect([code, stdout.includes('hush')]).toEqual([1, false]);
    expect(stdout).toMatch(/^problem +Database .*ECONNREFUSED.*Check --database-url.*\nok +Clock/m);
  });

  test('permissions', async () => {
    const { data, file } = await stoppedServer();
    expect(await about('Permissions', { data: file })).toEqual(like(/^problem .*is not a folder/));
    chmodSync(data, 0o755);
    chmodSync(file, 0o644);
    expect(await complaints({ data })).toEqual(like(/^warning Permissions: Other users .*chmod -R go=/));
    chmodSync(file, 0);
    if (process.getuid() === 0) chownSync(data, 12_345, 12_345);
    expect(await about('Permissions', { data })).toContainEqual(...like(/^problem .*chown -R/));
  });

  test('free space', async () => {
    const { data, file } = await stoppedServer();
    expect(await complaints({ data, maxStorage: '4000TiB' })).toEqual(like(/^warning Free space: .*--max-storage/));
    const { bavail, bsize } = statfsSync(data);
    // A hole, which takes no room.
    truncateSync(file, bavail * bsize);
    expect(await about('Free space', { data })).toEqual(like(/^warning .*An upgrade.*Make room/));
  });

  test.each([
    [{ days: 90 }, []],
    [{ days: 2 }, [/^warning .*expires on.*SIGHUP/]],
    [{ days: -1 }, [/^problem .*expired on.*Renew/]],
    [{ days: 90, name: 'DNS:chat.example.org' }, [/^problem .*for DNS:chat.example.org, not 127.0.0.1/]],
  ])('a certificate of %o', async (kind, expected) => {
    const { cert, key } = selfSigned(kind);
    const options = { tlsCert: cert, tlsKey: key, publicUrl: `https://127.0.0.1:${await freePort()}` };
    expect(await about('Certificate', options)).toEqual(like(...expected));
    chmodSync(key, 0o644);
    expect(await about('Certificate', options)).toEqual(like(...expected, /^warning .*chmod o=/));
    expect(await about('Certificate', { tlsCert: key, tlsKey: cert })).toEqual(like(/^problem .*swapped/));
  });

  test('the public URL', async () => {
    const proxy = createServer(({ url }, response) => {
      const status = { '/down/healthz': 502, '/plain/healthz': 200 }[url] ?? 404;
      response.writeHead(status).end(status === 200 ? 'ok\n' : 'nginx');
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void proxy.close().closeAllConnections());
    await once(proxy, 'listening');
    const at = `127.0.0.1:${proxy.address().port}`;
    const { cert, key } = selfSigned();
    const secure = await TestServer.start({ tlsCert: cert, tlsKey: key });
    for (const [options, ...expected] of [
      [{ host: '0.0.0.0' }, /^warning .*Set --public-url/],
      [{ publicUrl: `http://127.0.0.1:${await freePort()}` }, /^problem .*ECONNREFUSED.*Start the server/],
      [{ publicUrl: `http://${at}/down` }, /^problem .*502.*passes requests/],
      [{ publicUrl: `http://${at}/other` }, /^problem .*404.*Correct --public-url/],
      [{ publicUrl: `http://${at}/plain` }, /^problem .*WebSocket.*Upgrade/],
      [{ publicUrl: `https://${at}` }, /^warning .*--trust-proxy/, /^problem .*has no TLS/],
      [{ publicUrl: secure.url, trustProxy: true }, /^problem .*self-signed.*whole chain/],
    ])
      expect(await about('Public URL', options)).toEqual(like(...expected));
  });

  test('trivium health asks the server, with TLS too, and fails once it has stopped', async () => {
    const { cert, key } = selfSigned({ name: 'DNS:chat.example.org' });
    for (const tls of [[], ['--tls-cert', cert, '--tls-key', key]]) {
      const server = await TestServer.start({ tlsCert: tls[1], tlsKey: tls[3] });
      const ask = () => trivium(['health', '--http-port', server.http.port, ...tls]);
      expect(await ask()).toMatchObject({ code: 0, stdout: 'ok\n' });
      await server.stop();
      expect(await ask()).toMatchObject({ code: 1, stderr: expect.stringContaining('ECONNREFUSED') });
    }
  });
});

test.each(['hush/hush', 'hush#hush', 'hush?hush=hush', 'a@127.0.0.1:1?hush', 'a@127.0.0.1:1/hush#hush'])(
  'the password %s in a database URL is refused, and not shown',
  async (password) => {
    const { code, stderr } = await trivium([
      'user',
      'list',
      '--database-url',
      `postgres://ada:${password}@127.0.0.1:${await freePort()}/chat`,
    ]);
    expect([code, stderr]).toEqual([
      1,
      'trivium: --database-url: its password has a /, # or ?. Write those as %2F, %23 and %3F.\n',
    ]);
  },
);
