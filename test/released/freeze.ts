import { copyFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { serve, trivium } from '../support/command.js';
import { Pilcrow } from '../support/pilcrow.js';
import { Postgres } from '../support/postgres.js';
import { fillWithOldHabits } from './old-habits.js';
import { flagsOf, operate } from './operate.js';
import { tour } from './tour.js';

// Records a release from a built checkout of it: node .scripts/run.js test/released/freeze.ts CHECKOUT COMMIT

const [checkout, commit] = [resolve(process.argv[2]), process.argv[3]];
const fixture = join(import.meta.dirname, commit);
const command = [process.execPath, join(checkout, '.build/adapters/gateway/main.js')];
const scratch = mkdtempSync(join(tmpdir(), 'trivium-freeze-'));
const save = (name, value) => writeFileSync(join(fixture, name), `${JSON.stringify(value, null, 1)}\n`);
const load = (path) => import(pathToFileURL(join(checkout, '.build', path)).href);

async function serving(storage, work) {
  const server = await serve(storage, { command });
  return work(server).finally(() => server.stop());
}

async function must(...args) {
  const { code, stderr } = await trivium(args, { command });
  if (code !== 0) throw new Error(stderr);
}

function examplesIn(page) {
  return Array.from(
    readFileSync(join(checkout, page), 'utf8').matchAll(/^```\w*\n([^]*?)\n```$/gm),
    ([, code]) => code,
  );
}

mkdirSync(fixture);
const postgres = await Postgres.create();
try {
  cpSync(join(checkout, '.build/adapters/bot'), join(fixture, 'bot'), {
    recursive: true,
    filter: (path) => !/\.(d\.ts|tsbuildinfo)$/.test(path),
  });
  const [gateway, bot] = [await load('adapters/gateway/index.js'), await load('adapters/bot/index.js')];
  await serving(['--data', join(scratch, 'tour')], async (server) => {
    save('tour.json', await tour(server));
    const { paths } = await new Pilcrow(server).must('GET', '/api/openapi.json');
    save('interface.json', {
      routes: Object.entries(paths).flatMap(([path, methods]) =>
        Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
      ),
      metrics: (await new Pilcrow(server).must('GET', '/metrics')).match(/^\w+(\{.*\})?/gm),
      flags: await flagsOf(command),
      defaults: (await load('adapters/gateway/settings.js')).parseSettings({}),
      exports: { '.': Object.keys(gateway), './bot': Object.keys(bot) },
      botMembers: Object.getOwnPropertyNames(bot.Bot.prototype),
      examples: ['README.md', 'docs/bots.md', 'docs/operations.md'].flatMap(examplesIn),
    });
  });
  save('commands.json', await operate(scratch, command));

  const data = join(scratch, 'stored');
  const [sqlite, pg] = [
    ['--data', data],
    ['--database-url', postgres.url],
  ];
  for (const storage of [sqlite, pg]) await serving(storage, fillWithOldHabits);
  await must('backup', join(fixture, 'backup.db'), ...sqlite);
  await must('export', join(fixture, 'export.jsonl'), ...sqlite);
  copyFileSync(join(data, 'trivium.db'), join(fixture, 'trivium.db'));
  writeFileSync(join(fixture, 'postgres.sql'), postgres.dump());
} finally {
  await postgres.destroy();
  rmSync(scratch, { recursive: true });
}
