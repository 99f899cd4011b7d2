import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startGateway } from '../../adapters/gateway/index.js';
import { flagOf, LIMITS, parseSettings, SETTINGS } from '../../adapters/gateway/settings.js';
import { serve } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { Tomsg } from '../support/tomsg.js';

test('the defaults are the documented ones', () => {
  expect(parseSettings({})).toMatchObject({
    ...{ data: './data', host: '127.0.0.1', httpPort: 8080, tomsgPort: 29536, guests: 'limited', rateLimit: 'on' },
    ...{ maxMessageSize: 65_536, maxInputSize: 262_144, maxUnsentSize: 4_194_304, idleAfter: 120_000 },
  });
});

test.each([
  [{ httpPort: '70000' }, /^--http-port \(TRIVIUM_HTTP_PORT\): expected a port/],
  [{ tomsgPort: '' }, /^--tomsg-port/],
  [{ guests: 'some' }, /^--guests .*limited, trusted, off/],
  [{ retention: '90' }, /^--retention .*such as 90d/],
  [{ retention: '0d' }, /^--retention/],
  [{ maxMessageSize: '1 constructor' }, /^--max-message-size .*64KiB/],
  [{ publicUrl: 'https://example.org/chat' }, /without a path/],
  [{ databaseUrl: 'mysql://db' }, /postgres:\/\//],
  [{ tlsCert: 'cert.pem' }, /go together/],
  [{ tomsgTlsPort: 0 }, /needs --tls-cert/],
  [{ trustProxy: 'my-proxy' }, /^--trust-proxy: invalid IP address/],
  [{ port: 80 }, /Unrecognized key: "port"/],
])('%j is refused with its cause', async (options, complaint) => {
  await expect(startGateway({ data: scratchFolder(), ...options })).rejects.toThrow(complaint);
});

test('a flag overrules its environment variable, and an empty variable counts as unset', async () => {
  const folder = scratchFolder();
  const env = {
    TRIVIUM_DATA: join(folder, 'unused'),
    TRIVIUM_GUESTS: 'off',
    TRIVIUM_PUBLIC_URL: '',
    TRIVIUM_TRUST_PROXY: 'false',
  };
  const server = await serve(['--data', join(folder, 'used')], { env });
  onTestFinished(() => server.stop());
  expect([existsSync(join(folder, 'used')), existsSync(env.TRIVIUM_DATA)]).toEqual([true, false]);
  expect(await (await Tomsg.connect(server)).ask('register ann secret')).toMatch(/^error .*no guests/);
  expect((await fetch(`${server.url}/metrics`)).status).toBe(200);
});

test('a gateway starts and stops from code, and frees its folder and ports', async () => {
  const options = { data: scratchFolder(), httpPort: 0, tomsgPort: 0, logLevel: 'silent' };
  const first = await startGateway(options);
  expect(first.setupCode).toMatch(/^\w{12}$/);
  await first.close();
  const second = await startGateway({ ...options, httpPort: first.http.port, tomsgPort: first.tomsg.port });
  onTestFinished(() => second.close());
  expect((await fetch(`${first.url}/healthz`)).status).toBe(200);
});

test('the manual lists every setting and limit', () => {
  const missingFrom = (page, settings) => {
    const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
    return Object.keys(settings)
      .map(flagOf)
      .filter((flag) => !text.includes(`\`${flag}`));
  };
  expect([...missingFrom('operations.md', SETTINGS), ...missingFrom('reliability.md', LIMITS)]).toEqual([]);
});
