import { beforeAll, expect, test } from 'vitest';
import { audit } from './audit.js';
import { runChaos } from './run.js';

const CLEAN = { lost: [], doubled: [], outOfOrder: [] };
let record;

beforeAll(async () => {
  record = await runChaos({ seed: 1, kills: 4 });
});

test('kills and cut connections lose, double and reorder nothing', () => {
  expect(new Set(record.acknowledged.map(({ protocol }) => protocol))).toEqual(
    new Set(['tomsg', 'ssh', 'irc', 'sse', 'websocket']),
  );
  expect(audit(record)).toEqual(CLEAN);
});

const heardBy = ({ spells }, client) => spells.findLast((spell) => spell.client === client).messages;

test.each([
  ['the log lacks a message', 'lost', ({ log }) => log.splice(3, 1)],
  ['an acknowledgement has no message', 'lost', ({ acknowledged }) => acknowledged.push({ id: 1, text: 'x' })],
  ['a stream skipped a message', 'lost', (doctored) => heardBy(doctored, 'sse1').splice(3, 1)],
  ['a tomsg client missed the last message', 'lost', (doctored) => heardBy(doctored, 'tomsg1').pop()],
  ['a bot got a message again', 'doubled', (doctored) => heardBy(doctored, 'websocket1').push(doctored.log[3])],
  ['a retry was stored too', 'doubled', ({ log }) => log.push({ ...log[3], id: log.at(-1).id + 1 })],
  ['a file has other bytes', 'lost', ({ sharing }) => (sharing.stored[0].digest = 'other')],
  ['a stream skipped a reaction', 'lost', ({ sharing }) => sharing.heard[0].pop()],
  ['a reaction came again', 'doubled', ({ sharing: { heard } }) => heard[1].push(heard[1][0])],
  ['a stream ran backwards', 'outOfOrder', (doctored) => heardBy(doctored, 'sse2').reverse()],
  ['a send overtook an earlier one', 'outOfOrder', ({ acknowledged: [first] }) => (first.after = first.id + 1)],
])('the audit fails a record in which %s', (_, fault, doctor) => {
  const doctored = structuredClone(record);
  doctor(doctored);
  expect(audit(doctored)[fault]).not.toEqual([]);
});
