import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { DETAILS, RECORDS } from '../../adapters/gateway/archive/format.js';
import { Pilcrow } from '../support/pilcrow.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';
import { newStorage } from '../support/storage.js';
import { fillWithEverything } from './conversation.js';
import { operator } from './operator.js';

const scratchFile = () => join(scratchFolder(), 'export.jsonl');

async function exported(storage) {
  const file = scratchFile();
  await operator(storage).must(['export', file]);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  return readFileSync(file, 'utf8');
}

function fileOf(content) {
  const file = scratchFile();
  writeFileSync(file, content);
  return file;
}

/** Always from SQLite, so that the run on PostgreSQL is a move from one to the other. */
async function fullExport() {
  const source = await TestServer.setUp({ data: scratchFolder(), idleAfter: '1w' });
  await fillWithEverything(source);
  return { source, text: await exported(source.options) };
}

test('an export holds every kind of thing, and exports the same again once imported', async () => {
  const { source, text } = await fullExport();
  const lines = text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(new Set(lines.flatMap(({ record }) => record?.kind ?? []))).toEqual(new Set(Object.keys(RECORDS)));
  expect(new Set(lines.flatMap(({ event }) => event?.type ?? []))).toEqual(new Set(Object.keys(DETAILS)));

  const target = await newStorage();
  await operator(target).must(['import', fileOf(text)]);
  expect(await exported(target)).toBe(text);

  const moved = new TestServer({ httpPort: 0, tomsgPort: 0, ...target });
  moved.clock = source.clock;
  onTestFinished(() => moved.stop());
  await moved.start();
  const admin = Object.assign(new Pilcrow(moved), { cookie: source.admin.cookie });
  const { resume_point: from, ...before } = await source.admin.boot('?extended=true');
  expect(await admin.boot('?extended=true')).toMatchObject(before);
  expect((await admin.must('GET', '/api/search?q=cafe')).messages).toHaveLength(1);
  const liked = `/api/messages/${before.messages.at(-1).id}/reactions`;
  const reactors = await Promise.all(['👍', '🎉'].map((emoji) => admin.must('GET', `${liked}/${emoji}`)));
  expect(reactors.map(({ mine }) => mine)).toEqual([true, false]);
  const inboxOn = async (server) => (await (await server.pilcrowAs('Zoë Q')).must('GET', '/api/inbox')).messages;
  expect((await inboxOn(moved)).map(({ calls_all }) => calls_all)).toEqual([undefined, 'here']);
  const stream = await admin.stream({ from });
  await (await moved.tomsgAs('Zoë Q')).send('lobby', 'moved');
  expect((await stream.events.next()).body).toBe('moved');
});

test('a file saved again with a byte-order mark, CRLF and blank lines goes into a server that has run empty', async () => {
  const { text } = await fullExport();
  const empty = await TestServer.start();
  const file = fileOf(`\ufeff${text.replaceAll('\n', '\r\n')}\r\n\r\n`);
  const { must, refused } = operator(empty.options);
  expect(await refused(['import', file])).toMatch(/serving/);
  await empty.stop();
  await must(['import', file]);
  expect(await exported(empty.options)).toBe(text);
  expect(await refused(['import', file])).toMatch(/already has users/);
});

test('a faulty file is refused by its line, and nothing of it is imported', { timeout: 300_000 }, async () => {
  const lines = (await fullExport()).text.trim().split('\n');
  const [user, message, event] = ['"kind":"user","key"', '{"message"', '"type":"message-deleted"'].map((mark) =>
    lines.findIndex((line) => line.includes(mark)),
  );
  const changed = (n, from, to) => lines.with(n, lines[n].replace(from, to)).join('\n');
  const target = await newStorage();
  await operator(target).must(['room', 'add', 'untouched']);
  const before = await exported(target);

  const cases = [
    ['', 0, 'the file is empty'],
    ['{"hello":1}', 0, 'not a Trivium export'],
    [changed(0, '"version":1', '"version":2'), 0, 'version 1 only'],
    [Buffer.from(`\ufeff${lines.join('\n')}`, 'utf16le'), 0, 'UTF-16'],
    [
      Buffer.from(lines.join('\n').replace(/\P{ASCII}/gu, 'é'), 'latin1'),
      lines.findIndex((line) => /\P{ASCII}/u.test(line)),
      'not valid UTF-8',
    ],
    [changed(user, /"role":"\w+"/, '"role":"king"'), user, 'user.role'],
    [changed(message, /}$/, ''), message, 'not valid JSON'],
    [changed(message, /"author":\d+/, '"author":999999'), message, 'its author is not in the export'],
    [changed(event, /"by":\d+/, '"by":"me"'), event, 'event.details.by'],
    [lines.toSpliced(message, 0, lines[message]).join('\n'), message + 1, 'not above that of the line before'],
    [lines.toSpliced(event, 1).join('\n'), lines.length - 2, 'lines are missing'],
    [lines.slice(0, -1).join('\n'), lines.length - 1, 'cut short'],
    [[...lines, lines[1]].join('\n'), lines.length, 'more after the end'],
  ];
  for (const [content, index, fault] of cases) {
    expect(await operator(target).refused(['import', fileOf(content)])).toMatch(
      new RegExp(`line ${index + 1}: .*${fault}`),
    );
  }
  expect(await exported(target)).toBe(before);
});
