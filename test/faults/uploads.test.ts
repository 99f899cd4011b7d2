import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { makeChannel, onTheWeb } from '../conformance/cast.js';
import { serve } from '../support/command.js';
import { COMPILER, Disk } from '../support/disk.js';
import { MIB, onTheShelf } from '../support/files.js';
import { Pilcrow } from '../support/pilcrow.js';
import { findProgram, isAvailable } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';
import { eventually } from './wire.js';

const prlimit = findProgram('prlimit');

/** Sends only the head. */
function begin({ server, cookie }, length, more = {}) {
  const headers = { cookie, 'content-length': length, ...more };
  const upload = request(`${server.url}/api/files?name=x`, { method: 'POST', agent: false, headers });
  onTestFinished(() => void upload.destroy());
  upload.on('error', () => undefined).flushHeaders();
  const answer = new Promise((resolve) => upload.on('response', resolve));
  return Object.assign(upload, {
    answer: answer.then(async (response) => `${response.statusCode} ${await text(response)}`),
  });
}

async function halfway(client, storage) {
  const upload = begin(client, 4 * MIB);
  upload.write(randomBytes(2 * MIB));
  await eventually(async () => expect(await onTheShelf(storage)).toHaveLength(1));
  return upload;
}

async function builtServer({ data, databaseUrl }, options) {
  const server = await serve(
    [...(data ? ['--data', data] : ['--database-url', databaseUrl]), '--max-storage', '4MiB'],
    options,
  );
  onTestFinished(() => server.stop('SIGKILL'));
  const web = new Pilcrow(server);
  await web.must('POST', '/api/setup', { name: 'ada', password: 'secret' });
  return { server, web };
}

test('a file over the limit is refused before it is sent, and one within it is asked for', async () => {
  const { admin } = await TestServer.setUp();
  const expectation = { expect: '100-continue' };
  const [silent, polite] = [begin(admin, 100 * MIB + 1), begin(admin, 100 * MIB + 1, expectation)];
  polite.on('continue', () => expect.unreachable());
  for (const { answer } of [silent, polite]) expect(await answer).toBe('413 The file is over the limit of 100 MiB\n');
  const small = begin(admin, 2, expectation);
  await once(small, 'continue');
  expect(await small.end('hi').answer).toMatch(/^201/);
});

test('an upload that breaks off or falls silent leaves nothing, and gives its share back', async () => {
  const { admin, options } = await TestServer.setUp({ maxStorage: '4MiB', uploadSilenceTime: '3s' });
  const isGone = async () => {
    await eventually(async () => expect(await onTheShelf(options)).toEqual([]));
    await admin.must('DELETE', (await eventually(() => admin.upload('x', randomBytes(4 * MIB)))).url);
  };
  (await halfway(admin, options)).destroy();
  await isGone();
  expect(await (await halfway(admin, options)).answer).toBe('408 The upload was silent for 3 seconds\n');
  await isGone();
});

test('what a kill leaves of an upload is erased by the next gateway', async () => {
  const storage = await newStorage();
  const { server, web } = await builtServer(storage);
  await halfway(web, storage);
  await server.stop('SIGKILL');
  web.server = await TestServer.start({ ...storage, maxStorage: '4MiB' });
  await eventually(async () => {
    await web.server.core.upkeep.run();
    expect(await onTheShelf(storage)).toEqual([]);
  });
  await web.upload('x', randomBytes(4 * MIB));
});

test('an upload of unknown length holds little more than it has sent', async () => {
  const { server, ann, bob } = await onTheWeb(['ann', 'bob'], { maxStorage: '4MiB' });
  const upload = request(`${server.url}/api/files?name=x`, { method: 'POST', agent: false, headers: ann.credentials });
  upload.write('x');
  await eventually(async () => expect(await onTheShelf(server.options)).toHaveLength(1));
  await bob.upload('x', randomBytes(MIB));
  expect((await once(upload.end(randomBytes(3 * MIB - 1)), 'response'))[0].resume().statusCode).toBe(201);
});

test.each([
  ['its reader is removed', () => '/api/channels/den/people/bob'],
  ['its message is deleted', (id) => `/api/messages/${id}`],
])('a download breaks off when %s', async (_, pathOf) => {
  const { server, ann, bob } = await onTheWeb(['ann', 'bob']);
  await makeChannel(ann, 'den', 'private', 'bob');
  const { id, file } = await ann.sendFile('den', 'x', randomBytes(48 * MIB));
  const [response] = await once(
    request(server.url + file.url, { agent: false, headers: bob.credentials }).end(),
    'response',
  );
  await ann.must('DELETE', pathOf(id));
  await expect(once(response.resume(), 'end')).rejects.toThrow('aborted');
});

test.runIf(isAvailable('prlimit', prlimit))(
  'a full disk refuses an upload, keeps none of it, and lets talk go on',
  async () => {
    const storage = { data: scratchFolder() };
    const { server, web } = await builtServer(storage);
    execFileSync(prlimit, [`--pid=${server.child.pid}`, `--fsize=${1.5 * MIB}:`]);
    await expect(web.upload('x', randomBytes(4 * MIB))).rejects.toThrow(/^502 The server's disk is full/);
    expect(await onTheShelf(storage)).toEqual([]);
    await web.sendFile('lobby', 'small', randomBytes(MIB));
  },
);

test.runIf(isAvailable('a C compiler', COMPILER))('a file whose flush fails is not acknowledged', async () => {
  const [storage, disk] = [{ data: scratchFolder() }, new Disk(scratchFolder())];
  const { web } = await builtServer(storage, { env: disk.env });
  const upload = await halfway(web, storage);
  const flush = await disk.withhold();
  upload.end(randomBytes(2 * MIB));
  await flush.reached;
  flush.fail();
  expect(await upload.answer).toMatch(/^502 The server's files are unavailable/);
  expect(await onTheShelf(storage)).toEqual([]);
});
