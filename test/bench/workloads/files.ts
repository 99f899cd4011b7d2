import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { Bystanders } from '../bystanders.js';
import { startNode } from '../peers/others.js';
import { LISTEN, startTrivium } from '../peers/trivium.js';
import { seedPeople, withCore } from '../seed.js';
import { residentKiB } from '../stage.js';
import { openMany } from '../wire.js';
import { list } from './rooms.js';

const MIB = randomBytes(1024 * 1024);
const WARM_UP_MIB = 20;
const FANS = 1000;

async function upAndDown({ url, pid }, headers, size) {
  const started = performance.now();
  const upload = request(`${url}/api/files?name=x`, {
    method: 'POST',
    headers: { ...headers, 'content-length': size * MIB.length },
  });
  let most = residentKiB(pid);
  const watch = setInterval(() => (most = Math.max(most, residentKiB(pid))), 50);
  const [[answer]] = await Promise.all([
    once(upload, 'response'),
    pipeline(
      list(size, () => MIB),
      upload,
    ),
  ]);
  const file = await json(answer);
  const uploaded = performance.now();
  const [download] = await once(request(url + file.url, { headers }).end(), 'response');
  let bytes = 0;
  await once(
    download.on('data', ({ length }) => (bytes += length)),
    'end',
  );
  clearInterval(watch);
  if (bytes !== size * MIB.length) throw new Error(`${bytes} bytes came back`);
  const rate = (from, to = performance.now()) => (1000 * size) / (to - from);
  return {
    'up MiB/s': rate(started, uploaded),
    'down MiB/s': rate(uploaded),
    'both MiB/s': rate(started),
    'most memory MiB': most / 1024,
  };
}

/** One file of `size` MiB goes up and comes down, while two bystanders chat. */
export async function movingFile(stage, storage, size) {
  const [sharer, ...pair] = await withCore(storage, {}, (core) => seedPeople(core, [['files'], ['quiet'], ['quiet']]));
  const server = await startTrivium(stage, storage, { flags: ['--max-file-size', '1GiB'] });
  const headers = { cookie: `identity=${sharer.token}` };
  const bystanders = await Bystanders.seat(stage, server, pair);
  await upAndDown(server, headers, WARM_UP_MIB);
  let figures;
  const waits = await bystanders.waitsDuring(async () => (figures = await upAndDown(server, headers, size)));
  return { ...figures, 'longest wait ms': waits['longest wait ms'] };
}

export async function bareFile(stage, size) {
  const { pid, port } = await startNode(stage, 'files', join(stage.folder(), 'file'));
  const server = { pid, url: `http://127.0.0.1:${port}` };
  await upAndDown(server, {}, WARM_UP_MIB);
  return upAndDown(server, {}, size);
}

/** A thousand people, each on the extended stream, all react to one message at once. */
export async function reacting(stage) {
  const storage = { data: stage.folder() };
  const { people, id, position } = await withCore(storage, {}, async (core) => {
    const people = await seedPeople(core, [['quiet'], ['quiet'], ...list(FANS, () => ['fans'])]);
    const { id } = await core.messages.send(people[2].caller, { room: 'fans', text: 'news' });
    return { people, id: `M${id.toString(36).padStart(15, '0')}`, position: core.head };
  });
  const server = await startTrivium(stage, storage);
  const fans = people.slice(2);
  const wires = await openMany(FANS, async (n) =>
    stage.keep(await LISTEN.SSE(server, fans[n], [], position, '&extended=true')),
  );
  const bystanders = await Bystanders.seat(stage, server, people.slice(0, 2));
  const ask = (method, path, { token }) =>
    fetch(`${server.url}/api/messages/${id}${path}`, { method, headers: { cookie: `identity=${token}` } }).then(
      (answer) => answer.text(),
    );
  const watched = wires.at(-1);
  for (const wire of wires.slice(0, -1)) wire.count(() => undefined);
  const before = watched.socket.bytesRead;
  const waits = await bystanders.waitsDuring(() =>
    Promise.all([openMany(FANS, (n) => ask('PUT', '/reactions/👍', fans[n])), watched.ask('', `"count":${FANS}}`)]),
  );
  return {
    'bytes a reaction': (watched.socket.bytesRead - before) / FANS,
    'bytes of the message': (await ask('GET', '', fans[0])).length,
    'lasted s': waits['lasted s'],
    'longest wait ms': waits['longest wait ms'],
  };
}
