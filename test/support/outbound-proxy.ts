import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { onTestFinished } from 'vitest';

/** An HTTP proxy that wants a password, and opens tunnels only to loopback. `tunnels` has the target of each. */
export async function outboundProxy() {
  const tunnels = [];
  const server = createServer().on('connect', ({ url, headers }, client) => {
    const [host, port] = url.split(':');
    if (host !== '127.0.0.1' || headers['proxy-authorization'] !== `Basic ${btoa('chat:hunter2')}`)
      return client.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    tunnels.push(url);
    const target = connect(Number(port), host, () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
    client.on('error', () => target.destroy()).pipe(target);
    target.on('error', () => client.destroy()).pipe(client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { url: `http://chat:hunter2@127.0.0.1:${server.address().port}`, tunnels };
}
