import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openStore } from '../../adapters/gateway/open.js';
import { trivium } from '../support/command.js';
import { MIB, onTheShelf, png } from '../support/files.js';
import { Pilcrow } from '../support/pilcrow.js';
import { QUIET } from '../support/quiet.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';
import { operator } from './operator.js';

const scratchFile = () => join(scratchFolder(), 'copy');

/** Gives the server, and the bytes under each path. */
async function withFiles(options) {
  const server = await TestServer.setUp(options);
  const { admin } = server;
  const stored = new Map();
  for (const bytes of [randomBytes(2 * MIB + 5), randomBytes(MIB / 4), Buffer.alloc(0)]) {
    const { id, url } = await admin.upload('x', bytes);
    await admin.fetch('PUT', `${url}/preview`, png(3, 3));
    await admin.must('POST', '/api/channels/lobby', { body: '', files: [id] });
    stored.set(url, bytes).set(`${url}-preview`, png(3, 3));
  }
  stored.set((await admin.upload('unsent', 'later')).url, Buffer.from('later'));
  stored.set(
    `/api/files/${JSON.parse((await admin.fetch('PUT', '/api/profile/picture', png(4, 4))).bytes).picture}`,
    png(4, 4),
  );
  await admin.must('DELETE', `/api/messages/${(await admin.sendFile('lobby', 'gone', 'gone')).id}`);
  return { server, stored };
}

async function expectWhole(storage, { server: { admin }, stored }) {
  const web = new Pilcrow(await TestServer.start({ ...storage, maxStorage: '3MiB' }), admin.credentials);
  for (const [url, bytes] of stored) {
    const answer = await web.fetch('GET', url);
    expect([answer.status, answer.bytes.equals(bytes)], url).toEqual([200, true]);
  }
  await expect(web.upload('x', randomBytes(MIB)), 'they count towards the limit').rejects.toThrow(/^413/);
  for (const { id } of (await web.boot()).messages) await web.must('DELETE', `/api/messages/${id}`);
  expect(await onTheShelf(storage), 'the unsent one, and the picture').toHaveLength(2);
}

test.each([
  ['backup', 'restore'],
  ['export', 'import'],
])('%s and %s keep every file whole, from either database to the other', async (save, load) => {
  for (const [from, to] of [
    [{ data: scratchFolder() }, await newStorage()],
    [await newStorage(), { data: scratchFolder() }],
  ]) {
    const [source, file] = [await withFiles(from), scratchFile()];
    await operator(from).must([save, file]);
    await operator(to).must([load, file]);
    if (to.data) expect(statSync(join(to.data, 'trivium.db')).size).toBeLessThan(MIB);
    await expectWhole(to, source);
  }
});

test('a restore brings back what was deleted since, and leaves nothing of what came later in service', async () => {
  const [source, file] = [await withFiles(), scratchFile()];
  const { admin, options } = source.server;
  await operator(options).must(['backup', file]);
  await admin.must('DELETE', `/api/messages/${(await admin.boot()).messages[0].id}`);
  const { file: later } = await admin.sendFile('lobby', 'later', 'later');
  await source.server.stop();
  await operator(options).must(['restore', file]);
  await expectWhole(options, source);
  if (!options.data) return;
  const aside = readdirSync(options.data).find((name) => /replaced.*-files$/.test(name));
  expect(readdirSync(join(options.data, aside))).toContain(later.id);
});

test('a file that is deleted during a copy is whole in it, and is erased afterwards', async () => {
  const { server, stored } = await withFiles();
  const { admin, options } = server;
  const store = await openStore(options, QUIET);
  let bytes = 0;
  await store.export(async (entries) => {
    for await (const entry of entries) {
      if (entry.head)
        for (const { id } of (await admin.boot()).messages) await admin.must('DELETE', `/api/messages/${id}`);
      bytes += entry.bytes?.length ?? 0;
    }
  });
  await store.close();
  expect(bytes).toBe(Buffer.concat([...stored.values()]).length);
  await server.core.upkeep.run();
  expect(await onTheShelf(options)).toHaveLength(2);
});

test('an export whose files are damaged is refused, and leaves no bytes', async () => {
  const [{ server }, file, target] = [await withFiles(), scratchFile(), await newStorage()];
  await operator(server.options).must(['export', file]);
  const text = readFileSync(file, 'utf8');
  for (const [from, to, fault] of [
    [/"bytes":"..../, '"bytes":"', 'do not add up'],
    [/"bytes":"./, '"bytes":"!', 'expected base64'],
    [/"file":{"id":"F/, '"file":{"id":"../F', 'the id of a file'],
    [/"files":\[{"id":"F..../, '"files":[{"id":"F0000', 'do not match'],
  ]) {
    writeFileSync(file, text.replace(from, to));
    expect(await operator(target).refused(['import', file])).toContain(fault);
    expect(await onTheShelf(target)).toEqual([]);
  }
});

test('a file that is missing or cut short in the folder is said to be, and stops no copy', async () => {
  const data = scratchFolder();
  const { admin } = await TestServer.setUp({ data });
  const { file } = await admin.sendFile('lobby', 'x', 'x');
  const cut = await admin.upload('y', 'yy');
  rmSync(join(data, 'trivium.db-files', file.id));
  writeFileSync(join(data, 'trivium.db-files', cut.id), 'y');
  expect(await admin.request('GET', file.url)).toMatchObject({
    status: 404,
    body: expect.stringContaining('no longer'),
  });
  for (const [save, load] of [
    ['backup', 'restore'],
    ['export', 'import'],
  ]) {
    const copy = scratchFile();
    expect(await trivium([save, copy, '--data', data])).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(`(?=[^]*${file.id} are missing)[^]*${cut.id} are missing`),
    });
    await operator(await newStorage()).must([load, copy]);
  }
});

test("an import leaves another database's files alone", async () => {
  const [data, file] = [scratchFolder(), scratchFile()];
  const { server } = await withFiles({ data });
  await operator({ data }).must(['export', file]);
  await server.stop();
  for (const suffix of ['', '-wal', '-shm']) rmSync(join(data, `trivium.db${suffix}`), { force: true });
  expect(await operator({ data }).refused(['import', file])).toMatch(/trivium.db-files holds the files of another/);
  expect(await onTheShelf({ data })).toHaveLength(8);
});
