import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

// The built command, run as an operator runs it. Nothing here needs the test runner.

export const BUILT_COMMAND = [
  process.execPath,
  fileURLToPath(new URL('../../.build/adapters/gateway/main.js', import.meta.url)),
];

const QUICK_COMMAND = process.env.TEST_COMMAND && [process.execPath, process.env.TEST_COMMAND];

function start(args, { command = QUICK_COMMAND ?? BUILT_COMMAND, input, ...options } = {}) {
  const child = spawn(command[0], [...command.slice(1), ...args], options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.on('error', () => undefined).end(input);
  return { child, output, exited: once(child, 'close').then(([code, signal]) => ({ code, signal, ...output })) };
}

/** Runs a command to its end. Gives `{ code, stdout, stderr }`. Takes `input`, `command` and the options of `spawn`. */
export function trivium(args, options) {
  return start(args, options).exited;
}

/** Starts `trivium serve`, on free ports unless `args` names others, and resolves once it listens. The caller stops it. */
export async function serve(args, options) {
  const { child, output, exited } = start(['serve', '--http-port', '0', '--tomsg-port', '0', ...args], options);
  await new Promise((resolve, reject) => {
    child.stdout.on('data', () => output.stdout.includes('Ctrl-C') && resolve());
    exited.then(() => reject(new Error(`The server did not start: ${output.stderr}`)), reject);
  });
  const [, url] = /Web and SSE +(\S+)/.exec(output.stdout);
  const [, host, port] = /tomsg +(\S+):(\d+)/.exec(output.stdout);
  const portOf = (label) => ({ host, port: Number(new RegExp(`${label} +\\S+:(\\d+)`).exec(output.stdout)?.[1]) });
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return exited;
  };
  const logged = async (text) => {
    while (!output.stderr.includes(text)) await once(child.stderr, 'data');
  };
  return {
    logged,
    url,
    tomsg: { host, port: Number(port) },
    irc: portOf('IRC'),
    tomsgSsh: portOf('over SSH'),
    child,
    output,
    exited,
    stop,
  };
}
