import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { DETAILS, Event, File, Message, RECORDS } from '../../adapters/gateway/archive/format.js';
import { databaseFile } from '../../store/index.js';
import { MIGRATIONS } from '../../store/sqlite/migrations.js';
import { operator } from '../operator/operator.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { query } from '../support/postgres.js';
import { scratchFolder } from '../support/scratch.js';
import { PASSWORD, TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';
import { Tomsg } from '../support/tomsg.js';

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
    expect((await admin.must('GET', '/api/inbox')).messages).toContainEqual(
      expect.objectContaining({ body: 'a reply' }),
    );
    expect((await (await server.pilcrowAs('Zoë Q')).must('GET', '/api/inbox')).messages).toContainEqual(
      expect.objectContaining({ id: hit.id }),
    );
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
    if (secrets.appPassword) {
      await (await Tomsg.connect(server)).logIn('Zoë_Q', secrets.appPassword);
      const posted = await fetch(`${server.url}/hooks/${secrets.hookToken}`, { method: 'POST', body: 'still posting' });
      expect(await posted.text()).toBe('ok');
    }
    return events.filter(({ id }) => parseInt(id.slice(1), 16) > from).map(({ type }) => type);
  }

  test('the database', async () => {
    const storage = await newStorage();
    const parts = ['', '-files'].filter((part) => existsSync(fixture(`sqlite.db${part}`)));
    if (storage.data)
      for (const part of parts)
        cpSync(fixture(`sqlite.db${part}`), databaseFile(storage.data) + part, { recursive: true });
    else await query(storage.databaseUrl, readFileSync(fixture('postgres.sql'), 'utf8'));
    expect(await expectWhole(storage), 'the departures of those who were connected').toContain('exit');
  });

  test('the export', async () => {
    const storage = await newStorage();
    await operator(storage).must(['import', fixture('export.jsonl')]);
    await expectWhole(storage);
  });
});

test('the latest format is frozen, with every field that can be stored', () => {
  const lines = jsonLines(join(import.meta.dirname, String(MIGRATIONS.length), 'export.jsonl'));
  const changes = lines.flatMap(({ record, event }) => record ?? event?.details?.changes ?? []);
  const lacking = (name, schema, samples) =>
    Object.keys(schema.shape ?? {}).flatMap((field) =>
      samples.some((each) => each?.[field] !== undefined) ? [] : `${name}.${field}`,
    );
  const recordsOf = (wanted) => changes.flatMap(({ kind, record }) => (kind === wanted ? [record] : []));
  const detailsOf = (wanted) => lines.flatMap(({ event }) => (event?.type === wanted ? [event.details] : []));
  expect([
    ...Object.entries(RECORDS).flatMap(([kind, schema]) => lacking(kind, schema, recordsOf(kind))),
    ...Object.entries(DETAILS).flatMap(([type, schema]) => lacking(type, schema, detailsOf(type))),
    ...Object.entries({ file: File, message: Message, event: Event }).flatMap(([name, schema]) =>
      lacking(
        name,
        schema,
        lines.map((line) => line[name]),
      ),
    ),
    // These two share their schema with events that have the field.
  ]).toEqual(['room-created.unlisted', 'room-deleted.unlisted']);
});
