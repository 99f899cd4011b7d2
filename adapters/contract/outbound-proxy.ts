import type { RequestOptions } from 'node:https';
import { checkServerIdentity } from 'node:tls';
import { urlToHttpOptions } from 'node:url';

/**
 * What an HTTPS request to `url` needs in order to go through a proxy. Ending the request does not end a tunnel that is
 * still being opened, so `deadline` does.
 */
export async function throughProxy(proxy: string, url: string, deadline?: AbortSignal): Promise<RequestOptions> {
  const { HttpsProxyAgent } = await import('https-proxy-agent');
  const host = urlToHttpOptions(new URL(url)).hostname ?? '';
  return {
    agent: new HttpsProxyAgent(proxy, { signal: deadline }),
    // For an IP address, the agent would have the certificate checked against the proxy's name.
    checkServerIdentity: (_, certificate) => checkServerIdentity(host, certificate),
  };
}
