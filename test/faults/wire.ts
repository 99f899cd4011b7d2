import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';

// Clients that do what the well-behaved ones in ../support will not.

/** A bare TCP connection. `heard` is all that has come back. */
export async function rawSocket(address) {
  const socket = connect({ ...address, noDelay: true }).on('error', () => undefined);
  onTestFinished(() => socket.destroy());
  const raw = { socket, heard: '', closed: new Promise((resolve) => socket.on('close', resolve)) };
  socket.setEncoding('utf8').on('data', (chunk) => (raw.heard += chunk));
  await once(socket, 'connect');
  return raw;
}

/** An HTTP request on a connection of its own, with any headers, `Host` among them. */
export async function rawRequest({ http }, method, path, { headers = {}, body } = {}) {
  const json = body && { 'content-type': 'application/json' };
  const request = httpRequest({ ...http, method, path, agent: false, headers: { ...json, ...headers } });
  const [response] = await once(request.end(JSON.stringify(body)), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

/** The bytes of an HTTP request, for writing several at once. */
export function requestBytes(method, path, { headers = {}, body } = {}) {
  const json = JSON.stringify(body) ?? '';
  const content = body && { 'content-type': 'application/json', 'content-length': Buffer.byteLength(json) };
  const lines = Object.entries({ host: 'localhost', ...content, ...headers }).map((pair) => `${pair.join(': ')}\r\n`);
  return `${method} ${path} HTTP/1.1\r\n${lines.join('')}\r\n${json}`;
}

export function statusesIn(responses) {
  return Array.from(responses.matchAll(/HTTP\/1\.1 (\d+)/g), ([, status]) => Number(status));
}

/** For a state that no event announces. Runs `check` until it stops throwing. */
export function eventually(check) {
  return vi.waitFor(check, { timeout: 60_000, interval: 20 });
}

export function times(count, make) {
  return Array.from({ length: count }, (_, n) => make(n));
}
