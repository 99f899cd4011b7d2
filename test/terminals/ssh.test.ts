import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { Duplex } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import { serverWith } from '../conformance/cast.js';
import { operator } from '../operator/operator.js';
import { serve } from '../support/command.js';
import { COMPILER } from '../support/disk.js';
import { findProgram, isAvailable } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { PASSWORD } from '../support/server.js';
import { call, sshTo, tomsgOverSsh } from '../support/ssh.js';
import { Tomsg } from '../support/tomsg.js';
import { start } from './programs.js';

const SSH = findProgram('ssh');
const withSsh = (options) => serverWith(['ada'], { tomsgSshPort: 0, ...options });

function openSsh({ tomsgSsh: { port } }, flags, command = [], knownHosts = '/dev/null') {
  const options = [
    'StrictHostKeyChecking=accept-new',
    `UserKnownHostsFile=${knownHosts}`,
    'PubkeyAuthentication=no',
    'BatchMode=yes',
  ];
  return start(SSH, [
    '-F',
    '/dev/null',
    '-p',
    port,
    ...options.flatMap((each) => ['-o', each]),
    ...flags,
    'tomsg@127.0.0.1',
    ...command,
  ]);
}

async function expectTalk(server, child) {
  const ada = new Tomsg(Duplex.from({ readable: child.stdout, writable: child.stdin }));
  await ada.must('version 4');
  await ada.logIn('ada', PASSWORD);
  const web = await server.admin.stream();
  await ada.send('lobby', 'över SSH');
  await server.admin.send('lobby', 'back', (await web.next({ body: 'över SSH' })).id);
  expect(await ada.nextMessage('back')).toMatchObject({ user: 'admin' });
  web.close();
}

test.runIf(isAvailable('OpenSSH', SSH)).each([
  ['a subsystem', ['-s'], ['tomsg']],
  ['a shell', ['-T'], []],
])('OpenSSH talks with the web as %s, and ends cleanly', async (_, flags, command) => {
  const server = await withSsh();
  const child = openSsh(server, flags, command);
  await expectTalk(server, child);
  if (command.length > 0) child.stdin.end();
  else await server.stop();
  expect((await child.ended).code).toBe(0);
});

test.runIf(isAvailable('libssh', COMPILER && existsSync('/usr/include/libssh')))(
  'so does a client on libssh',
  async () => {
    const [server, program] = [await withSsh(), join(scratchFolder(), 'client')];
    execFileSync(COMPILER, ['-o', program, join(import.meta.dirname, 'libssh.c'), '-lssh']);
    await expectTalk(server, start(program, [server.tomsgSsh.port]));
  },
);

test.runIf(SSH)('the host key is the one that is printed and shown, and survives a restart and a restore', async () => {
  const [data, other, folder] = [scratchFolder(), scratchFolder(), scratchFolder()];
  const server = await withSsh({ data });
  const knownHosts = join(folder, 'known_hosts');
  const visit = async (site) => {
    const child = openSsh(site, ['-T', '-o', 'HostKeyAlias=chat'], [], knownHosts);
    child.stdin.end();
    expect(await child.ended).toMatchObject({ code: 0 });
  };
  await visit(server);
  const [fingerprint] = /SHA256:\S+/.exec(execFileSync('ssh-keygen', ['-lf', knownHosts]));
  expect(JSON.stringify(await server.admin.must('GET', '/api/connect?origin=http://chat.test'))).toContain(fingerprint);
  await visit(await server.restart());
  await operator({ data }).must(['backup', join(folder, 'backup')]);
  await operator({ data: other }).must(['restore', join(folder, 'backup')]);
  const restored = await serve(['--data', other, '--tomsg-ssh-port', '0']);
  onTestFinished(() => restored.stop('SIGKILL'));
  expect(restored.output.stdout).toContain(fingerprint);
  await visit(restored);
});

