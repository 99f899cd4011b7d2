import { once } from 'node:events';
import { WebSocket } from 'ws';
import { messageOf } from '../../../store/index.js';
import { isLocalHost } from '../../admission/index.js';
import { ignoreError } from '../../delivery/index.js';
import { siteOf } from '../context.js';
import type { Settings } from '../settings.js';
import { type Finding, findingsOrOk, problem, warning } from './finding.js';

const WAIT_MS = 5000;

export async function checkPublicUrl(settings: Settings): Promise<Finding[]> {
  const { host, tomsgHost, ircHost, tlsCert, trustProxy } = settings;
  const { publicUrl: url, publicAddress: address } = siteOf(settings);
  if (!url || !address) {
    const isReached =
      [host, tomsgHost ?? host, ircHost ?? host].some((each) => !isLocalHost(each)) || trustProxy !== undefined;
    return findingsOrOk(
      [
        isReached &&
          warning(
            'There is none, so links to files and invitations may name an address that others cannot reach.',
            'Set --public-url to the address that people type.',
          ),
      ],
      'There is none, and only this machine can connect.',
    );
  }
  const isSecure = url.protocol === 'https:';
  return findingsOrOk(
    [
      !isSecure &&
        !isLocalHost(url.hostname) &&
        warning(
          'It is not https, so passwords travel in the clear, and browsers offer no notifications.',
          'Use --tls-cert, or a proxy with a certificate.',
        ),
      isSecure &&
        tlsCert === undefined &&
        trustProxy === undefined &&
        warning(
          "It leads to a proxy that is not trusted, so all visitors share that proxy's address and its limits.",
          "Give --trust-proxy the proxy's address.",
        ),
      (await tryHttp(address)) ?? (await tryWebSocket(address)),
    ],
    `${address} answers HTTP and WebSocket.`,
  );
}

async function tryHttp(address: string): Promise<Finding | undefined> {
  try {
    const answer = await fetch(`${address}/healthz`, { redirect: 'manual', signal: AbortSignal.timeout(WAIT_MS) });
    const said = await answer.text();
    if (said === 'ok\n') return undefined;
    if (said.startsWith('The database'))
      return problem('The server runs, but cannot use its database.', 'See its log.');
    const remedy =
      answer.status >= 500
        ? 'Start the server, and see that the proxy passes requests to its port.'
        : 'Correct --public-url, or the path that the proxy passes on.';
    return problem(`${address}/healthz answers ${answer.status}, and not with Trivium's "ok".`, remedy);
  } catch (error) {
    const { cause = error } = error as Error;
    const { code = '' } = cause as { code?: unknown };
    return problem(`${address} does not answer: ${messageOf(cause).trim()}.`, remedyFor(String(code)));
  }
}

function remedyFor(code: string): string {
  if (/CERT|SIGNATURE/.test(code))
    return 'Serve a valid certificate for that name, with its whole chain. Name a private authority in NODE_EXTRA_CA_CERTS.';
  if (/SSL/.test(code)) return 'That port has no TLS. Give the server --tls-cert, or correct --public-url.';
  if (/ENOTFOUND|EAI_/.test(code)) return 'Correct the name, or add it to DNS.';
  return 'Start the server and any proxy, and check the port and the firewall.';
}

async function tryWebSocket(address: string): Promise<Finding | undefined> {
  const socket = new WebSocket(`${address.replace('http', 'ws')}/ws`, { handshakeTimeout: WAIT_MS });
  try {
    await once(socket.on('error', ignoreError), 'open');
    return undefined;
  } catch (error) {
    return problem(
      `Bots cannot open a WebSocket at ${address}/ws: ${messageOf(error)}.`,
      'Have the proxy pass on the Upgrade and Connection headers, over HTTP/1.1.',
    );
  } finally {
    socket.terminate();
  }
}
