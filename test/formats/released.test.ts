import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { databaseFile } from '../../store/index.js';
import { operator } from '../operator/operator.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { query } from '../support/postgres.js';
import { scratchFolder } from '../support/scratch.js';
import { PASSWORD, TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';

const FORMATS = readdirSync(import.meta.dirname).filter((name) => /^\d+$/.test(name));

const jsonLines = (file) =>
  readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

describe.each(FORMATS)('what was stored in format %s opens whole', (format) => {
  const fixture = (name) => join(import.meta.dirname, format, name);

  async function expectWhole(storage) {
    const again = join(scratchFolder(), 'export.jsonl');
    await operator(storage).must(['export', again]);
    // Who is present follows from the sessions, so format 1's records of it are not kept.
    const stored = jsonLines(fixture('export.jsonl')).filter(({ record }) => record?.kind !== 'presence');
    expect(jsonLines(again).slice(1, -1)).toMatchObject(stored.slice(1, -1));

    const { now, secrets, boot } = JSON.parse(readFileSync(fixture('seen.json'), 'utf8'));
    const server = new TestServer({ httpPort: 0, tomsgPort: 0, ...storage });
    server.clock.advance(now - server.clock.now());
    onTestFinished(() => server.stop());
    await server.start();

    const admin = Object.assign(new Pilcrow(server), { cookie: secrets.cookie });
    const { resume_point: from, ...state } = boot;
    expect(await admin.boot('?extended=true')).toMatchObject(state);
    const [hit] = (await admin.must('GET', '/api/search?q=cafe')).messages;
    expect(
      (await admin.must('POST', '/api/channels/lobby', { body: 'again' }, { 'idempotency-key': 'first' })).id,
    ).toBe(hit.id);
    expect((await admin.must('GET', `/api/messages/${hit.id}/thread`)).messages).toMatchObject([{ body: 'a reply' }]);
    expect(hit.replies).toMatchObject({ count: 1 });
    expect((await admin.must('GET', '/api/inbox')).messages).toMatchObject([{ body: 'a reply' }]);
    expect((await (await server.pilcrowAs('Zoë Q')).must('GET', '/api/inbox')).messages).toMatchObject([
      { id: hit.id },
    ]);
    expect((await admin.must('GET', `/api/invite/${secrets.invitation}`)).issuer).toBe('admin');

    const { events } = await (await server.forstAsBot(secrets.botToken, 'lobby')).must('get-events', { room: 'lobby' });
    expect(events.flatMap(({ message }) => message?.content ?? [])).toEqual(expect.arrayContaining(['draft', 'final']));
    const visitor = await Forst.connect(server);
    expect(await visitor.must('auth-session-id', secrets)).toMatchObject({ sessionId: secrets.sessionId });
    await visitor.must('enter', { room: 'plans_計画', password: PASSWORD });

    const stream = await admin.stream({ from });
    const zoe = await server.tomsgAs('Zoë Q');
    expect([await zoe.ask('is_online Zoë_Q'), await zoe.ask('login troll correct horse')]).toEqual([
      'number 1',
      'error This account is banned',
    ]);
    await zoe.send('lobby', 'still here');
    expect((await stream.events.next()).body).toBe('still here');
    return events.filter(({ id }) => parseInt(id.slice(1), 16) > from).map(({ type }) => type);
  }

  test('the database', async () => {
    const storage = await newStorage();
    if (storage.data) copyFileSync(fixture('sqlite.db'), databaseFile(storage.data));
    else await query(storage.databaseUrl, readFileSync(fixture('postgres.sql'), 'utf8'));
    expect(await expectWhole(storage), 'the departures of those who were connected').toContain('exit');
  });

  test('the export', async () => {
    const storage = await newStorage();
    await operator(storage).must(['import', fixture('export.jsonl')]);
    await expectWhole(storage);
  });
});
