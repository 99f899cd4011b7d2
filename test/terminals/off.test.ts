import { expect, onTestFinished, test } from 'vitest';
import { BUILT_COMMAND, serve } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';

const LIST = "export const load = (url, context, next) => (process._rawDebug('loads ' + url), next(url, context));";
const REGISTER = `import { register } from 'node:module'; register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(LIST)}`)});`;
const OPTIONAL = /node_modules\/(ssh2|web-push|openid-client)\/|irc\/adapter/g;

test.each([
  [[], []],
  [
    ['--irc-port', '0', '--tomsg-ssh-port', '0'],
    ['irc/adapter', 'node_modules/ssh2/'],
  ],
])('with %j, it loads %j of what is optional', async (flags, loaded) => {
  const command = [
    BUILT_COMMAND[0],
    '--import',
    `data:text/javascript,${encodeURIComponent(REGISTER)}`,
    BUILT_COMMAND[1],
  ];
  const server = await serve(['--data', scratchFolder(), ...flags], { command });
  onTestFinished(() => server.stop('SIGKILL'));
  expect([...new Set((await server.stop()).stderr.match(OPTIONAL))].sort()).toEqual(loaded);
});
