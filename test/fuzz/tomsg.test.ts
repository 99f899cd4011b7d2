import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../adapters/tomsg/commands.js';
import { LineSplitter } from '../../adapters/lines/index.js';
import { parseLine } from '../../adapters/tomsg/requests.js';
import { TestServer } from '../support/server.js';
import { tomsgOverSsh } from '../support/ssh.js';
import { Tomsg } from '../support/tomsg.js';
import { feed, INPUTS, nameAmong, SEEDS } from './rounds.js';
import { anyText, furnish, roomName, smallId, userName, usually } from './values.js';

const anyBytes = fc.oneof(
  fc.uint8Array({ maxLength: 80, size: 'max' }).map((bytes) => Buffer.from(bytes)),
  fc.array(fc.constantFrom(0, 10, 13, 32, 97, 0xef, 0xbb, 0xbf, 0xf0), { size: 'medium' }).map(Buffer.from),
  anyText.map((text) => Buffer.from(`${text}\n`)),
);
const anyCuts = fc.array(fc.nat());

function cut(bytes, cuts) {
  const ends = [...cuts.map((at) => at % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  return ends.map((end, n) => bytes.subarray(ends[n - 1] ?? 0, end));
}

/** What the lines ask for. Of an overlong one, only that it is refused, since it may be noticed before its end. */
function parse(chunks, limit) {
  const splitter = new LineSplitter(limit);
  const lines = [...chunks, Buffer.from('\n')].flatMap((chunk) => splitter.push(chunk));
  return lines.flatMap((line) => {
    const request = parseLine(line, limit);
    return line.overlong ? { fault: request.fault } : (request ?? []);
  });
}

test.each(SEEDS)('the parser reads any bytes alike wherever they are cut (seed %i)', (seed) => {
  const sameWhenCut = (bytes, cuts) => {
    const requests = parse([bytes], 48);
    assert.deepEqual(parse(cut(bytes, cuts), 48), requests);
    for (const { tag = '*' } of requests) assert.match(tag, /^[^ \p{Cc}]+$/u);
  };
  fc.assert(fc.property(anyBytes, anyCuts, sameWhenCut), { seed, numRuns: INPUTS.parser });
});

const word = (likely) => usually(likely, anyText);
const [room, user, number] = [roomName, userName, smallId].map(word);
const anyArguments = fc.oneof(
  ...[[], [room], [user], [number], [room, user], [room, number], [room, number, number], [room, number, anyText]].map(
    (parts) => fc.tuple(...parts),
  ),
);
const anyCommand = fc
  .tuple(nameAmong([...COMMANDS.keys()], /register|log|password|leave/), anyArguments, fc.integer({ min: 1, max: 4 }))
  .map(([name, args, version]) => {
    const line = `t ${[name, ...args].join(' ')}\n`;
    // Without a version the connection would close, and without a login few commands would get far.
    const repair =
      { version: `v version ${version}\n`, logout: 'l login ada ada\n', change_password: 'p change_password ada\n' }[
        name
      ] ?? '';
    return Buffer.from(name === 'version' ? `${line.split('\n')[0]}\n${repair}` : line + repair);
  });
const anyLine = usually(
  anyCommand,
  anyBytes.map((bytes) => Buffer.concat([bytes, Buffer.from('\n')])),
);

const LINKS = { TCP: Tomsg.connect, SSH: tomsgOverSsh };
const ROUNDS = Object.keys(LINKS).flatMap((link) => SEEDS.map((seed) => [link, seed]));

test.each(ROUNDS)('over %s, a server answers every line once, in order (seed %i)', async (link, seed) => {
  const server = await TestServer.setUp({ tomsgSshPort: 0 });
  await furnish(server);
  const tom = await (await LINKS[link](server)).logIn('ada', 'ada');
  const answers = [];

  const answersEach = async (lines, cuts) => {
    for (const chunk of cut(Buffer.concat(lines), cuts)) await nextTurn(tom.socket.write(chunk));
    await tom.must('ping');
    const got = tom.lines.take().filter((line) => !/^(_push|\S+ history_message) /.test(line));
    expect(got.map((line) => line.split(' ')[0])).toEqual(parse(lines, 2 ** 18).map(({ tag }) => tag));
    answers.push(...got);
  };
  await feed(seed, INPUTS.tomsg, anyLine, answersEach, anyCuts);

  expect(tom.lines.all.filter((line) => /[^\P{Cc}\t]/u.test(line))).toEqual([]);
  expect(answers.filter((line) => /^t (number|history|name|list) /.test(line))).not.toEqual([]);
});
