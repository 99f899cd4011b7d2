import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { strayVariables } from '../../adapters/gateway/commands/slips.js';
import { parseSettings } from '../../adapters/gateway/settings.js';
import { openSqlite } from '../../store/index.js';
import { serve, trivium } from '../support/command.js';
import { freePort } from '../support/free-port.js';
import { QUIET } from '../support/quiet.js';
import { scratchFolder } from '../support/scratch.js';

test.each([
  ['TRIVIUM_GUEST', 'TRIVIUM_GUESTS'],
  ['trivium_guests', 'TRIVIUM_GUESTS'],
  ['\ufeffTRIVIUM_DATA', 'TRIVIUM_DATA'],
  ['TRIVUM_GUESTS', 'TRIVIUM_GUESTS'],
  ['TRIVIUM-GUESTS', 'TRIVIUM_GUESTS'],
  ['TRIVIUM_DATABASE_URL_FILE', 'TRIVIUM_DATABASE_URL'],
  ['TRIVIUM_PORT', 'TRIVIUM_HTTP_PORT'],
  ['TRIVIUM_DATABASE_URI', 'TRIVIUM_DATABASE_URL'],
  ['TRIVIUM_RETENTION_DAYS', 'TRIVIUM_RETENTION'],
  ['TRIVIUM_TRUSTED_PROXIES', 'TRIVIUM_TRUST_PROXY'],
])('%s gets a warning that names %s, and not its value', (name, meant) => {
  const warnings = strayVariables({ [name]: 'hush', TRIVIUM_HOST: 'x', PATH: 'x' });
  expect(warnings).toEqual([expect.stringContaining(`Did you mean ${meant}?`)]);
  expect(warnings[0]).not.toContain('hush');
});

test("the server starts among slips and Kubernetes' variables, says so, and takes values as they were meant", async () => {
  const home = scratchFolder();
  const link = 'tcp://10.0.0.7:8080';
  const env = {
    ...{ HOME: home, TRIVIUM_DATA: '"~/chat" \r', TRIVIUM_METRICS_TOKEN: 'hush\r', TRIVIUM_GUESTS: 'off\r' },
    ...{ TRIVIUM_GUEST: 'off', TRIVIUM_TRUST_PROXY: '1', TRIVIUM_RETENTION: '\r' },
    ...{ TRIVIUM_TOMSG_TLS_PORT: link, TRIVIUM_PORT: link, TRIVIUM_SERVICE_PORT: '8080', TRIVIUM_PORT_8080_TCP: link },
  };
  const server = await serve([], { env, cwd: home });
  onTestFinished(() => server.stop());
  expect(readdirSync(home)).toEqual(['chat']);
  expect((await fetch(`${server.url}/metrics`, { headers: { authorization: 'Bearer hush' } })).status).toBe(200);
  const logged = (await server.stop()).stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(logged.filter(({ level }) => level === 40).map(({ msg }) => msg)).toEqual([
    expect.stringMatching(/TRIVIUM_GUEST.* Did you mean TRIVIUM_GUESTS/),
    expect.stringMatching(/^TRIVIUM_TOMSG_TLS_PORT is ignored.*Kubernetes/),
  ]);
});

test('commands warn too', async () => {
  const env = { TRIVIUM_DATABASE: 'postgres://127.0.0.1/chat', TRIVIUM_HTTP_PORT: 'tcp://10.0.0.7:80' };
  const { stderr } = await trivium(['invite', '--data', scratchFolder()], { env });
  expect(stderr).toMatch(
    /^Warning: .*TRIVIUM_DATABASE_URL\?\nWarning: TRIVIUM_HTTP_PORT is ignored.*\ntrivium: There is no Trivium/,
  );
});

test('a folder of the literal name still opens, if it holds a database', async () => {
  const cwd = scratchFolder();
  await (await openSqlite(join(cwd, '~/chat\r'), QUIET)).close();
  const { code, stderr } = await trivium(['room', 'list'], { cwd, env: { HOME: cwd, TRIVIUM_DATA: '~/chat\r' } });
  expect([code, stderr]).toEqual([0, expect.stringContaining('really called "~/chat\\r"')]);
  expect(existsSync(join(cwd, 'chat'))).toBe(false);
});

test.each([
  [{ data: 'chat\u200b' }, 'stray character (given "chat\\u{200b}")'],
  [{ data: '"chat' }, 'stray character'],
  [{ data: '‘chat’' }, 'stray character'],
  [{ data: 'chat # data' }, 'stray character'],
  [{ data: '/srv/$USER' }, 'no shell has expanded it'],
  [{ data: '$HOME/chat' }, 'no shell has expanded it'],
  [{ guests: 'off # for now' }, '(given "off # for now")'],
  [{ trustProxy: '2' }, 'not their number'],
  [{ publicUrl: 'https://example.org/api' }, 'routes under'],
  [{ publicUrl: 'https://example.org/a"b' }, 'expected a path of letters'],
])('%j is refused with its cause', (options, complaint) => expect(() => parseSettings(options)).toThrow(complaint));

test('yes and no have their usual spellings', () => {
  const proxies = (trustProxy) => parseSettings({ trustProxy }).trustProxy;
  expect(['1', 'TRUE', 'yes', 'on\r'].map(proxies)).toEqual(Array(4).fill(['loopback']));
  expect(['0', 'False', 'no', 'off'].map(proxies)).toEqual(Array(4).fill(undefined));
  expect(parseSettings({ rateLimit: 'false', guests: "'OFF'", httpPort: '"80"' })).toMatchObject({
    rateLimit: 'off',
    guests: 'off',
    httpPort: 80,
  });
});

test('--port suggests --http-port', async () => {
  const { code, stderr } = await trivium([`--port=${await freePort()}`]);
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/^trivium: unknown option .*Did you mean --http-port\?\)\n$/),
  ]);
});
