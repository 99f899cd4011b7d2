import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { Command } from 'commander';
import { COMPILER } from '../support/disk.js';
import { createDatabase, findPostgres, Postgres } from '../support/postgres.js';
import { costs } from './community/costs.js';
import { seedCommunity } from './community/seed.js';
import { upheavals } from './community/upheavals.js';
import { barChart, medians, rounded, table } from './figures.js';
import { INSPIRCD, inspircd, plainWs, socketIo } from './peers/others.js';
import { LISTENING, PROTOCOLS, trivium } from './peers/trivium.js';
import { Stage } from './stage.js';
import { purging, reconnecting, seedTombstones } from './workloads/disturbances.js';
import { erasing } from './workloads/erasing.js';
import { bareFile, movingFile, reacting } from './workloads/files.js';
import { copyOf, reading, seedHistory } from './workloads/history.js';
import { readingMarkup } from './workloads/markup.js';
import { pushing } from './workloads/pushing.js';
import { idleConnections, manyRooms, oneRoom } from './workloads/rooms.js';
import { HARD_READS, readingHard, upgrading } from './workloads/search.js';
import { bareFastify, bareSqlite, sendingOnly } from './workloads/sending.js';
import { pinging } from './workloads/slow-disk.js';

const command = new Command('npm run bench --')
  .argument('[workload...]', 'all of them, if none is named')
  .option('--runs <count>', 'how many runs each median is taken from', '3')
  .option('--only <pattern>', 'only the contestants whose name matches', '')
  .option('--chart <file>', 'draw the first workload as SVG')
  .parse();
const [options, chosen] = [command.opts(), command.args];

const each = (contestants, workload) =>
  Object.fromEntries(
    Object.entries(contestants).map(([name, contestant]) => [name, (stage) => workload(stage, contestant)]),
  );
const perProtocol = (contestant, protocols = PROTOCOLS) =>
  Object.fromEntries(protocols.map((protocol) => [`Trivium, ${protocol}`, contestant(protocol)]));
const OURS = perProtocol((protocol) => trivium([protocol]), LISTENING);

/** Each size is seeded once, and copied for each run. */
function communities(shared, sizes, workload) {
  const entry = ([people, rooms]) => {
    let seeded;
    const play = async (stage) => {
      seeded ??= await seedCommunity({ data: shared.folder() }, { people, rooms });
      return workload(stage, { ...seeded, ...copyOf(stage, seeded) });
    };
    return [`${rounded(people)} in ${rounded(rooms)} rooms`, play];
  };
  return Object.fromEntries(sizes.map(entry));
}

