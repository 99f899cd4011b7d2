import { execFileSync } from 'node:child_process';
import { linkSync, lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { BUILT_COMMAND, trivium } from '../support/command.js';
import { Pilcrow } from '../support/pilcrow.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';
import { operator } from './operator.js';

describe.each([
  ['export', 'import'],
  ['backup', 'restore'],
])('%s and %s', (write, read) => {
  async function source() {
    const { options } = await TestServer.setUp();
    const folder = scratchFolder();
    return { ...operator(options), options, folder, path: (name) => join(folder, name) };
  }

  async function expectWhole(args, input) {
    const { must } = operator(await newStorage());
    await must([read, ...args], input);
    expect(await must(['user', 'list'])).toMatch(/^admin +admin/m);
  }

  test('go through a pipe as -, gzipped on the way', async () => {
    const { options, folder } = await source();
    const env = { PATH: process.env.PATH, TRIVIUM_DATA: options.data, TRIVIUM_DATABASE_URL: options.databaseUrl };
    const command = ['sh', '-c', `"$@" ${write} - | gzip > saved.gz`, 'sh', ...BUILT_COMMAND];
    expect(await trivium([], { command, cwd: folder, env })).toMatchObject({ code: 0 });
    expect(readdirSync(folder)).toEqual(['saved.gz']);
    await expectWhole(['-'], readFileSync(join(folder, 'saved.gz')));
    await expectWhole([join(folder, 'saved.gz')]);
  });

  test('write through a link, whether or not it leads anywhere yet, and stream to a FIFO', async () => {
    const { must, path } = await source();
    symlinkSync('real', path('link'));
    for (let n = 0; n < 2; n++) await must([write, path('link')]);
    execFileSync('mkfifo', [path('fifo')]);
    const [streamed] = await Promise.all([readFile(path('fifo')), must([write, path('fifo')])]);
    expect([lstatSync(path('link')).isSymbolicLink(), lstatSync(path('fifo')).isFIFO()]).toEqual([true, true]);
    expect(streamed.length).toBe(readFileSync(path('real')).length);
    await expectWhole(['-'], streamed);
  });

  test('name a folder, a cut gzip file and another packing as the cause', async () => {
    const { must, refused, folder, path } = await source();
    expect(await refused([write, folder])).toMatch(/it is a folder/);
    await must([write, path('whole')]);
    writeFileSync(path('cut'), gzipSync(readFileSync(path('whole'))).subarray(0, -20));
    execFileSync('tar', ['-czf', 'packed', 'whole'], { cwd: folder });
    const target = operator(await newStorage());
    expect(await target.refused([read, folder])).toMatch(/it is a folder/);
    expect(await target.refused([read, path('cut')])).toMatch(/gzip data is damaged or cut short/);
    expect(await target.refused([read, path('packed')])).toMatch(/packed with tar/);
  });
});

test('no link leads a backup or an export onto the database', async () => {
  const data = scratchFolder();
  await TestServer.setUp({ data });
  symlinkSync('trivium.db', join(data, 'soft'));
  linkSync(join(data, 'trivium.db-wal'), join(data, 'hard'));
  expect(await operator({ data }).refused(['export', join(data, 'soft')])).toMatch(/database itself/);
  expect(await operator({ data }).refused(['backup', join(data, 'hard')])).toMatch(/database itself/);
});

test('a password file in UTF-16 is read rightly, and one that could be anything is refused', async () => {
  const server = await TestServer.setUp();
  const { must, refused } = operator(server.options);
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  await must(['user', 'add', 'little'], utf16('\ufeffpässwörd\r\n'));
  await must(['user', 'add', 'big'], utf16('\ufeffpässwörd\r').swap16());
  for (const name of ['little', 'big'])
    expect((await new Pilcrow(server).logIn(name, 'pässwörd')).user.name).toBe(name);
  for (const bytes of [Buffer.from('pässwörd\r\n', 'latin1'), utf16('password\r\n')]) {
    expect(await refused(['user', 'password', 'big'], bytes)).toMatch(/not in UTF-8/);
  }
  expect(await refused(['room', 'add', 'caf\ufffd'])).toMatch(/argument is not UTF-8/);
});
