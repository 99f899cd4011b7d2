import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..');

/** An npm that runs one of these scripts hands its own flags down, and they must not reach ours. */
const OWN_FLAGS = ['--global=false', '--location=project', '--dry-run=false', '--json=false'];

/**
 * Runs a command, and ends this process if it fails. It prints to standard error, since `npm pack --json` and the
 * like own standard output.
 *
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2], ...options });
  if (status === 0) return;
  console.error(`That failed: ${command} ${args.join(' ')}${error ? ` (${error.message})` : ''}`);
  process.exit(status ?? 1);
}

/**
 * @param {string[]} args
 * @param {string} [cwd]
 */
export function npm(args, cwd = ROOT) {
  run('npm', [...args, ...OWN_FLAGS], { cwd, env: { JOBS: 'max', ...process.env } });
}
