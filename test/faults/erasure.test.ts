import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Dice } from '../chaos/dice.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';
import { times } from './wire.js';

/** The search index drops what a word shares with the one before it, so words are known by their tails. */
const TAIL = /q[0-9a-f]{10}z/g;

function wordsIn(text) {
  return text.match(TAIL) ?? [];
}

function wordsOnDisk(folder) {
  return new Set(readdirSync(folder).flatMap((file) => wordsIn(readFileSync(join(folder, file), 'latin1'))));
}

test('after a clean stop, no version of a deleted message is anywhere in the data folder', async () => {
  const data = scratchFolder();
  const server = await TestServer.setUp({ data });
  const { messages } = server.core;
  const caller = { user: server.core.directory.findUser('admin').id };
  const dice = new Dice('erasure');
  let made = 0;
  const word = () =>
    createHash('sha256')
      .update(`${made++}`)
      .digest('hex')
      .replace(/(.{6})(.{10}).*/, '$1q$2z');
  // Some span several pages. Edits change a row's size, which splits and merges the pages around it.
  const text = () => times(dice.below(100) === 0 ? 600 : 1 + dice.below(12), word).join(' ');
  const live = new Map();
  const erased = [];

  const send = async (wording) =>
    live.set((await messages.send(caller, { room: 'lobby', text: wording })).id, [wording]);
  const edit = async (id, wording) => live.get(id).push((await messages.edit(caller, { id }, wording)).text);
  const erase = async (id) => {
    await messages.delete(caller, { id });
    erased.push(...live.get(id).flatMap(wordsIn));
    live.delete(id);
  };
  const oneIn = (count) => [...live.keys()].filter(() => dice.below(count) === 0);
  for (let round = 0; round < 4; round++) {
    await Promise.all(times(700, text).map(send));
    await Promise.all(oneIn(4).map((id) => edit(id, text())));
    await Promise.all(oneIn(3).map(erase));
  }
  await server.stop();

  const onDisk = wordsOnDisk(data);
  const kept = [...live.values()].flatMap((versions) => wordsIn(versions.at(-1)));
  expect(kept.filter((each) => onDisk.has(each)).length).toBeGreaterThan(0.99 * kept.length);
  expect(erased.length).toBeGreaterThan(10_000);
  expect(erased.filter((each) => onDisk.has(each))).toEqual([]);
});
