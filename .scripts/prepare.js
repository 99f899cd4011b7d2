// npm runs this after `npm ci`, before `npm pack`, and in its own clone when it installs from a git URL.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './programs.js';

const { npm_config_global_prefix: prefix = '', npm_package_name: name = '' } = process.env;
const globalFolder = join(prefix, 'lib', 'node_modules', name);
const isLinkedGlobally = existsSync(globalFolder) && realpathSync(globalFolder) === ROOT;
const isInNpmsClone = process.env._PACOTE_NO_PREPARE_ !== undefined;

if (isLinkedGlobally && isInNpmsClone) mendGlobalInstall();
else if (isLinkedGlobally) ready();
else ready('--build-only');

/**
 * To install from a git URL, npm first runs `npm install` in a temporary clone, and lets that inherit `-g`. So the
 * clone gets no dependencies, and the folder that npm was filling is swapped for a link to the clone, which is about
 * to be deleted. This puts back a real folder. npm fills it only afterwards, because a package with
 * `bundleDependencies` is unpacked before its other dependencies; that is the only reason why we have one.
 */
function mendGlobalInstall() {
  unlinkSync(globalFolder);
  mkdirSync(globalFolder, { recursive: true });
  ready('--build-only');
}

/** @param {string[]} flags */
function ready(...flags) {
  run(process.execPath, ['.scripts/ready.js', ...flags]);
}
