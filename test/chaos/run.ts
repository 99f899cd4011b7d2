import { setTimeout as sleep } from 'node:timers/promises';
import { Pilcrow } from '../support/pilcrow.js';
import { ChaosClient } from './client.js';
import { Cluster } from './cluster.js';
import { Dice } from './dice.js';
import { LINKS, numberOf, PASSWORD } from './links.js';
import { digestOf, ROOM, Sharer } from './sharer.js';

const CLIENTS_PER_PROTOCOL = 3;
const KILLS_PER_DATABASE_RESTART = 5;
const PATIENCE_MS = 60_000;

/**
 * Kills gateways under clients that are writing, and gives the record for `audit`. The seed fixes every choice, but
 * not what the server is doing at the moment of each.
 */
export async function runChaos({ seed, kills, postgres = false, onKill = () => undefined }) {
  const dice = new Dice(seed);
  const cluster = new Cluster();
  const clients = [];
  const sharers = [];
  const stopClients = () => Promise.all([...clients, ...sharers].map((client) => client.stop()));
  const everyClient = (what, holds) => until(what, clients, holds);
  let restarts = 0;
  try {
    await cluster.start({ postgres });
    const admin = new Pilcrow(cluster.gateways[0]);
    await admin.must('POST', '/api/setup', { name: 'admin', password: PASSWORD });
    await admin.must('POST', '/api/channels', { name: ROOM, access: 'private' });
    for (const name of ['sharer1', 'sharer2']) {
      const account = await makeAccount(admin, name);
      await admin.must('POST', `/api/channels/${ROOM}/people`, { user: name });
      sharers.push(new Sharer(account, cluster, new Dice(`${seed} ${name}`)));
    }
    for (const account of await makeAccounts(admin)) {
      clients.push(new ChaosClient(account.protocol, account, cluster, new Dice(`${seed} ${account.name}`)));
    }
    await everyClient('send', ({ acknowledged }) => acknowledged.length > 0);

    for (let kill = 0; kill < kills; kill++) {
      await busyOnEveryProtocol(clients);
      await sleep(dice.below(500));
      await cluster.killAndReplace(dice.pick(cluster.gateways));
      if (postgres && kill % KILLS_PER_DATABASE_RESTART === 0) {
        await cluster.restartPostgres(restarts++ % 2 ? 'SIGINT' : 'SIGQUIT', dice.below(1000));
      }
      onKill(kill + 1);
    }

    const before = new Map(clients.map((client) => [client, client.acknowledged.length]));
    await everyClient('send again', (client) => client.acknowledged.length > before.get(client));
    await everyClient('see a connection cut', () => clients.some(({ cuts }) => cuts > 0));
    for (const client of [...clients, ...sharers]) client.isWriting = false;
    for (const sharer of sharers) void sharer.writing.then(() => (sharer.isAtRest = true));
    await until('finish a share', sharers, ({ isAtRest }) => isAtRest);
    await everyClient('come to rest', ({ isAtRest }) => isAtRest);
    admin.server = cluster.gateways[0];
    const last = numberOf((await admin.send('lobby', 'admin ends')).id);
    await everyClient('get the last message', (client) => client.hasReceived(last));
    await admin.must('PUT', `/api/messages/${sharers[0].shares[0].id}/reactions/🏁`);
    await until('hear the last reaction', sharers, ({ hasHeardTheEnd }) => hasHeardTheEnd);
    await stopClients();

    return {
      log: (await readRoom(admin, 'lobby')).map(({ id, body }) => ({
        id: numberOf(id),
        sender: body.split(' ')[0],
        text: body,
      })),
      sharing: {
        shares: sharers.flatMap(({ shares }) => shares),
        heard: sharers.map(({ heard }) => heard),
        stored: await readShares(admin),
      },
      acknowledged: clients.flatMap(({ acknowledged, protocol }) =>
        acknowledged.map((each) => ({ ...each, protocol })),
      ),
      spells: clients.flatMap(({ spells }) => spells),
      cuts: clients.reduce((sum, { cuts }) => sum + cuts, 0),
      restarts,
    };
  } finally {
    await Promise.all([stopClients(), cluster.destroy()]);
  }
}

async function makeAccounts(admin) {
  const accounts = [];
  for (const protocol of Object.keys(LINKS)) {
    for (let n = 1; n <= CLIENTS_PER_PROTOCOL; n++) {
      accounts.push({ protocol, ...(await makeAccount(admin, `${protocol}${n}`)) });
    }
  }
  return accounts;
}

async function makeAccount(admin, name) {
  const [web, { id }] = [new Pilcrow(admin.server), await admin.must('POST', '/api/invite', {})];
  await web.must('POST', `/api/invite/${id}`, { name, password: PASSWORD });
  return { name, cookie: web.cookie };
}

/** A kill that came before anyone had reconnected would test nothing. */
async function busyOnEveryProtocol(clients) {
  const before = new Map(clients.map((client) => [client, client.acknowledged.length]));
  const hasSent = (client) => client.acknowledged.length > before.get(client);
  await until('send between two kills', clients, ({ protocol }) =>
    clients.some((client) => client.protocol === protocol && hasSent(client)),
  );
}

async function until(what, clients, holds) {
  const deadline = performance.now() + PATIENCE_MS;
  for (let late; (late = clients.find((client) => !holds(client))); await sleep(50)) {
    if (performance.now() > deadline)
      throw new Error(`${late.account.name} did not ${what}`, { cause: late.lastFailure });
  }
}

async function readRoom(admin, room) {
  let messages = [];
  for (let more = true; more;) {
    const before = messages.length > 0 ? `&before=${messages[0].id}` : '';
    const page = await admin.must('GET', `/api/channels/${room}/messages?limit=1000${before}`);
    [messages, more] = [page.messages.concat(messages), page.more];
  }
  return messages;
}

async function readShares(admin) {
  const stored = [];
  for (const { id, body, files = [], reactions = [] } of await readRoom(admin, ROOM)) {
    const digests = await Promise.all(files.map(async ({ url }) => digestOf((await admin.fetch('GET', url)).bytes)));
    const left = reactions.filter(({ emoji }) => emoji !== '🏁').map(({ emoji, count }) => `${emoji} ${count}`);
    stored.push({ id, text: body, digest: digests.join(), left: left.join() });
  }
  return stored;
}
