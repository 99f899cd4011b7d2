import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { Files } from '../../adapters/bot/files.js';

/** A file of four bytes, behind a proxy that gives these answers in turn. */
async function download(...answers) {
  const proxy = createServer((_, response) => answers.shift()(response)).listen(0, '127.0.0.1');
  onTestFinished(() => void proxy.close().closeAllConnections());
  await once(proxy, 'listening');
  const url = `http://127.0.0.1:${proxy.address().port}`;
  const files = new Files({ url, token: 'x', signal: new AbortController().signal, report() {} });
  return String(await files.from({ id: 'F', size: 4 }).download());
}

const half = (response) => response.writeHead(206).end('ab');
const status = (code, body) => (response) => response.writeHead(code, { 'content-type': 'text/html' }).end(body);

test('a download goes on where it broke off, and never starts again in the middle', async () => {
  expect(await download(half, status(206, 'cd'))).toBe('abcd');
  await expect(download(half, status(200, 'abcd'))).rejects.toThrow('could not be resumed');
});

test("a proxy's page is no reason", async () => {
  await expect(download(status(403, '<html>'))).rejects.toThrow('HTTP status 403');
});

test('lost connections do not count among the failures of the server', async () => {
  const lost = Array(4).fill((response) => response.destroy());
  expect(await download(...lost, status(502), status(206, 'abcd'))).toBe('abcd');
});
