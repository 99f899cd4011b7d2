import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { connect as connectSecurely } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { selfSigned } from '../support/certificates.js';
import { findProgram, isAvailable } from '../support/programs.js';
import { TestServer } from '../support/server.js';
import { rawSocket, requestBytes } from './wire.js';

// This waits out the server's real limits, of 20 seconds.
test.runIf(isAvailable('openssl', findProgram('openssl')))(
  'a handshake or a request that is too slow to begin gets no status, on which an EventSource would give up',
  async () => {
    const { cert, key } = selfSigned();
    const [secure, plain] = [await TestServer.start({ tlsCert: cert, tlsKey: key }), await TestServer.start()];
    const [silent, halfway] = [await rawSocket(plain.http), await rawSocket(plain.http)];

    // A relay holds the client's hello back until the server's time for the handshake has run out.
    const far = connect(secure.http).on('error', () => undefined);
    const relay = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void relay.close());
    await once(relay, 'listening');
    const client = connectSecurely({ ...relay.address(), host: '127.0.0.1', ca: readFileSync(cert) });
    let heard = '';
    const closed = new Promise((resolve) => client.on('error', () => undefined).on('close', resolve));
    client.on('data', (chunk) => (heard += chunk)).write(requestBytes('GET', '/healthz'));
    const [near] = await once(relay, 'connection');
    halfway.socket.write('GET / HTTP/1.1\r\n');

    await Promise.all([silent.closed, halfway.closed]);
    near.on('error', () => undefined).pipe(far);
    if (far.destroyed) near.destroy();
    else far.pipe(near).on('close', () => far.destroy());
    far.on('close', () => near.destroy());
    await closed;
    expect([heard, silent.heard, halfway.heard]).toEqual(['', '', expect.stringMatching(/^HTTP\/1.1 408 /)]);
  },
);
