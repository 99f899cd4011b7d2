import { copyFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { asSent, PAYLOADS } from '../hooks/payloads.js';
import { serve, trivium } from '../support/command.js';
import { Pilcrow } from '../support/pilcrow.js';
import { Postgres } from '../support/postgres.js';
import { hookTour } from './hook-tour.js';
import { ircTour } from './irc-tour.js';
import { fillWithOldHabits } from './old-habits.js';
import { FIRST_SCRIPT, flagsOf, operate, SECOND_SCRIPT } from './operate.js';
import { FIRST } from './release.js';
import { fillWithSecondHabits } from './second-habits.js';
import { secondTour } from './second-tour.js';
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

/** What senders post, and some requests that are refused. */
function hookPosts() {
  const json = (payload) => ({ body: JSON.stringify(payload), headers: { 'content-type': 'application/json' } });
  const once = { body: 'only once', headers: { 'idempotency-key': 'k' } };
  return [
    ...Object.values(PAYLOADS)
      .map(asSent)
      .map(([body, headers]) => (headers ? { body, headers } : json(body))),
    json({ text: '<!channel> *Deployed* <https://example.org|v2> :tada:', username: 'ada' }),
    { body: 'text=a+form', headers: { 'content-type': 'application/x-www-form-urlencoded' } },
    ...[{ body: 'plain **text**' }, once, once, json({}), { ...json({}), body: '{"text":' }],
    ...[{ method: 'GET' }, { body: 'x', token: 'wrong' }, { body: 'x', headers: { 'content-encoding': 'gzip' } }],
  ];
}

/** What the first release did not have. */
async function recordLaterParts() {
  const fresh = (name) => ['--data', join(scratch, name), '--irc-port', '0'];
  save('second-tour.json', await serving(fresh('second'), secondTour));
  save('irc.json', await serving(fresh('irc'), ircTour));
  const posts = hookPosts();
  save('hooks.json', { posts, notes: await serving(fresh('hooks'), (server) => hookTour(server, posts)) });
}

const isFirst = commit === FIRST;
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
  save('commands.json', await operate(isFirst ? FIRST_SCRIPT : SECOND_SCRIPT, scratch, command));
  if (!isFirst) await recordLaterParts();

  const data = join(scratch, 'stored');
  const [sqlite, pg] = [
    ['--data', data],
    ['--database-url', postgres.url],
  ];
  for (const storage of [sqlite, pg]) {
    await (isFirst
      ? serving(storage, fillWithOldHabits)
      : serving([...storage, '--irc-port', '0'], fillWithSecondHabits));
  }
  await must('backup', join(fixture, 'backup.db'), ...sqlite);
  await must('export', join(fixture, 'export.jsonl'), ...sqlite);
  copyFileSync(join(data, 'trivium.db'), join(fixture, 'trivium.db'));
  const files = join(data, 'trivium.db-files');
  if (existsSync(files)) cpSync(files, join(fixture, 'trivium.db-files'), { recursive: true });
  writeFileSync(join(fixture, 'postgres.sql'), postgres.dump());
} finally {
  await postgres.destroy();
  rmSync(scratch, { recursive: true });
}
