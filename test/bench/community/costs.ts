import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { percentile } from '../figures.js';
import { startTrivium } from '../peers/trivium.js';
import { cpuMs, residentKiB } from '../stage.js';
import { SETTLE_MS } from '../workloads/rooms.js';
import { Crowd } from './crowd.js';

const PROBE = new URL('../../soak/probe.js', import.meta.url).href;
const PROBED = {
  env: { ...process.env, NODE_OPTIONS: `--expose-gc --import ${PROBE}` },
  stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
};
/** A small community comes and goes until it has made this many connections, and as often before to warm up. */
const VISITS = 1000;
const MESSAGES_PER_SECOND = 5;
const TALK_SECONDS = 6;
const CALM = { ms: 500, cpuMs: 50 };
/** The resident size moves by megabytes for reasons of its own, which would drown fewer connections. */
const RESIDENT_FROM = 10_000;

async function heapKiB({ child }) {
  child.send('measure');
  const [{ heapUsed, external }] = await once(child, 'message');
  return (heapUsed + external) / 1024;
}

/** What one connection costs, summed over the gateways, and how talk reaches everyone. */
export async function costs(stage, community, gateways = 1) {
  const servers = [];
  while (servers.length < gateways) servers.push(await startTrivium(stage, community, { flags: [], ...PROBED }));
  const total = async (measure) => (await Promise.all(servers.map(measure))).reduce((sum, value) => sum + value);
  const cpu = () => total(({ pid }) => cpuMs(pid));
  const resident = () => sleep(SETTLE_MS).then(() => total(({ pid }) => residentKiB(pid)));
  const crowd = new Crowd(stage, servers, community);
  const { length: count } = community.people;
  // A stream is answered before it has caught up, so the gateways say by their calm when all have arrived.
  const arrive = async () => {
    await crowd.arrive();
    for (let before = -Infinity, now; (now = await cpu()) - before > CALM.cpuMs; before = now) await sleep(CALM.ms);
  };
  const visit = async () => {
    for (let made = 0; made < VISITS; made += count)
      await (count < VISITS ? crowd.arrive() : arrive()).then(() => crowd.leave());
  };

  const figures = {};
  const residentBefore = count >= RESIDENT_FROM ? await resident() : await visit();
  await arrive();
  if (residentBefore) figures['resident KiB'] = ((await resident()) - residentBefore) / count;
  const beforeTalk = await cpu();
  const latencies = await crowd.talk(MESSAGES_PER_SECOND, TALK_SECONDS);
  figures['CPU µs a delivery'] = (((await cpu()) - beforeTalk) * 1000) / latencies.length;
  figures['median delivery ms'] = percentile(latencies, 0.5);
  figures['p99 ms'] = percentile(latencies, 0.99);
  const held = await total(heapKiB);
  await crowd.leave();
  figures['heap KiB'] = (held - (await total(heapKiB))) / count;

  const beforeVisits = await cpu();
  await visit();
  return { 'CPU ms to connect and leave': ((await cpu()) - beforeVisits) / Math.max(count, VISITS), ...figures };
}