test('nothing is run or forwarded, and the connection goes on', async () => {
  const server = await withSsh();
  const tomsg = await tomsgOverSsh(server);
  const { ssh } = tomsg;
  for (const request of [
    ['exec', 'true'],
    ['shell'],
    ['forwardIn', '127.0.0.1', 0],
    ['forwardOut', '127.0.0.1', 1, '127.0.0.1', server.http.port],
    ['openssh_forwardOutStreamLocal', join(scratchFolder(), 'socket')],
  ]) {
    await expect(call(ssh, ...request), request[0]).rejects.toThrow();
  }
  expect(await tomsg.ask('ping')).toBe('pong');
});

test('a flood of channels is refused, and then cut off', async () => {
  const ssh = await sshTo(await withSsh());
  const open = (count) => Promise.allSettled(Array.from({ length: count }, () => call(ssh, 'subsys', 'x')));
  expect((await open(20)).filter(({ value }) => value)).toHaveLength(10);
  void open(200);
  await ssh.closed;
});

test.each([
  ['says nothing', ''],
  ['stalls after its version', 'SSH-2.0-x\r\n'],
  ['sends garbage', Buffer.concat([Buffer.from('SSH-2.0-x\r\n'), randomBytes(100_000)])],
  ['speaks something else', 'GET / HTTP/1.1\r\n\r\n'.repeat(5000)],
])('a client that %s is closed, and one with a channel is not', async (_, bytes) => {
  const server = await withSsh({ sshHandshakeTime: '1s' });
  const [tomsg, idle] = [await tomsgOverSsh(server), await sshTo(server)];
  const socket = connect(server.tomsgSsh)
    .on('error', () => undefined)
    .resume();
  socket.write(bytes);
  await Promise.all([new Promise((closed) => socket.on('close', closed)), idle.closed]);
  expect(await tomsg.ask('ping')).toBe('pong');
});

test("the limits go by the client's own address", async () => {
  const server = await withSsh({ rateLimit: 'on', maxFailuresPerName: 1 });
  const from = async (localAddress) => {
    const tomsg = new Tomsg(await call(await sshTo(server, { localAddress }), 'subsys', 'tomsg'));
    await tomsg.must('version 4');
    return tomsg;
  };
  await (await from('127.0.0.2')).ask('login ada wrong');
  expect(await (await from('127.0.0.2')).ask(`login ada ${PASSWORD}`)).toContain('Over the limit');
  expect(await (await from('127.0.0.3')).ask(`login ada ${PASSWORD}`)).toBe('ok');
});

test('a long history is paced, and a client that does not read is dropped', async () => {
  const server = await withSsh({ maxUnsentSize: '256KiB' });
  const [reader, slow] = [await tomsgOverSsh(server), await tomsgOverSsh(server)];
  await slow.logIn('ada', PASSWORD);
  slow.socket.pause();
  let sent = 0;
  for (; server.core.sessions.statusOf('ada').sessions > 0; sent++) {
    await server.admin.send('lobby', 'x'.repeat(60_000));
    expect(sent).toBeLessThan(400);
  }
  await reader.logIn('ada', PASSWORD);
  expect(await reader.history('history lobby 1000')).toHaveLength(sent);
});

test('a client that renews its keys goes on, and one that never finishes that is dropped like any that does not read', async () => {
  const server = await withSsh({ maxUnsentSize: '256KiB' });
  const socket = connect(server.tomsgSsh);
  const client = await tomsgOverSsh(server, { sock: socket });
  onTestFinished(() => void socket.destroy());
  await client.logIn('ada', PASSWORD);
  const renew = () => client.ssh._protocol.rekey();
  socket.pause();
  renew();
  await server.admin.send('lobby', 'meanwhile');
  socket.resume();
  await client.nextMessage('meanwhile');
  expect(await client.ask('ping')).toBe('pong');

  socket.pause();
  renew();
  for (let sent = 0; server.core.sessions.statusOf('ada').sessions > 0; sent++) {
    await server.admin.send('lobby', 'x'.repeat(60_000));
    expect(sent, 'well within its window').toBeLessThan(20);
  }
});
