import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { request } from 'node:https';
import { buffer } from 'node:stream/consumers';
import type { CustomFetch } from 'openid-client';
import { throughProxy } from '../contract/index.js';

/** A `fetch` that tunnels HTTPS through a proxy, which the one in Node 20 cannot. It follows no redirect. */
export function fetchThrough(proxy: string): CustomFetch {
  return async (url, options) => {
    // Only a provider on loopback may be plain, and a proxy could not reach that.
    if (!url.startsWith('https:')) return fetch(url, options);
    const { method, headers, signal } = options;
    try {
      const sent = request(url, { method, headers, signal, ...(await throughProxy(proxy, url, signal)) });
      sent.on('error', () => undefined).end(options.body instanceof URLSearchParams ? String(options.body) : undefined);
      const [answer] = (await once(sent, 'response', { signal })) as [IncomingMessage];
      const body = await buffer(answer);
      const fields = Object.entries(answer.headers).map(([name, value]): [string, string] => [name, String(value)]);
      return new Response(body.length > 0 ? body : null, { status: answer.statusCode, headers: fields });
    } catch (cause) {
      // As `fetch` reports a failure of the network.
      throw new TypeError('fetch through --oidc-proxy failed', { cause });
    }
  };
}
