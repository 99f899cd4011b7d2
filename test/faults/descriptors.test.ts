import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { serve, trivium } from '../support/command.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { findProgram, isAvailable } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { Tomsg } from '../support/tomsg.js';
import { eventually, rawRequest, times } from './wire.js';

const prlimit = findProgram('prlimit');
const command = [prlimit, '--nofile=512:512', process.execPath, process.env.TEST_COMMAND];

test.runIf(isAvailable('prlimit', prlimit))(
  'at the limit on open files, those who are connected are served',
  async () => {
    const data = ['--data', scratchFolder()];
    const server = await serve(data, { command });
    onTestFinished(() => server.stop('SIGKILL'));
    const web = new Pilcrow(server);
    await web.must('POST', '/api/setup', { name: 'ada', password: 'secret' });
    const { file } = await web.sendFile('lobby', 'plan.txt', 'the plan');
    const [stream, tom] = [await web.stream(), await (await Tomsg.connect(server)).logIn('ada', 'secret')];

    const farewells = [];
    for (const socket of times(1000, () => connect(server.tomsg).on('error', () => undefined))) {
      onTestFinished(() => socket.destroy());
      let heard = '';
      socket.on('data', (chunk) => (heard += chunk)).on('close', () => farewells.push(heard));
    }
    await server.logged('Turning connections away. The limit on open files (descriptors) is 512');
    await eventually(() => expect(farewells.length).toBeGreaterThanOrEqual(1000 - 358));
    expect(farewells).toContainEqual(expect.stringContaining('as many connections as it can hold'));

    // Each of these comes on a new connection.
    const http = { host: '127.0.0.1', port: Number(new URL(server.url).port) };
    const ask = (method, path, body) => rawRequest({ http }, method, path, { headers: web.credentials, body });
    await eventually(async () => expect((await ask('GET', file.url)).body).toBe('the plan'));
    expect((await ask('GET', '/metrics')).body).toMatch(/^trivium_refused_connections_total \d{3}/m);
    expect((await ask('POST', '/api/channels/lobby', { body: 'still here' })).status).toBe(202);
    await Promise.all([stream.next({ body: 'still here' }), tom.nextMessage('still here')]);
    const connectAll = () => Promise.all(times(100, () => Forst.connect(server)));
    await expect(connectAll()).rejects.toThrow();

    const { stdout } = await trivium(['doctor', ...data], { command });
    expect(stdout).toMatch(/^warning +Open files .* is 512, which leaves room for 358 connections\.\n +Raise/m);
  },
);
