import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { databaseFile } from '../../store/index.js';
import { serve, trivium } from '../support/command.js';
import { COMPILER, Disk } from '../support/disk.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { isAvailable } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { Tomsg } from '../support/tomsg.js';
import Sqlite from 'better-sqlite3';
import { readFileSync } from 'node:fs';

const TEXT = 'unflushed';

/** A server on a disk that the test controls, and a listener on each protocol. */
async function watched() {
  const [data, disk] = [scratchFolder(), new Disk(scratchFolder())];
  const start = async () => {
    const server = await serve(['--data', data], { env: disk.env });
    onTestFinished(() => server.stop('SIGKILL'));
    return server;
  };
  const server = await start();
  const web = new Pilcrow(server);
  await web.must('POST', '/api/setup', { name: 'ada', password: 'secret' });
  const logIn = async () => (await Tomsg.connect(server)).logIn('ada', 'secret');
  const [sender, tom, stream] = [await logIn(), await logIn(), await web.stream()];
  const forst = await (await Forst.connect(server)).start('auth-anon', 'lobby');
  await sender.send('lobby', 'flushed');
  await Promise.all([tom.nextMessage('flushed'), stream.next({ body: 'flushed' }), forst.next('send')]);

  /** All that has got out, by every way that there is to hear or read a message. */
  const everything = async () => {
    const other = new Sqlite(databaseFile(data), { readonly: true });
    const rows = other.prepare('SELECT text FROM messages').all();
    other.close();
    const reads = [
      rows,
      await web.boot(),
      await web.must('GET', '/api/channels/lobby/messages'),
      (await web.must('GET', `/api/search?q=${TEXT}`)).messages,
      await tom.history('history lobby 10'),
      await forst.must('get-events', { room: 'lobby' }),
    ];
    expect(reads.filter((read) => JSON.stringify(read).includes('"flushed"') || /\bflushed/.test(read))).toHaveLength(
      5,
    );
    return JSON.stringify([reads, tom.lines.all, stream.events.all, forst.packets.all]);
  };
  return { data, disk, start, server, web, sender, tom, stream, forst, everything };
}

describe.runIf(isAvailable('a C compiler', COMPILER))('a message whose flush', () => {
  test('is withheld is not answered, delivered or read, though pings and reads go on', async () => {
    const { data, disk, sender, tom, stream, forst, everything } = await watched();
    const flush = await disk.withhold();
    const answered = sender.lines.all.length;
    const sent = sender.send('lobby', TEXT);
    await flush.reached;
    expect(readFileSync(join(data, 'trivium.db-wal')).includes(TEXT)).toBe(true);

    expect(await tom.ask('ping')).toBe('pong');
    expect(await everything()).not.toContain(TEXT);
    expect(sender.lines.all).toHaveLength(answered);

    flush.pass();
    await Promise.all([sent, tom.nextMessage(TEXT), stream.next({ body: TEXT }), forst.next('send')]);
    expect(await everything()).toContain(TEXT);
  });

  test('fails is not answered, delivered or read, and the next message is', async () => {
    const { data, disk, server, web, sender, tom, everything } = await watched();
    const flush = await disk.withhold();
    const sent = sender.ask(`send lobby -1 ${TEXT}`);
    await flush.reached;
    flush.fail();
    // A crash now might bring it back, so neither answer would be true.
    await expect(sent).rejects.toThrow();
    await sender.closed;
    expect(await everything()).not.toContain(TEXT);

    await web.send('lobby', 'next');
    await tom.nextMessage('next');
    await server.stop('SIGKILL');
    const file = join(scratchFolder(), 'export');
    await trivium(['export', file, '--data', data]);
    expect(readFileSync(file, 'utf8').match(/"(?:flushed|unflushed|next)"/g)).toEqual(['"flushed"', '"next"']);
  });

  test('a kill cut off is flushed by the next start, before that serves it', async () => {
    const { disk, start, server, web, sender } = await watched();
    const first = await disk.withhold();
    sender.ask(`send lobby -1 ${TEXT}`).catch(() => undefined);
    await first.reached;
    await server.stop('SIGKILL');
    first.fail();

    const second = await disk.withhold();
    const starting = start();
    expect(await Promise.race([second.reached.then(() => 'flushing'), starting.then(() => 'serving')])).toBe(
      'flushing',
    );
    second.pass();
    web.server = await starting;
    expect((await web.boot()).messages.map(({ body }) => body)).toEqual(['flushed', TEXT]);
  });
});
