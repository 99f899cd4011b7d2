import { setTimeout as sleep } from 'node:timers/promises';
import { Disk } from '../../support/disk.js';
import { percentile } from '../figures.js';
import { LISTEN, SEND, startTrivium } from '../peers/trivium.js';
import { seedPeople, withCore } from '../seed.js';
import { MEASURE_MS } from '../talk.js';
import { readyText } from '../texts.js';
import { list } from './rooms.js';

const TALKERS = 4;
const PAUSE_MS = 7;

/** Four people each send as soon as their last message is answered, while a fifth pings. */
export async function pinging(stage, delayMs) {
  const storage = { data: stage.folder() };
  const people = await withCore(storage, {}, (core) => seedPeople(core, [...list(TALKERS, () => ['hall']), []]));
  const server = await startTrivium(stage, storage, delayMs ? { env: new Disk(stage.folder(), { delayMs }).env } : {});
  const wires = await Promise.all(people.map(async (person) => stage.keep(await LISTEN.tomsg(server, person))));
  const end = performance.now() + MEASURE_MS;
  const repeat = async (ask, pauseMs) => {
    const times = [];
    for (let began; (began = performance.now()) < end;) {
      await ask();
      times.push(performance.now() - began);
      if (pauseMs) await sleep(pauseMs);
    }
    return times;
  };
  const pinger = wires.pop();
  const [pings, ...sends] = await Promise.all([
    repeat(() => pinger.ask('p ping\n', 'p pong\n'), PAUSE_MS),
    ...wires.map((wire) => repeat(() => wire.ask(SEND.tomsg.encode('hall', readyText()), '| number'))),
  ]);
  return {
    'median ping ms': percentile(pings, 0.5),
    'p99 ping ms': percentile(pings, 0.99),
    'median send ms': percentile(sends.flat(), 0.5),
  };
}
