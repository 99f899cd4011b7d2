import { setTimeout as sleep } from 'node:timers/promises';
import { Bystanders } from '../bystanders.js';
import { startTrivium } from '../peers/trivium.js';
import { seedPeople, withCore } from '../seed.js';
import { readyText } from '../texts.js';
import { list } from './rooms.js';

const MESSAGES = 100_000;

/** The gateway erases someone with all their messages, while two bystanders chat. */
export async function erasing(stage) {
  const storage = { data: stage.folder() };
  const [admin, leaver, ...bystanders] = await withCore(storage, {}, async (core) => {
    const people = await seedPeople(core, [[], [], ['quiet'], ['quiet']]);
    await Promise.all(list(MESSAGES, () => core.messages.send(people[1].caller, { room: 'lobby', text: readyText() })));
    return people;
  });
  const server = await startTrivium(stage, storage);
  const ask = (method, path) =>
    fetch(`${server.url}/api${path}`, { method, headers: { cookie: `identity=${admin.token}` } });
  const seated = await Bystanders.seat(stage, server, bystanders);
  return seated.waitsDuring(async () => {
    await ask('DELETE', `/users/${leaver.name}?messages=true`);
    while ((await (await ask('GET', '/channels/lobby/messages?limit=1')).json()).messages.length > 0) await sleep(200);
  });
}
