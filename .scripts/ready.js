// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work in a fresh clone.
// It runs before anything is installed, so it is plain JavaScript and uses only Node.
//   --rebuild     builds from nothing
//   --build-only  leaves SQLite's add-on alone, which running needs and building does not
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { notice, noticesFor } from './licences.js';
import { npm, ROOT, run } from './programs.js';

const SOURCES = ['core', 'store', 'adapters'];
const OTHER_INPUTS = [
  'package-lock.json',
  'tsconfig.base.json',
  'tsconfig.json',
  'LICENSE',
  '.scripts/ready.js',
  '.scripts/licences.js',
];
const BUILD_STAMP = '.build/.sources';
const SHORTCODES = 'node_modules/emojibase-data/en/shortcodes/iamcal.json';
const WEB_MODULES = '.build/web-modules';
const LOAD_ADDON = "new (require('better-sqlite3'))(':memory:')";

process.chdir(ROOT);

if (!hasPackages()) {
  console.error('Installing dependencies.');
  // Unlike `npm ci`, this keeps a compiled add-on. Without scripts, it does not come back here through `prepare`.
  npm(['install', '--no-save', '--include=dev', '--ignore-scripts']);
}

if (!process.argv.includes('--build-only') && spawnSync(process.execPath, ['-e', LOAD_ADDON]).status !== 0) {
  console.error("Installing SQLite's add-on. If it has to be compiled, this takes a few minutes.");
  npm(['rebuild', 'better-sqlite3']);
}

if (process.argv.includes('--rebuild')) rmSync('.build', { recursive: true, force: true });
const sources = fingerprint();
if (!existsSync(BUILD_STAMP) || readFileSync(BUILD_STAMP, 'utf8') !== sources) {
  console.error('Building.');
  rmSync(BUILD_STAMP, { force: true });
  run(process.execPath, ['node_modules/typescript/bin/tsc', '--build']);
  run(process.execPath, ['node_modules/vite/bin/vite.js', 'build', 'adapters/web', '--logLevel', 'warn']);
  // The server needs 47 kB of that package's 44 MB.
  copyFileSync(SHORTCODES, '.build/shortcodes.json');
  const built = [SHORTCODES, ...readFileSync(WEB_MODULES, 'utf8').split('\n')];
  writeFileSync('.build/licences.txt', notice('Trivium', readFileSync('LICENSE', 'utf8')) + noticesFor(built));
  rmSync(WEB_MODULES);
  chmodSync('.build/adapters/gateway/main.js', 0o755);
  writeFileSync(BUILD_STAMP, sources);
}

/** @returns {boolean} Whether the locked packages are there. */
function hasPackages() {
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(record)) return false;
  const [wanted, present] = ['package-lock.json', record].map(
    (file) => JSON.parse(readFileSync(file, 'utf8')).packages,
  );
  const isThere = ([path, { version, optional }]) => path === '' || optional || present[path]?.version === version;
  return Object.entries(wanted).every(isThere);
}

/** @returns {string} A hash of everything that the build reads. */
function fingerprint() {
  const files = SOURCES.flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)));
  const hash = createHash('sha256');
  for (const file of [...OTHER_INPUTS, ...files.sort()]) {
    if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}
