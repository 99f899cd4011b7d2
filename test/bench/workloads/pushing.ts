import { setTimeout as sleep } from 'node:timers/promises';
import { selfSigned } from '../../support/certificates.js';
import { PushService } from '../../support/push-service.js';
import { Bystanders } from '../bystanders.js';
import { LISTEN, startTrivium } from '../peers/trivium.js';
import { seedPeople, withCore } from '../seed.js';
import { residentKiB } from '../stage.js';
import { list } from './rooms.js';

const PEOPLE = 10_000;
/** Long enough for a dead service to fill its share of connections, and to time out. */
const DEAD_FOR_MS = 20_000;

/** One `@room` to ten thousand who are away, while two bystanders chat. */
export async function pushing(stage, { isDead }) {
  const service = await PushService.start(selfSigned({ folder: stage.folder(), subject: `bench-${Date.now()}` }));
  stage.atEnd(() => service.close());
  if (isDead) service.answer = () => new Promise(() => undefined);
  const storage = { data: stage.folder() };
  const { generateVAPIDKeys } = await import('web-push');
  const [caller, ...bystanders] = await withCore(storage, {}, async (core) => {
    const people = await seedPeople(core, [[], ['quiet'], ['quiet'], ...list(PEOPLE, () => [])]);
    const { publicKey } = JSON.parse(await core.keys.for('vapid', () => JSON.stringify(generateVAPIDKeys())));
    const subscribe = ({ name, token }) => {
      const { endpoint, keys } = service.newDevice(name, publicKey);
      return core.subscriptions.add(core.credentials.identify(token, ['login']), { endpoint, keys });
    };
    await Promise.all(people.slice(3).map(subscribe));
    return people.slice(0, 3);
  });
  const server = await startTrivium(stage, storage, { flags: ['--push-hosts', service.host], env: service.env });
  const seated = await Bystanders.seat(stage, server, bystanders);
  const wire = stage.keep(await LISTEN.tomsg(server, caller));
  const waits = await seated.waitsDuring(async () => {
    await wire.ask('s send lobby -1 @room\n', 's number');
    if (isDead) await sleep(DEAD_FOR_MS);
    else for (let n = 0; n < PEOPLE; n++) await service.pushes.next();
  });
  return { ...waits, pushes: service.pushes.all.length, 'resident MiB': residentKiB(server.pid) / 1024 };
}
