import { once } from 'node:events';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { Sender } from 'ws';
import { Forst } from '../support/forst.js';
import { TestServer } from '../support/server.js';
import { listenOnAll, post } from './listeners.js';
import { eventually, rawSocket, requestBytes, statusesIn, times } from './wire.js';

// What may still be written on a connection that has changed hands or is closing.

const UPGRADE = {
  connection: 'upgrade',
  upgrade: 'websocket',
  'sec-websocket-version': 13,
  'sec-websocket-key': Buffer.alloc(16).toString('base64'),
};
const FURTHER_INPUT = [
  ['a request', requestBytes('GET', '/healthz')],
  ['an upgrade', requestBytes('GET', '/ws', { headers: UPGRADE })],
  ['garbage', '\0\r\n'],
];
const [TEXT, CLOSE] = [1, 8];

function clientFrame(opcode, text = '') {
  return Buffer.concat(Sender.frame(Buffer.from(text), { fin: true, opcode, mask: true }));
}

function commandFrame(name, data) {
  return clientFrame(TEXT, JSON.stringify({ type: 'command', name, data }));
}

/** The opcode of each of a server's frames. */
function opcodesIn(response) {
  const opcodes = [];
  for (let at = response.indexOf('\r\n\r\n') + 4; at < response.length;) {
    opcodes.push(response[at] & 0x0f);
    const length = response[at + 1];
    if (length < 126) at += 2 + length;
    else at += length === 126 ? 4 + response.readUInt16BE(at + 2) : 10 + response.readUInt32BE(at + 6);
  }
  return opcodes;
}

test.each(FURTHER_INPUT)('%s on the connection of an open event stream is ignored', async (_, bytes) => {
  const server = await TestServer.setUp();
  const [, other] = await listenOnAll(server, 'admin');
  const raw = await rawSocket(server.http);
  raw.socket.write(requestBytes('GET', '/api/events?resume_point=0', { headers: server.admin.credentials }));
  await once(raw.socket, 'data');
  raw.socket.write(bytes);
  await server.admin.boot();

  await post(server, ['still here']);
  await other.hears('still here');
  await eventually(() => expect(raw.heard).toContain('still here'));
  expect(statusesIn(raw.heard)).toEqual([200]);
});

test.each(FURTHER_INPUT)(
  '%s in the same write as the request for an event stream harms nobody else',
  async (_, bytes) => {
    const server = await TestServer.setUp();
    const [, other] = await listenOnAll(server, 'admin');
    const raw = await rawSocket(server.http);
    raw.socket.write(requestBytes('GET', '/api/events?resume_point=0', { headers: server.admin.credentials }) + bytes);
    await once(raw.socket, 'data');

    await server.admin.send('lobby', 'still here');
    await other.hears('still here');
    raw.socket.destroy();
    await eventually(() => expect(server.core.sessions.statusOf('admin').sessions).toBe(3));
  },
);

test('nothing follows the close frame of a WebSocket, however far behind its client is', async () => {
  const server = await TestServer.setUp({ maxUnsentSize: '64MiB' });
  const watcher = await server.forstAs('admin', 'lobby');
  const socket = connect(server.http);
  onTestFinished(() => socket.destroy());
  socket.write(requestBytes('GET', '/ws', { headers: UPGRADE }));
  socket.write(Buffer.concat([commandFrame('auth-anon'), commandFrame('enter', { room: 'lobby' })]));
  await watcher.next('enter');
  const backlog = times(256, () => 'x'.repeat(64 * 1024));
  await post(server, backlog);

  await new Promise((written) => socket.write(clientFrame(CLOSE), written));
  await watcher.must('ping');
  await watcher.send('lobby', 'too late');
  const opcodes = opcodesIn(await buffer(socket));
  expect(opcodes).toEqual([...times(2 + backlog.length, () => TEXT), CLOSE]);
});

test.each([
  [400, 'The request is not valid HTTP', '\0\r\n'],
  [431, 'The headers are over the limit of 16384 bytes', requestBytes('GET', '/', { headers: { x: 'x'.repeat(2e4) } })],
])('a request that reaches no route gets %i and the line "%s"', async (status, line, bytes) => {
  const server = await TestServer.setUp();
  const raw = await rawSocket(server.http);
  raw.socket.write(bytes);
  await raw.closed;
  expect(statusesIn(raw.heard)).toEqual([status]);
  expect(raw.heard).toContain('content-type: text/plain');
  expect(raw.heard.split('\r\n\r\n')[1]).toBe(`${line}\n`);
  expect(await (await Forst.connect(server)).must('auth-anon')).toHaveProperty('id');
});

test.each([
  ['with its length', (text) => `content-length: ${text.length}\r\n\r\n${text}`],
  ['in chunks', (text) => `transfer-encoding: chunked\r\n\r\n${text.length.toString(16)}\r\n${text}\r\n0\r\n\r\n`],
])('a body far over the limit, sent %s, is read to its end, so that its sender gets the refusal', async (_, framed) => {
  const raw = await rawSocket((await TestServer.setUp()).http);
  const head = 'POST /api/auth/login HTTP/1.1\r\nhost: localhost\r\ncontent-type: application/json\r\n';
  raw.socket.write(head + framed('x'.repeat(16 * 2 ** 20)));
  raw.socket.write(requestBytes('GET', '/healthz', { headers: { connection: 'close' } }));
  await raw.closed;
  expect(statusesIn(raw.heard)).toEqual([413, 200]);
});
