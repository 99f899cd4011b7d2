import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { join } from 'node:path';
import { connect } from 'node:tls';
import { describe, expect, onTestFinished, test } from 'vitest';
import { selfSigned } from '../support/certificates.js';
import { serve } from '../support/command.js';
import { Forst } from '../support/forst.js';
import { findProgram, isAvailable } from '../support/programs.js';
import { TestServer } from '../support/server.js';
import { Tomsg } from '../support/tomsg.js';

function certificateFiles() {
  const { folder, cert, key } = selfSigned();
  const renew = (options) => readFileSync(selfSigned({ folder, ...options }).cert);
  return { key, renew, flags: ['--data', join(folder, 'data'), '--tls-cert', cert, '--tls-key', key] };
}

describe.runIf(isAvailable('openssl', findProgram('openssl')))('TLS', () => {
  test('serves HTTP, WebSocket and a second tomsg port, and takes a new certificate on SIGHUP', async () => {
    const files = certificateFiles();
    const first = files.renew();
    const server = await serve([...files.flags, '--tomsg-tls-port', '0']);
    onTestFinished(() => server.stop());
    const port = Number(/tomsg over TLS +\S+:(\d+)/.exec(server.output.stdout)[1]);
    const secureTomsg = async (ca) => {
      const socket = connect({ host: '127.0.0.1', port, ca });
      await once(socket, 'secureConnect');
      return new Tomsg(socket);
    };

    const setUp = request(`${server.url}/api/setup`, {
      method: 'POST',
      ca: first,
      // The shared one has authorities of its own, once a push service has run.
      agent: false,
      headers: { 'content-type': 'application/json' },
    });
    const [{ headers }] = await once(setUp.end('{"name":"ada","password":"secret"}'), 'response');
    expect(headers['set-cookie'][0]).toMatch(/; Secure/);
    expect(headers['strict-transport-security']).toMatch(/^max-age=/);
    const old = await secureTomsg(first);
    await old.must('version 4');
    await old.logIn('ada', 'secret');
    expect(await (await Tomsg.connect(server)).ask('ping')).toBe('pong');

    const second = files.renew();
    server.child.kill('SIGHUP');
    await server.logged('Read the certificate again');
    await expect(secureTomsg(first)).rejects.toThrow(/certificate/);
    writeFileSync(files.key, 'not a key');
    server.child.kill('SIGHUP');
    await server.logged('Kept the old certificate');

    const halfClosed = await secureTomsg(second);
    halfClosed.socket.end('1 version 4\n2 login ada secret\n3 list_rooms\n');
    await halfClosed.closed;
    expect(halfClosed.lines.all).toEqual(['1 ok', '2 ok', '3 list 1 lobby']);
    await (await (await Forst.connect(server, { ca: second })).start('auth-anon', 'lobby')).send('lobby', 'secure');
    expect((await old.nextMessage()).text).toBe('secure');

    const plain = await Tomsg.connect({ tomsg: { host: '127.0.0.1', port } }, null);
    plain.socket.write('1 version 4\n');
    await plain.closed;
    expect(await old.ask('ping')).toBe('pong');
  });

  test('files that are unfit get one line that says how', async () => {
    const [{ cert, key, folder, openssl }, other, rsa] = [selfSigned(), selfSigned(), selfSigned({ type: 'rsa' })];
    openssl('pkey -in key.pem -aes256 -passout pass:secret -out locked.pem');
    openssl('x509 -in cert.pem -outform der -out cert.der');
    for (const [tlsCert, tlsKey, fault] of [
      [cert, other.key, 'mismatch'],
      [cert, rsa.key, 'mismatch'],
      [key, cert, 'swapped'],
      [cert, join(folder, 'locked.pem'), 'encrypted'],
      [join(folder, 'cert.der'), key, 'no PEM certificate'],
      [cert, cert, 'no PEM private key'],
    ]) {
      await expect(TestServer.start({ tlsCert, tlsKey })).rejects.toThrow(
        new RegExp(`^Cannot use --tls-cert .*${fault}.*\\.$`),
      );
    }
  });

  test('an expired certificate is named at the start, and never replaces another', async () => {
    const { folder, cert, key } = selfSigned({ days: -1 });
    const server = await TestServer.start({ tlsCert: cert, tlsKey: key });
    expect(server.logs[0].msg).toMatch(/^The certificate expired on/);
    const good = readFileSync(selfSigned({ folder }).cert);
    server.gateway.reloadCertificate();

    copyFileSync(selfSigned({ type: 'rsa' }).key, key);
    expect(() => server.gateway.reloadCertificate()).toThrow('mismatch');
    selfSigned({ folder, days: -1 });
    expect(() => server.gateway.reloadCertificate()).toThrow('expired');
    const socket = connect({ ...server.http, ca: good });
    await once(socket, 'secureConnect');
    socket.destroy();
  });
});
