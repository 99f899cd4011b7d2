import { expect, test } from 'vitest';
import { backoff } from '../../adapters/web/api/backoff.js';
import { createParser } from 'eventsource-parser';

const LINES = [
  ...[': a comment', ''],
  ...['id: 1', 'data: {"a":"b: c"}', ''],
  ...['data:two', ': between', 'data', 'data:  lines\u2028', 'retry: 5', 'id:2', '', ''],
  ...['data: no id', ''],
  ...['id: 3', 'data: never ended'],
];

test.each(['\n', '\r\n', '\r'])('a stream whose lines end in %j gives the same events wherever it is cut', (end) => {
  const text = LINES.map((line) => line + end).join('');
  const cuts = Array.from(text, (_, at) => [text.slice(0, at), '', text.slice(at)]);
  for (const pieces of [...cuts, [...text]]) {
    const events = [];
    const parser = createParser({ onEvent: (event) => events.push(event) });
    for (const piece of pieces) parser.feed(piece);
    expect(events).toEqual([
      { id: '1', data: '{"a":"b: c"}' },
      { id: '2', data: 'two\n\n lines\u2028' },
      { id: undefined, data: 'no id' },
    ]);
  }
});

test('retries are spread out, grow further apart up to a bound, and wait as long as the server asks', () => {
  const waits = (failures, failure) => Array.from({ length: 200 }, () => backoff(failures, failure));
  expect(Math.max(...waits(0)) - Math.min(...waits(0))).toBeGreaterThan(500);
  expect(Math.min(...waits(6))).toBeGreaterThan(Math.max(...waits(0)));
  expect(Math.max(...waits(5000))).toBeLessThanOrEqual(15_000);
  expect(Math.min(...waits(0, { retryAfterMs: 10_000 }))).toBeGreaterThan(10_000);
});
