import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { messageOf } from '../../../store/index.js';
import { OperatorError } from '../operator-error.js';
import { authorityOf } from '../port.js';
import { addSettings, settingsOf } from './options.js';

const WAIT_MS = 4000;

/** For a container, which has no curl. */
export function addHealthCommand(program: Command): void {
  const health = program.command('health').description('ask the server on this machine whether it is well');
  addSettings(health, ['host', 'httpPort', 'tlsCert', 'tlsKey']).action(async () => {
    const { host, httpPort: port, tlsCert } = settingsOf(health);
    const url = `${tlsCert === undefined ? 'http' : 'https'}://${authorityOf({ host, port })}/healthz`;
    const answer = await ask(url).catch((error: unknown) => messageOf(error));
    if (answer !== 'ok') throw new OperatorError(`${url} is not well: ${answer}`);
    console.log(answer);
  });
}

async function ask(url: string): Promise<string> {
  const { get } = await (url.startsWith('https') ? import('node:https') : import('node:http'));
  // The certificate names the public address, not this one, and nothing secret is sent.
  const request = get(url, { rejectUnauthorized: false, agent: false, signal: AbortSignal.timeout(WAIT_MS) });
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  return (await text(response)).trim().slice(0, 200);
}
