import { setTimeout as sleep } from 'node:timers/promises';
import { percentile } from '../figures.js';
import { residentKiB } from '../stage.js';
import { MEASURE_MS, Talk } from '../talk.js';
import { openMany } from '../wire.js';

// A cast names the room of each listener, and the rooms of each sender.

export const SENDERS = 16;
export const SETTLE_MS = 12_000;
const ARRIVAL_MS = 2000;

export const list = (length, item) => Array.from({ length }, (_, n) => item(n));
export const roomName = (n) => `room${String(n).padStart(4, '0')}`;

export async function oneRoom(stage, start) {
  const cast = { listeners: list(1000, () => 'hall'), senders: list(SENDERS, () => ['hall']) };
  const talk = await Talk.start(stage, await start(stage, cast), cast);
  const rate = await talk.flood(64);
  const latencies = await talk.pace(50, sleep(MEASURE_MS));
  return {
    'deliveries/s': rate,
    'median ms at 50/s': percentile(latencies, 0.5),
    'p99 ms at 50/s': percentile(latencies, 0.99),
  };
}

/** Every room has one message under way at all times. */
export async function manyRooms(stage, start) {
  const [rooms, active] = [list(1000, roomName), 5000];
  const cast = {
    listeners: list(2 * active, (n) => roomName(Math.floor(n / 5))),
    senders: list(SENDERS, (sender) => rooms.filter((_, n) => n % SENDERS === sender)),
  };
  const peer = await start(stage, cast);
  const talk = await Talk.start(stage, peer, cast, active);
  const alone = await talk.flood(1);
  await openMany(active, async (n) => stage.keep(await peer.listener(active + n)).count(() => undefined));
  // They are idle only once the server has dealt with their arrival.
  await sleep(ARRIVAL_MS);
  return { 'deliveries/s': alone, 'with 5,000 idle': await talk.flood(1) };
}

/** Resident memory before and after, each time once the server has had time to collect its garbage. */
export async function idleConnections(stage, start) {
  const count = 10_000;
  const peer = await start(stage, { listeners: list(count, (n) => roomName(Math.floor(n / 5))), senders: [] });
  await sleep(SETTLE_MS);
  const before = residentKiB(peer.pid);
  const wires = await openMany(count, async (n) => stage.keep(await peer.listener(n)).count(() => undefined));
  await sleep(SETTLE_MS);
  if (wires.some(({ socket }) => socket.destroyed)) throw new Error('The server closed a connection');
  return { 'KiB per connection': (residentKiB(peer.pid) - before) / count };
}
