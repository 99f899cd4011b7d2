import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { pragmaOf } from '../../store/sqlite/connect.js';
import { MIGRATIONS } from '../../store/sqlite/migrations.js';
import { openWriter } from '../../store/sqlite/open-writer.js';
import { trivium } from '../support/command.js';
import { QUIET } from '../support/quiet.js';
import { scratchFolder } from '../support/scratch.js';

test('a commit is flushed in full', () => {
  const folder = scratchFolder();
  const connection = openWriter(folder, join(folder, 'trivium.db'), MIGRATIONS, QUIET);
  onTestFinished(() => connection.close());
  expect([pragmaOf(connection, 'synchronous'), pragmaOf(connection, 'fullfsync')]).toEqual([2, 1]);
});

test.each([
  ['24.18.1', true],
  ['22.24.0', false],
])('on Node %s, whether connections and statements are kept from the collector is %s', async (version, isKept) => {
  const script = `
    Object.defineProperty(process.versions, 'node', { value: '${version}' });
    const { connect } = await import('${new URL('../../.build/store/sqlite/connect.js', import.meta.url)}');
    const made = [connect(':memory:').close(), connect(':memory:').prepare('SELECT 1'), {}].map((each) => new WeakRef(each));
    await new Promise(setImmediate);
    gc();
    console.log(made.map((each) => each.deref() !== undefined).join());`;
  const { stdout } = await trivium(['--expose-gc', '--input-type=module', '--eval', script], {
    command: [process.execPath],
  });
  expect(stdout).toBe(`${isKept},${isKept},false\n`);
});

test.each([
  ['is missing', "throw Object.assign(new Error('Cannot find module'), { code: 'MODULE_NOT_FOUND' })"],
  ['does not load', 'process.dlopen(module, process.execPath + ".none")'],
])('an add-on that %s gets one line with the remedy', async (_, fail) => {
  const cwd = scratchFolder();
  const hook = `const { '.node': load } = require.extensions;
    require.extensions['.node'] = (module, file) => { if (!file.includes('sqlite')) return load(module, file); ${fail}; };`;
  writeFileSync(join(cwd, 'hook.cjs'), hook);
  const env = { NODE_OPTIONS: '--require ./hook.cjs' };
  for (const args of [
    ['room', 'add', 'plans'],
    ['serve', '--http-port', '0', '--tomsg-port', '0'],
  ]) {
    expect(await trivium(args, { cwd, env })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^trivium: SQLite's add-on .*`npm rebuild better-sqlite3`.*\n$/),
    });
  }
});

test('a thread of the store loads neither the core nor its libraries', async () => {
  const worker = fileURLToPath(new URL('../../.build/store/sqlite/worker.js', import.meta.url));
  const { metafile } = await build({
    entryPoints: [worker],
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    metafile: true,
    write: false,
  });
  expect(Object.keys(metafile.inputs).filter((file) => !file.includes('.build/store/'))).toEqual([]);
});
