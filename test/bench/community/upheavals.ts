import { setTimeout as sleep } from 'node:timers/promises';
import { executablePath } from '../../browser/support/chromium.js';
import { Bystanders } from '../bystanders.js';
import { LISTEN, startTrivium } from '../peers/trivium.js';
import { MARK } from '../wire.js';
import { roomName } from '../workloads/rooms.js';
import { Crowd } from './crowd.js';
import { firstLoad } from './first-load.js';

const MISSED = 50;
/** The gateway may go on clearing up after it has answered. */
const AFTERMATH_MS = 1000;

async function secondsOf(work) {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

/** What happens to everyone at once, and the bystanders' longest wait during each. */
export async function upheavals(stage, community) {
  const start = () => startTrivium(stage, community, { flags: [] });
  const { people } = community;
  const figures = {};
  let server = await start();
  let crowd = new Crowd(stage, [server], community);
  let bystanders = await Bystanders.seat(stage, server, community.bystanders);
  const during = async (name, disturb) => {
    const waits = await bystanders.waitsDuring(() => disturb().then(() => sleep(AFTERMATH_MS)));
    figures[`${name}: wait ms`] = waits['longest wait ms'];
    return waits['lasted s'] - AFTERMATH_MS / 1000;
  };

  await crowd.arrive();
  await during('all drop off', () => crowd.leave());
  const missed = await crowd.miss(MISSED);
  figures['all have resumed s'] = await during('all resume', () => crowd.arrive({ ...missed, atOnce: people.length }));
  await during('a new room', () => crowd.hears(() => crowd.request('POST', '/channels', { name: `new${MARK} room` })));
  await during('a change of role', async () => {
    for (const role of ['guest', 'member']) await crowd.request('PUT', `/users/${people[2].name}/role`, { role });
  });
  if (executablePath) {
    const { channels } = await crowd.request('GET', '/boot?recent=0&users=0');
    Object.assign(
      figures,
      await firstLoad(stage, server, people[10], channels.find(({ name }) => name === roomName(0)).id),
    );
  }

  await server.stop('SIGKILL');
  figures['serving after a kill s'] = await secondsOf(async () => {
    server = await start();
    const wire = stage.keep(await LISTEN.tomsg(server, community.bystanders[0]));
    await wire.ask('s send quiet -1 back\n', 's number');
  });
  bystanders = await Bystanders.seat(stage, server, community.bystanders);
  crowd = new Crowd(stage, [server], community);
  await during('all return after it', () => crowd.arrive({ atOnce: people.length }));
  return { ...figures, 'a stop s': await secondsOf(() => server.stop()) };
}
