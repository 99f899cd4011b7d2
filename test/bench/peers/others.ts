import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../support/free-port.js';
import { findProgram } from '../../support/programs.js';
import { frame, Wire } from '../wire.js';

function stopAtEnd(stage, child) {
  const exited = once(child, 'exit');
  stage.atEnd(() => (child.kill('SIGKILL'), exited));
  return child;
}

export async function startNode(stage, ...args) {
  const child = stopAtEnd(stage, fork(new URL('node-servers.js', import.meta.url), args, { execArgv: [] }));
  const [port] = await once(child, 'message');
  return { pid: child.pid, port };
}

export async function socketIo(stage, { listeners }) {
  const { pid, port } = await startNode(stage, 'socketIo');
  const open = async (room) => {
    const wire = await Wire.openWebSocket(port, '/socket.io/?EIO=4&transport=websocket');
    await wire.ask(frame(`40${JSON.stringify({ room })}`), '40{"sid"');
    return wire;
  };
  return {
    pid,
    listener: (n) => open(listeners[n]),
    sender: () => open(),
    encode: (room, text) => frame(`42["say","${room}","${text}"]`),
  };
}

export async function plainWs(stage, { listeners }) {
  const { pid, port } = await startNode(stage, 'ws');
  return {
    pid,
    listener: (n) => Wire.openWebSocket(port, `/${listeners[n]}`),
    sender: () => Wire.openWebSocket(port, '/'),
    encode: (room, text) => frame(JSON.stringify({ room, text })),
  };
}

export const INSPIRCD = findProgram('inspircd');

export async function inspircd(stage, { listeners }) {
  const [folder, port] = [stage.folder(), await freePort()];
  const config = `
    <server name="bench.invalid" description="bench" network="bench">
    <bind address="127.0.0.1" port="${port}" type="clients">
    <connect allow="*" timeout="600" pingfreq="3600" hardsendq="64M" softsendq="64M" recvq="64M"
      threshold="1000000000" commandrate="1000000000" fakelag="no" localmax="20000" globalmax="20000" limit="20000"
      maxconnwarn="no" resolvehostnames="no" useident="no">
    <performance softlimit="19000" somaxconn="4096" netbuffersize="65534" clonesonconnect="no">
    <options defaultmodes="t">
    <path datadir="${folder}" logdir="${folder}" runtimedir="${folder}">`;
  writeFileSync(join(folder, 'inspircd.conf'), config);
  const args = ['--config', join(folder, 'inspircd.conf'), '--nofork', '--nopid', '--nolog', '--runasroot'];
  const child = stopAtEnd(stage, spawn(INSPIRCD, args, { stdio: ['ignore', 'pipe', 'inherit'] }));
  await new Promise((resolve, reject) => {
    let output = '';
    child.stdout.on('data', (text) => (output += text).includes('is now running') && resolve());
    child.on('exit', () => reject(new Error(`InspIRCd did not start: ${output}`)));
  });

  const open = async (nick) => {
    const wire = await Wire.open(port);
    await wire.ask(`NICK ${nick}\r\nUSER ${nick} 0 * :${nick}\r\n`, ' 001 ');
    return wire;
  };
  return {
    pid: child.pid,
    async listener(n) {
      const wire = await open(`l${n}`);
      await wire.ask(`JOIN #${listeners[n]}\r\n`, ' 366 ');
      return wire;
    },
    sender: (n) => open(`s${n}`),
    encode: (room, text) => `PRIVMSG #${room} :${text}\r\n`,
  };
}
