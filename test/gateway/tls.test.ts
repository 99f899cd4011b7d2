import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { join } from 'node:path';
import { connect } from 'node:tls';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serve, trivium } from '../support/command.js';
import { Forst } from '../support/forst.js';
import { findProgram, isAvailable } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { Tomsg } from '../support/tomsg.js';

function certificateFiles() {
  const folder = scratchFolder();
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const renew = () => {
    const args =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...args.split(' '), '-out', cert, '-keyout', key], { stdio: 'ignore' });
    return readFileSync(cert);
  };
  return { key, renew, flags: ['--data', join(folder, 'data'), '--tls-cert', cert, '--tls-key', key] };
}

async function logged({ child, output }, message) {
  while (!output.stderr.includes(message)) await once(child.stderr, 'data');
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
    await logged(server, 'Read the certificate again');
    await expect(secureTomsg(first)).rejects.toThrow(/certificate/);
    writeFileSync(files.key, 'not a key');
    server.child.kill('SIGHUP');
    await logged(server, 'Kept the old certificate');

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

  test('a key that does not fit the certificate gets one clear line', async () => {
    const [files, other] = [certificateFiles(), certificateFiles()];
    files.renew();
    other.renew();
    const { code, stderr } = await trivium([...files.flags, '--tls-key', other.key]);
    expect(code).toBe(1);
    expect(stderr).toMatch(/^trivium: Cannot use --tls-cert .*mismatch\.\n$/);
  });
});
