import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { databaseFile } from '../../store/index.js';
import { operator } from '../operator/operator.js';
import { trivium } from '../support/command.js';
import { COMPILER } from '../support/disk.js';
import { onTheShelf } from '../support/files.js';
import { isAvailable } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';

const [OLD, NEW] = [
  ['in both', 'only in the old data'],
  ['in both', 'only in the backup'],
];

/** A backup, and the folder of a server that went on from there and was then killed, with commits in its log alone. */
async function scene() {
  const server = await TestServer.setUp();
  const share = (text) => server.admin.sendFile('lobby', 'note.txt', text, text);
  const [backup, killed] = [join(scratchFolder(), 'backup.db'), scratchFolder()];
  await share(NEW[0]);
  const { id } = await share(NEW[1]);
  await operator(server.options).must(['backup', backup]);
  await server.admin.must('DELETE', `/api/messages/${id}`);
  await share(OLD[1]);
  await server.core.upkeep.run();
  // By another process: closing a file here would drop the server's locks on it.
  execFileSync('cp', ['-r', `${server.options.data}/.`, killed]);
  await server.stop();

  /** Gives a copy of that folder. With `volume`, its files are on another file system, behind a link. */
  function copy(volume) {
    const data = scratchFolder();
    fs.cpSync(killed, data, { recursive: true });
    if (!volume) return data;
    const [files, elsewhere] = [`${databaseFile(data)}-files`, fs.mkdtempSync('/dev/shm/trivium-')];
    onTestFinished(() => fs.rmSync(elsewhere, { recursive: true }));
    fs.cpSync(files, elsewhere, { recursive: true });
    fs.mkdirSync(join(elsewhere, 'lost+found'));
    fs.rmSync(files, { recursive: true });
    fs.symlinkSync(elsewhere, files);
    return data;
  }

  /** Starts a server there. Gives its messages, once it has seen that their files are whole and that there are no others. */
  async function served(data) {
    await server.start({ data });
    const { messages } = await server.admin.must('GET', '/api/channels/lobby/messages');
    for (const { body, files } of messages)
      expect(String((await server.admin.fetch('GET', files[0].url)).bytes)).toBe(body);
    await server.stop();
    expect(await onTheShelf({ data })).toEqual(messages.map(({ files }) => files[0].id).sort());
    expect(fs.readdirSync(data, { recursive: true }).filter((name) => /restor|partial/.test(name))).toEqual([]);
    return messages.map(({ body }) => body);
  }
  return { backup, copy, served };
}

describe.runIf(isAvailable('a C compiler', COMPILER))('whichever step of a restore', () => {
  test.each([
    ['it is killed at, with the files on a volume', { STEP_KILLS: '1' }, true],
    ['fails', {}, false],
  ])('%s, the server starts with the old data or the new', { timeout: 600_000 }, async (_, manner, volume) => {
    const { backup, copy, served } = await scene();
    const library = join(scratchFolder(), 'steps.so');
    execFileSync(COMPILER, ['-shared', '-fPIC', '-o', library, join(import.meta.dirname, '../support/steps.c')]);
    const outcomes = [];
    for (let step = 1, isReached = true; isReached; step++) {
      const data = copy(volume);
      const env = { ...process.env, LD_PRELOAD: library, STEP: String(step), ...manner };
      const { code, stderr } = await trivium(['restore', backup, '--data', data], { env });
      isReached = stderr.includes('[step]');
      const texts = await served(data);
      expect(code === null ? [OLD, NEW] : [code === 0 ? NEW : OLD], `step ${step}: ${stderr}`).toContainEqual(texts);
      if (code === 1) expect(stderr).toMatch(/trivium: .+ The data is as it was\.\n$/);
      if (isReached) outcomes.push(texts[1]);
    }
    expect(new Set(outcomes)).toEqual(new Set([OLD[1], NEW[1]]));
  });
});

test('a restore leaves the files on their volume, and the data that it replaces can be put back', async () => {
  const { backup, copy, served } = await scene();
  const data = copy(true);
  const volume = fs.readlinkSync(`${databaseFile(data)}-files`);
  await operator({ data }).must(['restore', backup]);
  expect(await served(data)).toEqual(NEW);
  expect(fs.readlinkSync(`${databaseFile(data)}-files`)).toBe(volume);
  expect(fs.readdirSync(volume)).toContain('lost+found');

  const [again, aside] = [scratchFolder(), fs.readdirSync(data).find((name) => /replaced-\d+$/.test(name))];
  for (const part of ['', '-files'])
    fs.cpSync(join(data, aside + part), databaseFile(again) + part, { recursive: true, dereference: true });
  expect(await served(again)).toEqual(OLD);
});

test('a database that is too damaged to open, or that is a link, is restored over', async () => {
  const { backup, copy, served } = await scene();
  const [damaged, linked, real] = [copy(), copy(), join(scratchFolder(), 'real.db')];
  for (const part of ['', '-wal']) fs.writeFileSync(databaseFile(damaged) + part, 'junk'.repeat(5000));
  for (const part of ['', '-wal', '-shm']) fs.renameSync(databaseFile(linked) + part, real + part);
  fs.symlinkSync(real, databaseFile(linked));
  for (const data of [damaged, linked]) {
    await operator({ data }).must(['restore', backup]);
    expect(await served(data)).toEqual(NEW);
  }
  expect(fs.readlinkSync(databaseFile(linked))).toBe(real);
});

test('an import takes an empty volume, and leaves it in place when it fails', async () => {
  const { copy, served } = await scene();
  const [data, volume, file] = [scratchFolder(), scratchFolder(), join(scratchFolder(), 'export.jsonl')];
  await operator({ data: copy() }).must(['export', file]);
  fs.mkdirSync(join(volume, 'lost+found'));
  fs.symlinkSync(volume, `${databaseFile(data)}-files`);
  await operator({ data }).refused(['import', '-'], fs.readFileSync(file, 'utf8').replace(/.*\n$/, ''));
  await operator({ data }).must(['import', file]);
  expect(await served(data)).toEqual(OLD);
  expect(fs.readdirSync(volume).filter((name) => name.startsWith('F'))).toHaveLength(2);
});

test.each(['backup', 'export'])('what an interrupted %s left goes with the next', async (command) => {
  const server = await TestServer.setUp();
  const [folder, gone] = [scratchFolder(), spawnSync('true').pid];
  const left = [`Mon.trivium-${gone}.partial`, `Mon.trivium-${gone}.partial-journal`, `Tue.${gone}.partial`];
  const others = [`Wed.trivium-${process.pid}.partial`, `film.${gone}.partial`];
  for (const name of [...left, ...others]) fs.writeFileSync(join(folder, name), '');
  await operator(server.options).must([command, join(folder, 'Tue')]);
  expect(fs.readdirSync(folder).sort()).toEqual(['Tue', ...others]);
});

test('a backup that is stopped by Ctrl-C leaves nothing for good', async () => {
  const server = await TestServer.setUp();
  await server.admin.sendFile('lobby', 'large', Buffer.alloc(60e6));
  const file = join(scratchFolder(), 'backup.db');
  const [folder, interruption] = [join(file, '..'), new AbortController()];
  const watcher = fs.watch(folder, () => interruption.abort());
  const options = { signal: interruption.signal, killSignal: 'SIGINT' };
  await expect(trivium(['backup', file, '--data', server.options.data], options)).rejects.toThrow('aborted');
  watcher.close();
  await operator(server.options).must(['backup', file]);
  expect(fs.readdirSync(folder)).toEqual([basename(file)]);
});
