import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { trivium } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { CHECKOUT } from './installed.js';

/**
 * The environment of someone's own shell, without what `npm run` has added to ours. better-sqlite3's install script is
 * offered the checkout's add-on as its ready-made one, which spares each install minutes of compiling.
 */
export function shellEnvironment() {
  const sqlite = join(CHECKOUT, 'node_modules/better-sqlite3');
  const { version } = JSON.parse(readFileSync(join(sqlite, 'package.json'), 'utf8'));
  const { platform, arch, versions } = process;
  const prebuilds = scratchFolder();
  const archive = join(prebuilds, `better-sqlite3-v${version}-node-v${versions.modules}-${platform}-${arch}.tar.gz`);
  execFileSync('tar', ['-czf', archive, '-C', sqlite, 'build/Release/better_sqlite3.node']);

  const isOurs = ([name]) => /^(npm_(?!config_(registry|cache|userconfig)$)|NODE_ENV$|VITEST)/.test(name);
  return {
    ...Object.fromEntries(Object.entries(process.env).filter((variable) => !isOurs(variable))),
    PATH: process.env.PATH.split(':')
      .filter((folder) => !folder.includes('node_modules'))
      .join(':'),
    npm_config_better_sqlite3_local_prebuilds: prebuilds,
  };
}

/** Runs a program to its end. Gives `{ stdout, stderr }`, and throws if it fails. */
export async function run([program, ...args], cwd, env = shellEnvironment()) {
  const result = await trivium(args, { command: [program], cwd, env });
  if (result.code !== 0) throw new Error(`${program} ${args.join(' ')}:\n${result.stdout}${result.stderr}`);
  return result;
}
