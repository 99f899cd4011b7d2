import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { DAY } from '../../../core/index.js';
import { databaseFile } from '../../../store/index.js';
import { Bystanders } from '../bystanders.js';
import { LISTEN, PROTOCOLS, startTrivium } from '../peers/trivium.js';
import { seedPeople, withCore } from '../seed.js';
import { readyText } from '../texts.js';
import { copyOf, seedHistory } from './history.js';
import { list } from './rooms.js';

const MISSED = 200;

export async function waitsDuring(stage, server, people, disturb) {
  return (await Bystanders.seat(stage, server, people)).waitsDuring(disturb);
}

/** A third on each protocol, all in one room, each 200 messages behind. Passwords cost what they really do. */
export async function reconnecting(stage) {
  const storage = { data: stage.folder() };
  const [people, position] = await withCore(storage, { realPasswords: true }, async (core) => {
    const seeded = await seedPeople(core, [...list(1000, () => ['hall']), ['quiet'], ['quiet']]);
    const { head } = core;
    await Promise.all(list(MISSED, () => core.messages.send(seeded[0].caller, { room: 'hall', text: readyText() })));
    return [seeded, head];
  });
  const server = await startTrivium(stage, storage);
  const comeBack = async (n) => {
    const protocol = PROTOCOLS[n % PROTOCOLS.length];
    const wire = stage.keep(await LISTEN[protocol](server, people[n], 'hall', position));
    if (protocol === 'tomsg') wire.socket.write(`c history hall ${MISSED}\n`);
    let seen = 0;
    await new Promise((resolve) => wire.count((marks) => (seen += marks) >= MISSED && resolve()));
  };
  return waitsDuring(stage, server, people.slice(-2), () => Promise.all(list(1000, comeBack)));
}

/** 100,000 messages, of which half were deleted eight days ago. */
export function seedTombstones(data) {
  return seedHistory(data, 100_000, {
    clock: { now: () => Date.now() * 1000 - 8 * DAY },
    afterwards: (core, [admin], ids) =>
      Promise.all(ids.filter((_, n) => n % 2).map((id) => core.messages.delete(admin.caller, { id }))),
  });
}

/** The gateway starts to purge as soon as it is up. */
export async function purging(stage, history) {
  const storage = copyOf(stage, history);
  const database = new Sqlite(databaseFile(storage.data));
  stage.atEnd(() => database.close());
  const tombstone = database.prepare('SELECT 1 FROM messages WHERE deleted_seq IS NOT NULL');
  return waitsDuring(stage, await startTrivium(stage, storage), history.people.slice(-2), async () => {
    if (!tombstone.get()) throw new Error('The purge was over before the chat began');
    while (tombstone.get()) await sleep(50);
  });
}
