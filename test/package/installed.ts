import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { serve, trivium } from '../support/command.js';
import { threeProtocolsTalk } from '../support/scenario.js';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** What every way of installing must give. Takes the options of `serve`, and leaves a `data` folder in its `cwd`. */
export async function expectWorkingCommand(options) {
  const { version } = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));
  expect(await trivium(['--version'], options)).toMatchObject({ code: 0, stdout: `${version}\n`, stderr: '' });

  const server = await serve([], options);
  onTestFinished(() => server.stop('SIGKILL'));
  await threeProtocolsTalk(server);
  await expectWebClient(server);
  expect((await trivium(['user', 'list'], options)).stdout).toMatch(/ada +admin/);
  expect((await server.stop()).code).toBe(0);
}

/** The page is served, with everything that it links to and every other file of the build. */
async function expectWebClient({ url }) {
  const page = await (await fetch(url)).text();
  expect(page).toContain('<title>Trivium</title>');
  const linked = Array.from(page.matchAll(/(?:src|href)="\/([^"]+)"/g), ([, path]) => path);
  const built = readdirSync(join(CHECKOUT, '.build/adapters/web')).filter((name) => name.includes('.'));
  for (const path of [...linked, ...built]) {
    const response = await fetch(`${url}/${path}`);
    expect(response.status, path).toBe(200);
    expect((await response.arrayBuffer()).byteLength, path).toBeGreaterThan(0);
  }
}
