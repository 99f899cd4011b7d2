import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { scratchFolder } from '../support/scratch.js';

/** Starts a program with a home of its own. It is ended with the test. */
export function start(program, args, { home = scratchFolder(), ...options } = {}) {
  const child = spawn(program, args, {
    env: { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8', TERM: 'xterm' },
    ...options,
  });
  let errors = '';
  child.stderr?.on('data', (text) => (errors += text));
  child.stdin?.on('error', () => undefined);
  const ended = once(child, 'close').then(([code]) => ({ code, errors }));
  onTestFinished(() => (child.kill('SIGKILL'), ended));
  return Object.assign(child, { ended });
}
