import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { BUILT_COMMAND } from './command.js';

/**
 * The tests start the command hundreds of times, and most of each start is the loading of 600 modules. So they get the
 * built command as one file, as the single executable has it, and compiled already. `test/package` runs it as installed.
 */
export default async function setUp() {
  const [node, main] = BUILT_COMMAND;
  const folder = mkdtempSync(join(tmpdir(), 'trivium-command-'));
  await build({
    entryPoints: [main],
    outfile: join(folder, 'bundle.js'),
    ...{ bundle: true, platform: 'node', format: 'cjs', keepNames: true, supported: { 'dynamic-import': false } },
    ...{ minifyWhitespace: true, legalComments: 'none', lineLimit: 200 },
    external: ['better-sqlite3', '@node-rs/argon2', 'ssh2', 'pg-native'],
    define: { 'import.meta.url': JSON.stringify(main) },
    banner: { js: `const require = process.getBuiltinModule('module').createRequire(${JSON.stringify(main)});` },
  });
  const launcher = join(folder, 'launch.cjs');
  copyFileSync(join(import.meta.dirname, 'launch.cjs'), launcher);
  execFileSync(node, [launcher, 'room', 'add', 'warm', '--data', join(folder, 'data')], { stdio: 'ignore' });
  process.env.TEST_COMMAND = launcher;
  // Every start of Node would read them, and the tests trust only certificates of their own.
  delete process.env.NODE_EXTRA_CA_CERTS;
  return () => rmSync(folder, { recursive: true });
}