/** Each gives its contestants. `shared` lasts for all their runs. */
const WORKLOADS = {
  'one-room'() {
    if (!INSPIRCD) console.log('InspIRCd is left out, since it is not installed.\n');
    const others = { 'Socket.IO': socketIo, 'plain ws': plainWs, ...(INSPIRCD && { InspIRCd: inspircd }) };
    return each({ ...OURS, 'Trivium, mixed': trivium(PROTOCOLS), ...others }, oneRoom);
  },
  'many-rooms': () => each({ ...OURS, 'Socket.IO': socketIo }, manyRooms),
  sending: () => ({
    ...each(
      perProtocol((protocol) => ({ protocol })),
      sendingOnly,
    ),
    'bare better-sqlite3': bareSqlite,
    'bare fastify': bareFastify,
  }),
  community: (shared) =>
    communities(
      shared,
      [
        [100, 10],
        [100, 100],
        [1000, 100],
        [10_000, 100],
        [10_000, 1000],
      ],
      costs,
    ),
  upheavals: (shared) =>
    communities(
      shared,
      [
        [100, 10],
        [1000, 100],
        [10_000, 1000],
      ],
      upheavals,
    ),
  'slow-disk'() {
    if (!COMPILER) return void console.log('The slow disk is left out, since there is no C compiler.\n');
    return each({ 'this disk': 0, '10 ms more to flush': 10 }, pinging);
  },
  idle: () => each({ ...OURS, 'Socket.IO': socketIo }, idleConnections),
  async history(shared) {
    const [small, large] = [await seedHistory(shared.folder(), 100_000), await seedHistory(shared.folder(), 1_000_000)];
    return each({ '100,000 messages': small, '1,000,000 messages': large }, reading);
  },
  async 'hard-reads'(shared) {
    const history = await seedHistory(shared.folder(), 1_000_000);
    return each(HARD_READS, (stage, path) => readingHard(stage, history, path));
  },
  markup: () => each({ '64 KiB': 2 ** 16, '512 KiB': 2 ** 19 }, (_, bytes) => readingMarkup(bytes)),
  async upgrade(shared) {
    const postgres = findPostgres() && (await Postgres.create());
    if (postgres) shared.atEnd(() => postgres.destroy());
    const sizes = { 'SQLite, 100,000': [100_000], 'SQLite, 1,000,000': [1_000_000] };
    if (postgres)
      Object.assign(sizes, {
        'PostgreSQL, 100,000': [100_000, postgres],
        'PostgreSQL, 1,000,000': [1_000_000, postgres],
      });
    return each(sizes, (stage, size) => upgrading(stage, ...size));
  },
  async files(shared) {
    const postgres = findPostgres() && (await Postgres.create());
    if (postgres) shared.atEnd(() => postgres.destroy());
    const forSize = (name, size) => ({
      [`bare Node, ${name}`]: (stage) => bareFile(stage, size),
      [`SQLite, ${name}`]: (stage) => movingFile(stage, { data: stage.folder() }, size),
      ...(postgres && {
        [`PostgreSQL, ${name}`]: async (stage) =>
          movingFile(stage, { databaseUrl: await createDatabase(postgres.url) }, size),
      }),
    });
    return { ...forSize('100 MiB', 100), ...forSize('1 GiB', 1024) };
  },
  reactions: () => ({ '1,000 react to one message': reacting }),
  push: () => each({ 'a working service': { isDead: false }, 'one that never answers': { isDead: true } }, pushing),
  async disturbances(shared) {
    const tombstones = await seedTombstones(shared.folder());
    return {
      'someone is erased with 100,000 messages': erasing,
      '1,000 clients reconnect': reconnecting,
      '50,000 tombstones are purged': (stage) => purging(stage, tombstones),
    };
  },
  async postgres(shared) {
    if (!findPostgres()) return void console.log('PostgreSQL is left out, since it is not installed.\n');
    const postgres = await Postgres.create();
    shared.atEnd(() => postgres.destroy());
    const storage = async () => ({ databaseUrl: await createDatabase(postgres.url) });
    const across = { placeSender: () => 0, placeListener: () => 1 };
    const rooms = {
      'one room, one gateway': trivium(['tomsg'], { storage }),
      'one room, spread over two': trivium(['tomsg'], { storage, gateways: 2 }),
      'one room, from one to the other': trivium(['tomsg'], { storage, gateways: 2, ...across }),
    };
    const sending = {
      'sending, one gateway': { protocol: 'tomsg', storage },
      'sending, two': { protocol: 'tomsg', storage, gateways: 2 },
    };
    const community = async (stage, gateways) =>
      costs(stage, await seedCommunity(await storage(), { people: 1000, rooms: 100 }), gateways);
    const tenth = { 'community, one gateway': 1, 'community, two': 2 };
    return { ...each(rooms, oneRoom), ...each(sending, sendingOnly), ...each(tenth, community) };
  },
};

/** Contestants take turns, so that a slow spell of the machine falls on all alike. */
async function measure(contestants) {
  const entered = Object.entries(contestants).filter(([name]) => new RegExp(options.only, 'i').test(name));
  const runs = new Map(entered.map(([name]) => [name, []]));
  for (let run = 1; run <= Number(options.runs); run++) {
    for (const [name, play] of entered) {
      runs.get(name).push(await Stage.run(play));
      console.error(
        `  ${name}, run ${run}: ${JSON.stringify(runs.get(name).at(-1), (_, value) => (value.toPrecision ? Number(value.toPrecision(3)) : value))}`,
      );
    }
  }
  return Object.fromEntries([...runs].map(([name, figures]) => [name, medians(figures)]));
}

const unknown = chosen.find((name) => !Object.hasOwn(WORKLOADS, name));
if (unknown) {
  console.error(`There is no workload ${unknown}. There are: ${Object.keys(WORKLOADS).join(', ')}.`);
  process.exit(1);
}
console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}, medians of ${options.runs} runs\n`,
);
for (const name of chosen.length > 0 ? chosen : Object.keys(WORKLOADS)) {
  const results = await Stage.run(async (shared) => measure((await WORKLOADS[name](shared)) ?? {}), { minutes: 60 });
  console.log(`## ${name}\n\n${table(results)}\n`);
  if (name === 'one-room' && options.chart) {
    const bars = Object.entries(results).map(([bar, figures]) => ({
      name: bar,
      value: figures['deliveries/s'],
      isOurs: bar.startsWith('Trivium'),
    }));
    writeFileSync(options.chart, barChart('Deliveries a second, in one room of 1,000 listeners', bars));
  }
}
