import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseArchive } from '../../adapters/gateway/archive/parse.js';
import { OperatorError } from '../../adapters/gateway/operator-error.js';
import { openSqlite } from '../../store/index.js';
import { scratchFolder } from '../support/scratch.js';
import { INPUTS, SEEDS } from './rounds.js';
import { anyJson, smallId, usually } from './values.js';

const formats = new URL('../formats/', import.meta.url);
const latest = Math.max(...readdirSync(formats).map(Number).filter(Boolean));
const LINES = readFileSync(new URL(`${latest}/export.jsonl`, formats), 'utf8')
  .trim()
  .split('\n');

/** The line, with its nth value of any depth replaced. */
function withValue(line, nth, value) {
  const places = [];
  const parsed = JSON.parse(line, function (key, found) {
    if (key !== '') places.push([this, key]);
    return found;
  });
  const [holder, key] = places[nth % places.length];
  holder[key] = value;
  return JSON.stringify(parsed);
}

test.each(SEEDS)('an export with any value changed is imported, or refused by its line (seed %i)', async (seed) => {
  const outcomes = new Set();
  const check = async (at, nth, value) => {
    const text = LINES.with(at, withValue(LINES[at], nth, value)).join('\n');
    const store = await openSqlite(scratchFolder(), console);
    await store
      .import(parseArchive([Buffer.from(text)], 'export', () => undefined))
      .then(
        () => outcomes.add('imported'),
        (error) => {
          if (!(error instanceof OperatorError)) throw error;
          expect(error.message).toMatch(/line \d+/);
          outcomes.add('refused');
        },
      )
      .finally(() => store.close());
  };
  const property = fc.asyncProperty(fc.nat(LINES.length - 1), fc.nat(), usually(anyJson, smallId), check);
  await fc.assert(property, { seed, numRuns: INPUTS.export });
  expect(outcomes.size).toBe(2);
});
