import { onTestFinished } from 'vitest';
import { serve } from '../support/command.js';
import { Pilcrow } from '../support/pilcrow.js';
import { TestServer } from '../support/server.js';

/** Two gateways on one database, sharing a clock. The first has the `admin`. */
export async function twoGateways(options = {}) {
  const one = await TestServer.setUp(options);
  const two = new TestServer(one.options);
  two.clock = one.clock;
  onTestFinished(() => two.stop());
  return [one, await two.start()];
}

/** The same sign-in, at another gateway. */
export function through(server, { cookie }) {
  return Object.assign(new Pilcrow(server), { cookie });
}

/** A gateway in a process of its own, so that it can be killed. */
export async function gatewayProcess(databaseUrl) {
  const server = await serve(['--database-url', databaseUrl]);
  onTestFinished(() => server.stop('SIGKILL'));
  return server;
}
