import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { EventSource } from 'eventsource';
import { expect, onTestFinished, test } from 'vitest';
import { randomWord } from '../../core/index.js';
import { openPostgres } from '../../store/index.js';
import { MIGRATIONS } from '../../store/postgres/migrations.js';
import { trivium } from '../support/command.js';
import { freePort } from '../support/free-port.js';
import { Postgres, query } from '../support/postgres.js';
import { QUIET } from '../support/quiet.js';
import { TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';
import { through, twoGateways } from './cluster.js';

/** Stands between a gateway and the database, and can lose the next commit or its answer, or every notification, or all. */
async function unreliableLink() {
  const direct = new URL((await newStorage()).databaseUrl);
  const link = { direct: direct.href, lose: undefined, thenStayDown: false, isDown: false, isDeaf: false };
  const relay = createServer((gateway) => {
    if (link.isDown) return gateway.destroy();
    const database = connect(Number(direct.port), direct.hostname);
    const cut = () => [gateway, database].forEach((socket) => socket.destroy());
    let losesAnswer = false;
    for (const socket of [gateway, database]) socket.on('error', cut).on('close', cut);
    gateway.on('data', (data) => {
      if (link.isSilent) return;
      const lose = data.includes('INSERT INTO receipts') ? link.lose : undefined;
      if (lose) Object.assign(link, { lose: undefined, isDown: link.thenStayDown });
      losesAnswer = lose === 'answer';
      if (lose === 'commit') cut();
      else if (link.isDeaf && data.includes('LISTEN trivium')) {
        link.hasDeafened = true;
        database.write(data.toString('latin1').replace('LISTEN trivium', 'LISTEN nothing'), 'latin1');
      } else database.write(data);
    });
    database.on('data', (data) => (losesAnswer ? cut() : gateway.write(data)));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => relay.close());
  await once(relay, 'listening');
  link.url = Object.assign(new URL(direct), { port: relay.address().port }).href;
  return link;
}

/** A stream that is still catching up needs the database, and is closed without it. One that has had a message is live. */
async function liveStream(client) {
  const stream = await client.stream();
  await stream.next({ id: (await client.send('lobby', 'caught up')).id });
  return stream;
}

test('while the database is away, sends are refused as retryable and /healthz fails; then all is well again', async () => {
  const postgres = await Postgres.create();
  onTestFinished(() => postgres.destroy());
  const [one, two] = await twoGateways({ databaseUrl: postgres.url });
  const [tomsg, bot, stream] = [
    await one.tomsgAs('admin'),
    await one.forstAs('admin', 'lobby'),
    await liveStream(through(two, one.admin)),
  ];
  const health = async () => (await fetch(`${one.url}/healthz`)).status;

  await postgres.stop('SIGQUIT');
  expect(await health()).toBe(503);
  expect(await tomsg.ask('send lobby -1 refused')).toMatch(/^error The database is unavailable.*try again/);
  expect((await bot.ask('send', { room: 'lobby', content: 'refused' })).error).toMatchObject({
    type: 'internal',
    retryAfterMs: 1000,
  });
  const response = await one.admin.request('POST', '/api/channels/lobby', { body: 'refused' });
  expect([response.status, response.headers.get('retry-after')]).toEqual([502, '1']);

  await postgres.start();
  expect(await health()).toBe(200);
  await tomsg.send('lobby', 'back');
  expect((await stream.next({ type: 'message' })).body).toBe('back');
});

test('a commit whose answer is lost is looked up, and reported as what it was', async () => {
  const link = await unreliableLink();
  const server = await TestServer.setUp({ databaseUrl: link.url, idleAfter: '1w' });
  const tomsg = await server.tomsgAs('admin');
  link.lose = 'answer';
  expect(await tomsg.ask('send lobby -1 committed')).toMatch(/^number/);
  expect(link.lose, 'the loss is still to come').toBeUndefined();
  link.lose = 'commit';
  expect(await tomsg.ask('send lobby -1 not committed')).toMatch(/^error .*nothing was changed/);
  expect((await server.admin.boot()).messages.map(({ body }) => body)).toEqual(['committed']);
});

test.each(['tomsg', 'forst', 'pilcrow'])(
  'a commit that cannot be looked up gets no answer at all on %s',
  async (protocol) => {
    const link = await unreliableLink();
    const server = await TestServer.setUp({ databaseUrl: link.url, idleAfter: '1w' });
    server.expectsErrors = true;
    const sender = await server[`${protocol}As`]('admin', ...(protocol === 'forst' ? ['lobby'] : []));
    const stream = await liveStream(server.admin);

    Object.assign(link, { lose: 'answer', thenStayDown: true });
    await expect(sender.send('lobby', 'in doubt')).rejects.toThrow(/The connection closed|fetch failed/);
    link.isDown = false;
    expect((await stream.next({ type: 'message' })).body).toBe('in doubt');
  },
);

test('a gateway that hears no notification still delivers', async () => {
  const link = await unreliableLink();
  link.isDeaf = true;
  const [writer, deaf] = [
    await TestServer.setUp({ databaseUrl: link.direct }),
    await TestServer.start({ databaseUrl: link.url }),
  ];
  expect(link.hasDeafened).toBe(true);
  const listener = await deaf.tomsgAs('admin');
  await writer.admin.send('lobby', 'hello');
  expect((await listener.nextMessage()).text).toBe('hello');
});

test('a gateway that has fallen far behind closes its connections, and their clients resume without a gap', async () => {
  const link = await unreliableLink();
  const [writer, behind] = [
    await TestServer.setUp({ databaseUrl: link.direct }),
    await TestServer.start({ databaseUrl: link.url }),
  ];
  const admin = through(behind, writer.admin);
  const stream = await liveStream(admin);
  await query(link.direct, 'UPDATE head SET seq = seq + 1000000');
  await stream.closed;
  await writer.admin.send('lobby', 'hello');
  expect((await (await admin.stream({ lastEventId: stream.lastEventId })).events.next()).body).toBe('hello');
});

test('an EventSource that reconnects while the database is away comes back by itself', async () => {
  const link = await unreliableLink();
  const server = await TestServer.setUp({ databaseUrl: link.url });
  const url = `${server.url}/api/events?resume_point=${(await server.admin.boot()).resume_point}`;
  link.isDown = true;
  await query(
    link.direct,
    'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()',
  );
  const source = new EventSource(url, {
    fetch: (input, init) => fetch(input, { ...init, headers: { ...init.headers, ...server.admin.credentials } }),
  });
  onTestFinished(() => source.close());
  await once(source, 'error');
  expect(source.readyState).toBe(EventSource.CONNECTING);
  expect((await fetch(url, { headers: server.admin.credentials })).status).toBe(502);

  link.isDown = false;
  const [[{ data }]] = await Promise.all([once(source, 'message'), server.admin.send('lobby', 'back')]);
  expect(JSON.parse(data).body).toBe('back');
});

test('when the network goes silent, neither /healthz nor a stop waits for a query to time out', async () => {
  const link = await unreliableLink();
  const server = await TestServer.setUp({ databaseUrl: link.url });
  await server.tomsgAs('admin');
  link.isSilent = true;
  expect((await fetch(`${server.url}/healthz`)).status).toBe(503);
  await server.stop();
  const causes = server.logs.flatMap(({ cause }) => cause ?? []);
  expect(causes).toContain('The database did not answer before the stop');
  expect(causes.join()).not.toContain('Query read timeout');
});

test('a failed migration changes nothing, and a newer database is refused', async () => {
  const { databaseUrl } = await newStorage();
  await (await openPostgres(databaseUrl, QUIET)).close();
  await expect(openPostgres(databaseUrl, QUIET, [...MIGRATIONS, 'DROP TABLE calls; SELECT nonsense'])).rejects.toThrow(
    /^Could not upgrade from format \d+: .*nonsense.*unchanged/,
  );
  await (await openPostgres(databaseUrl, QUIET, [...MIGRATIONS, 'DROP TABLE calls'])).close();
  await expect(openPostgres(databaseUrl, QUIET)).rejects.toThrow(/has format \d+.*Upgrade Trivium/);
});

test('a newer version does not migrate under a running gateway', async () => {
  const server = await TestServer.setUp();
  const upgrade = () => openPostgres(server.options.databaseUrl, QUIET, [...MIGRATIONS, 'DROP TABLE calls']);
  await expect(upgrade()).rejects.toThrow('Stop every gateway first');
  await server.admin.send('lobby', 'still here');
  await server.stop();
  await (await upgrade()).close();
});

test('a database that cannot be reached gets one clear line, without the password', async () => {
  const { code, stderr } = await trivium([
    '--database-url',
    `postgres://trivium:hush@127.0.0.1:${await freePort()}/chat`,
  ]);
  expect(code).toBe(1);
  expect(stderr).toMatch(
    /^trivium: Cannot use the PostgreSQL database: connect ECONNREFUSED [\d.:]+\. Check --database-url\.\n$/,
  );
});

test('a user who may not make the tables is told the remedy', async () => {
  const { databaseUrl } = await newStorage();
  const url = Object.assign(new URL(databaseUrl), { username: `stranger_${randomWord(8)}` });
  await query(databaseUrl, `CREATE ROLE ${url.username} LOGIN; REVOKE CREATE ON SCHEMA public FROM PUBLIC`);
  await expect(openPostgres(url.href, QUIET)).rejects.toThrow(
    /permission denied.* Make its user the owner of the database/,
  );
});
