// Clients connect, send and vanish, in rounds. After each, the server's memory and descriptors are measured.
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Command } from 'commander';
import { Dice } from '../chaos/dice.js';
import { BUILT_COMMAND, serve } from '../support/command.js';
import { Pilcrow } from '../support/pilcrow.js';
import { Tomsg } from '../support/tomsg.js';
import { EXITS, PASSWORD, VISITS } from './visits.js';

const ROUNDS = 10;
/** Until there have been this many messages, code is still being compiled, and the core's tail of events is filling. */
const WARM_MESSAGES = 20_000;
const PEOPLE = 24;
const MIB = 2 ** 20;
const ALLOWED_GROWTH = { heapUsed: 2 * MIB, external: 2 * MIB, rss: 48 * MIB, descriptors: 0 };

const values = new Command('npm run soak --')
  .option('--minutes <count>', 'how long to run, once it is warm', '10')
  .parse()
  .opts();
const roundMs = (Number(values.minutes) * 60_000) / ROUNDS;
if (!(roundMs > 0)) throw new Error('--minutes: expected a number above 0');

const dice = new Dice('soak');
const totals = { connections: 0, messages: 0 };
const data = mkdtempSync(join(tmpdir(), 'trivium-soak-'));
const [node, main] = BUILT_COMMAND;
const server = await serve(['--data', data, '--irc-port', '0', '--tomsg-ssh-port', '0'], {
  command: [node, '--expose-gc', '--import', new URL('probe.js', import.meta.url).href, main],
  stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
});

try {
  const people = await makePeople();
  while (totals.messages < WARM_MESSAGES) await busy(people, 10_000);
  const samples = [];
  console.log(row(['round', 'connections', 'messages', 'heap MiB', 'buffers MiB', 'resident MiB', 'descriptors']));
  for (let round = 0; round <= ROUNDS; round++) {
    if (round > 0) await busy(people, roundMs);
    const sample = await measureAtRest();
    const sizes = [sample.heapUsed, sample.external, sample.rss].map((bytes) => (bytes / MIB).toFixed(1));
    console.log(row([round, totals.connections, totals.messages, ...sizes, sample.descriptors]));
    samples.push(sample);
  }
  const [warm, last] = [samples[0], samples.at(-1)];
  const grown = Object.keys(ALLOWED_GROWTH).filter((name) => last[name] - warm[name] > ALLOWED_GROWTH[name]);
  console.log(grown.length > 0 ? `Grown: ${grown.join(', ')}` : 'Flat.');
  process.exitCode = Number(grown.length > 0);
} finally {
  await server.stop();
  rmSync(data, { recursive: true });
}

async function makePeople() {
  await new Pilcrow(server).must('POST', '/api/setup', { name: 'admin', password: PASSWORD });
  const registrar = await Tomsg.connect(server);
  const people = [];
  for (const name of Array.from({ length: PEOPLE }, (_, n) => `person${n}`)) {
    await registrar.must(`register ${name} ${PASSWORD}`);
    people.push({ name, web: await new Pilcrow(server).logIn(name, PASSWORD) });
  }
  await registrar.close();
  return people;
}

function busy(people, ms) {
  const endsAt = performance.now() + ms;
  return Promise.all(people.map((person) => comeAndGo(person, endsAt)));
}

async function comeAndGo(person, endsAt) {
  const closed = [];
  while (performance.now() < endsAt) {
    const texts = Array.from({ length: 1 + dice.below(4) }, () => 'soak '.repeat(1 + dice.below(50)));
    const visit = dice.pick(Object.values(VISITS));
    const socket = await visit(server, person, texts);
    totals.connections++;
    if (visit !== VISITS.stranger) totals.messages += texts.length;
    closed.push(new Promise((resolve) => (socket.closed ? resolve() : socket.once('close', resolve))));
    await sleep(dice.below(1000));
    if (!socket.destroyed) dice.pick(EXITS)(socket);
  }
  await Promise.all(closed);
}

/** The clients' idle HTTP connections stay open for a minute, so those are taken off the count. */
async function measureAtRest() {
  await sleep(1000);
  server.child.send('measure');
  const [sample] = await once(server.child, 'message');
  const { port } = new URL(server.url);
  const isKeptAlive = ({ type, remoteEndpoint }) => type === 'tcp' && String(remoteEndpoint?.port) === port;
  return { ...sample, descriptors: sample.descriptors - process.report.getReport().libuv.filter(isKeptAlive).length };
}

function row(cells) {
  return cells.map((cell) => String(cell).padStart(13)).join('');
}
