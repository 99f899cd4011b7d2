import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

/**
 * A port for a server that cannot choose its own, or must come back on the same one. It is below those that the system
 * hands out, any of which another test's connection could take in the meantime.
 */
export async function freePort() {
  const port = randomInt(10_000, 29_000);
  const server = createServer().listen(port, '127.0.0.1');
  try {
    await once(server, 'listening');
  } catch (error) {
    if (error.code === 'EADDRINUSE') return freePort();
    throw error;
  }
  await new Promise((resolve) => server.close(resolve));
  return port;
}
