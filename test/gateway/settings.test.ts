import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startGateway } from '../../adapters/gateway/index.js';
import { flagOf, LIMITS, parseSettings, SETTINGS } from '../../adapters/gateway/settings.js';
import { serve } from '../support/command.js';
import { freePort } from '../support/free-port.js';
import { scratchFolder } from '../support/scratch.js';
import { Tomsg } from '../support/tomsg.js';

const manualPage = (name) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8');

/** What a page's tables give as the default of each flag. A row may have several flags, and a default for each. */
function defaultsIn(page) {
  const rows = manualPage(page).match(/^\| `--.*/gm);
  const entries = rows.flatMap((row) => {
    const [, flags, cell] = row.split(/(?<!\\)\|/);
    const defaults = cell.replaceAll('`', '').split(',');
    return flags.match(/--[a-z-]+/g).map((flag, n) => [flag, defaults[n]?.trim()]);
  });
  return new Map(entries);
}

test('one page lists every flag, with the default that it has', () => {
  const [documented, defaults] = [defaultsIn('settings.md'), parseSettings({})];
  const names = Object.keys({ ...SETTINGS, ...LIMITS });
  expect([...documented.keys()].sort()).toEqual(names.map(flagOf).sort());
  for (const name of names.filter((each) => defaults[each] !== undefined)) {
    expect(parseSettings({ [name]: documented.get(flagOf(name)) ?? '' })[name], name).toBe(defaults[name]);
  }
});

test('sizes come out as bytes, and times as milliseconds', () => {
  expect(parseSettings({})).toMatchObject({ maxMessageSize: 65_536, maxUnsentSize: 4_194_304, idleAfter: 120_000 });
});

test.each([
  [{ httpPort: '70000' }, /^--http-port \(TRIVIUM_HTTP_PORT\): expected a port/],
  [{ tomsgPort: '' }, /^--tomsg-port/],
  [{ guests: 'some' }, /^--guests .*limited, trusted, off/],
  [{ retention: '90' }, /^--retention .*such as 90d/],
  [{ retention: '0d' }, /^--retention/],
  [{ maxMessageSize: '1 constructor' }, /^--max-message-size .*64KiB/],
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
  const options = {
    data: scratchFolder(),
    httpPort: await freePort(),
    tomsgPort: await freePort(),
    logLevel: 'silent',
  };
  const first = await startGateway(options);
  expect(first.setupCode).toMatch(/^\w{12}$/);
  await first.close();
  const second = await startGateway(options);
  onTestFinished(() => second.close());
  expect((await fetch(`${first.url}/healthz`)).status).toBe(200);
});
