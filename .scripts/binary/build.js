// Makes .binary/trivium: a copy of the Node that runs this, with the built gateway, its add-ons and the web client inside.
import { chmodSync, copyFileSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { inject } from 'postject';
import { version, webFiles } from '../../.build/adapters/gateway/package-files.js';
import { ROOT, run } from '../programs.js';
import { allLicences } from './licences.js';

/** Node looks for its script only once this marker in its own executable has been flipped. */
const FUSE = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2';
/** The modules that read files from a package, and the ones in this folder that take their place. */
const STAND_INS = [
  [/\/package-files\.js$/, 'package-files.js'],
  [/\/start-worker\.js$/, 'start-worker.js'],
  [/^bindings$/, 'bindings.cjs'],
  [/^@node-rs\/argon2$/, 'argon2.js'],
  [/^(bufferutil|utf-8-validate|pg-native|supports-color|cpu-features|kerberos)$|sshcrypto\.node$/, 'absent.cjs'],
];

/** Its script has a stand-in, and the package of its add-on has no licence file. */
const ARGON2 = join(ROOT, 'node_modules/@node-rs/argon2');

const folder = join(ROOT, '.binary');
const work = join(folder, 'work');

if (process.platform !== 'linux') refuse('The single executable can be built only on Linux.');
if (process.config.variables.node_shared || !readFileSync(process.execPath).includes(FUSE)) {
  refuse(`${process.execPath} is not a self-contained Node. Build with one from nodejs.org.`);
}

console.error('Making the single executable.');
rmSync(folder, { recursive: true, force: true });
mkdirSync(work, { recursive: true });
const web = webFiles();
const worker = await bundle('store/sqlite/worker.js', 'worker.cjs');
const main = await bundle('adapters/gateway/main.js', 'trivium.cjs');
const native = addOns();
const licences = allLicences([...worker.inputs, ...main.inputs, ...Object.values(native), ARGON2]);
if (!licences) refuse("Node's LICENSE file must go into it, and is not beside Node. Give its path as NODE_LICENSE.");
const texts = assetsOf([...web, ['licences.txt', licences]]);
const blob = makeBlob(main.file, { 'worker.cjs': worker.file, ...native, ...texts });

const [partial, executable] = [join(work, 'trivium'), join(folder, 'trivium')];
copyFileSync(process.execPath, partial);
chmodSync(partial, 0o755);
await inject(partial, 'NODE_SEA_BLOB', blob, { sentinelFuse: FUSE });
renameSync(partial, executable);
rmSync(work, { recursive: true });
console.error(`Made .binary/trivium (${Math.round(statSync(executable).size / 2 ** 20)} MiB).`);

/**
 * @param {string} entry
 * @param {string} name
 * @returns {Promise<{ file: string, inputs: string[] }>} One CommonJS file, which is all that Node can embed.
 */
async function bundle(entry, name) {
  const outfile = join(work, name);
  const standIns = {
    name: 'stand-ins',
    setup({ onResolve }) {
      for (const [filter, file] of STAND_INS) onResolve({ filter }, () => ({ path: join(import.meta.dirname, file) }));
    },
  };
  const { metafile } = await build({
    entryPoints: [join(ROOT, '.build', entry)],
    outfile,
    bundle: true,
    metafile: true,
    platform: 'node',
    format: 'cjs',
    target: `node${process.versions.node}`,
    // Errors and log lines are named after their classes.
    keepNames: true,
    define: { VERSION: JSON.stringify(version), WEB_PATHS: JSON.stringify([...web.keys()]) },
    plugins: [standIns],
    // A module that looks for files beside itself, or for a package that is not there, needs a stand-in.
    logOverride: { 'empty-import-meta': 'error', 'ignored-dynamic-import': 'error' },
  });
  return { file: outfile, inputs: Object.keys(metafile.inputs) };
}

/** @returns {Record<string, string>} The add-ons' files by asset name. Loading them shows which suit this machine. */
function addOns() {
  const require = createRequire(import.meta.url);
  new (require('better-sqlite3'))(':memory:').close();
  require('@node-rs/argon2');
  const loaded = (name) => Object.keys(require.cache).find((file) => name.test(basename(file)));
  return { 'sqlite.node': loaded(/^better_sqlite3\.node$/), 'argon2.node': loaded(/^argon2\..+\.node$/) };
}

/**
 * @param {[string, Buffer | string][]} files
 * @returns {Record<string, string>} A file for each, by asset name.
 */
function assetsOf(files) {
  const assets = {};
  for (const [path, content] of files) {
    assets[path] = join(work, encodeURIComponent(path));
    writeFileSync(assets[path], content);
  }
  return assets;
}

/**
 * @param {string} script
 * @param {Record<string, string>} assets
 * @returns {Buffer}
 */
function makeBlob(script, assets) {
  // The script's path shows in stack traces, so it is kept relative.
  const config = { main: basename(script), output: 'blob', assets, disableExperimentalSEAWarning: true };
  writeFileSync(join(work, 'sea.json'), JSON.stringify(config));
  run(process.execPath, ['--experimental-sea-config', 'sea.json'], { cwd: work });
  return readFileSync(join(work, 'blob'));
}

/** @param {string} reason */
function refuse(reason) {
  console.error(reason);
  process.exit(1);
}
