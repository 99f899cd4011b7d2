import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { startNode } from '../peers/others.js';
import { LISTEN, SEND, startTrivium } from '../peers/trivium.js';
import { seedPeople, withCore } from '../seed.js';
import { MEASURE_MS, WARM_UP_MS } from '../talk.js';
import { readyText } from '../texts.js';
import { openMany, Wire } from '../wire.js';
import { list, roomName, SENDERS } from './rooms.js';

const IN_FLIGHT = 256;
const FIGURE = 'acknowledged/s';

/** Keeps 256 messages in flight over the wires. Gives the rate of answers, and how many were sent. */
async function flood(wires, { marks: marksEach, encode }, personOf) {
  const total = { sent: 0, acknowledged: 0, isSending: true };
  for (const [n, wire] of wires.entries()) {
    const send = (count) => {
      total.sent += count;
      wire.socket.write(Buffer.concat(list(count, () => Buffer.from(encode(roomName(n), readyText(), personOf(n))))));
    };
    let spare = 0;
    wire.count((marks) => {
      const answered = Math.floor((spare += marks) / marksEach);
      spare %= marksEach;
      total.acknowledged += answered;
      if (total.isSending) send(answered);
    });
    send(IN_FLIGHT / wires.length);
  }

  await sleep(WARM_UP_MS);
  const [before, started] = [total.acknowledged, performance.now()];
  await sleep(MEASURE_MS);
  const rate = ((total.acknowledged - before) * 1000) / (performance.now() - started);
  total.isSending = false;
  while (total.acknowledged < total.sent) await sleep(10);
  return { rate, sent: total.sent };
}

/** Each sender has a room of its own, so nothing is fanned out. HTTP has a connection for each message in flight. */
export async function sendingOnly(stage, { protocol, storage: newStorage, gateways = 1 }) {
  const storage = newStorage ? await newStorage() : { data: stage.folder() };
  const rooms = list(protocol === 'SSE' ? IN_FLIGHT : SENDERS, (n) => [roomName(n)]);
  const [people, position] = await withCore(storage, {}, async (core) => [await seedPeople(core, rooms), core.head]);
  const servers = [];
  while (servers.length < gateways) servers.push(await startTrivium(stage, storage));

  const wires = await openMany(people.length, async (n) => {
    const server = servers[n % gateways];
    return stage.keep(
      await (protocol === 'SSE'
        ? Wire.open(server.httpPort)
        : LISTEN[protocol](server, people[n], roomName(n), position)),
    );
  });
  const { rate, sent } = await flood(wires, SEND[protocol], (n) => people[n]);

  await fetch(`${servers[0].url}/healthz`);
  const stored = Number(
    /^trivium_messages_total (\d+)/m.exec(await (await fetch(`${servers[0].url}/metrics`)).text())[1],
  );
  if (stored !== sent) throw new Error(`${sent} messages were answered, and ${stored} stored`);
  return { [FIGURE]: rate };
}

/** The same requests, to a route that answers with what it was sent. */
export async function bareFastify(stage) {
  const { port } = await startNode(stage, 'fastify');
  const wires = await openMany(IN_FLIGHT, async () => stage.keep(await Wire.open(port)));
  return { [FIGURE]: (await flood(wires, SEND.SSE, () => ({ token: 'x'.repeat(43) }))).rate };
}

/** One table and its search index, with the same durability and batches, and no server. */
export function bareSqlite(stage) {
  const database = new Sqlite(join(stage.folder(), 'bare.db'));
  database.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;
    CREATE TABLE messages (id INTEGER PRIMARY KEY, room INTEGER, text TEXT);
    CREATE VIRTUAL TABLE search USING fts5 (text, content = messages, content_rowid = id, columnsize = 0)`);
  const [store, index] = ['messages (room, text)', 'search (rowid, text)'].map((into) =>
    database.prepare(`INSERT INTO ${into} VALUES (?, ?)`),
  );
  const batch = database.transaction(() => {
    for (let n = 0; n < IN_FLIGHT; n++) {
      const text = readyText();
      index.run(store.run(n % SENDERS, text).lastInsertRowid, text);
    }
  });
  let count = 0;
  const started = performance.now();
  for (; performance.now() - started < MEASURE_MS; count += IN_FLIGHT) batch();
  const rate = (count * 1000) / (performance.now() - started);
  database.close();
  return { [FIGURE]: rate };
}
