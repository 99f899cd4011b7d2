import { expect, onTestFinished, test } from 'vitest';
import { hold, metricsOf, pushService } from '../push/scene.js';
import { serve } from '../support/command.js';
import { query } from '../support/postgres.js';
import { PASSWORD, TestServer } from '../support/server.js';
import { through } from './cluster.js';

test('three gateways send a push once, and a kill before or during it does not lose it', async () => {
  const service = await pushService();
  const seed = await TestServer.setUp();
  const { admin, options } = seed;
  await seed.addUser('ada');
  await seed.stop();
  const args = ['--database-url', options.databaseUrl, '--push-hosts', service.host, '--push-delay', '1s'];
  const start = async () => {
    const gateway = await serve(args, { env: service.env });
    onTestFinished(() => gateway.stop('SIGKILL'));
    return gateway;
  };
  let gateways = await Promise.all([start(), start(), start()]);
  await service.subscribe(await through(gateways[0], {}).logIn('ada', PASSWORD));
  const send = (n, text) => through(gateways[n], admin).send('lobby', `${text} @ada`);
  const arrives = (text) => service.pushes.next(({ note }) => note.body === `${text} @ada`);
  // What is sent and not yet noted is sent again after a kill.
  const isNoted = () =>
    expect
      .poll(
        async () => {
          const {
            rows: [{ entry, last }],
          } = await query(
            options.databaseUrl,
            "SELECT entry, (SELECT max(id) FROM messages) AS last FROM records WHERE key = 'round/round'",
          );
          const { through, owed } = JSON.parse(entry).record;
          return through >= Number(last) && owed.length === 0;
        },
        { timeout: 45_000 },
      )
      .toBe(true);
  const findSender = async () => {
    const hasSent = await Promise.all(gateways.map(async (each) => (await metricsOf(each)).includes('result="sent"')));
    expect(hasSent.filter(Boolean)).toHaveLength(1);
    return gateways[hasSent.indexOf(true)];
  };
  const kill = async (sender) => {
    await sender.stop('SIGKILL');
    gateways = gateways.filter((each) => each !== sender);
  };

  for (const n of [0, 1, 2]) await send(n, `through ${n}`).then(() => arrives(`through ${n}`));
  expect(service.tries.all).toHaveLength(3);

  const first = await findSender();
  await isNoted();
  await send(0, 'before');
  await kill(first);
  await arrives('before');

  await isNoted();
  const release = hold(service, 'ada');
  await send(0, 'during');
  await service.tries.next(({ note }) => note.body.startsWith('during'));
  await kill(await findSender());
  release([500]);
  await arrives('during');
  await send(0, 'last').then(() => arrives('last'));
  const texts = service.pushes.all.map(({ note }) => note.body.replace(' @ada', ''));
  expect(texts).toEqual(['through 0', 'through 1', 'through 2', 'before', 'during', 'last']);
});
