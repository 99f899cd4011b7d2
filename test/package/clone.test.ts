import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { CHECKOUT } from './installed.js';
import { run, shellEnvironment } from './npm.js';

async function freshClone() {
  const clone = scratchFolder();
  await run(['git', 'clone', CHECKOUT, '.'], clone);
  return clone;
}

/** The steps that the build scripts have announced. */
const stepsIn = (output) =>
  output.match(/^(Installing dependencies|Installing SQLite's add-on|Building)(?=\.)/gm) ?? [];

/** Runs `npm start` until the server listens, stops it with `stop`, and gives the steps before that. */
async function startAndStop(cwd, stop) {
  const args = ['start', '--', '--http-port', '0', '--tomsg-port', '0'];
  const npm = spawn('npm', args, { cwd, env: shellEnvironment(), detached: true });
  const closed = once(npm, 'close');
  let [output, isOver] = ['', false];
  onTestFinished(() => isOver || (process.kill(-npm.pid, 'SIGKILL'), closed));
  await new Promise((resolve) => {
    for (const stream of [npm.stdout, npm.stderr])
      stream.on('data', (text) => (output += text).includes('Ctrl-C') && resolve());
    closed.then(() => resolve((isOver = true)));
  });
  expect(output).toContain('is running');
  // The one warning that is left is about the variable by which this test offers the add-on.
  expect(output).not.toMatch(/npm warn (?!Unknown env config "better-sqlite3-local-prebuilds")|plugin.timings/i);

  stop(npm.pid);
  expect(await closed).toEqual([0, null]);
  expect(output).toContain('"msg":"Stopped"');
  return stepsIn(output);
}

const terminate = (pid) => process.kill(pid, 'SIGTERM');
/** A terminal signals the whole group, and npm passes its own signal on as well. */
const pressCtrlC = (pid) => process.kill(-pid, 'SIGINT');

test('npm start alone installs and builds, only the first time, and stops cleanly', async () => {
  const clone = await freshClone();
  expect(await startAndStop(clone, terminate)).toEqual([
    'Installing dependencies',
    "Installing SQLite's add-on",
    'Building',
  ]);
  expect(await startAndStop(clone, pressCtrlC)).toEqual([]);
  expect((await run(['git', 'status', '--porcelain'], clone)).stdout).toBe('');
});

test('npm ci builds, and npm test then has nothing to repeat', async () => {
  const clone = await freshClone();
  expect(stepsIn((await run(['npm', 'ci'], clone)).stderr)).toEqual(['Building']);
  const { stdout, stderr } = await run(['npm', 'test', '--', 'test/gateway/serve', '-t', 'three protocols'], clone);
  expect(stepsIn(stderr)).toEqual([]);
  expect(stdout).toContain('1 passed');
});
