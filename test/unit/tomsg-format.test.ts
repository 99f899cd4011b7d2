import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Site } from '../../adapters/admission/site.js';
import { eventRow, formatList, formatRow } from '../../adapters/tomsg/format.js';
import { oneLine } from '../../adapters/lines/index.js';

const core = { directory: { room: (id) => ({ handle: `room${id}` }), user: (id) => ({ handle: `user${id}` }) } };
const source = { core, site: new Site({}) };
const message = { id: 7, at: 1000, room: 1, author: 2, text: 'now' };
const event = { seq: 9, at: 2000, room: 1, message };

test.each([
  ['plain\ttext 🙂', 'plain\ttext 🙂'],
  ['a\r\nb\nc\rd\u0085e\u2028f\u2029g', 'a ⏎ b ⏎ c ⏎ d ⏎ e ⏎ f ⏎ g'],
  ['\n\n', ' ⏎  ⏎ '],
  ['\0\x07\x1b\x7f\x9b', '␀␇␛␡\ufffd'],
])('%j is sent as %j', (text, line) => expect(oneLine(text)).toBe(line));

test('no control character but tab is ever left', () => {
  const text = fc.string({ unit: fc.nat(0xff).map((code) => String.fromCharCode(code)) });
  fc.assert(
    fc.property(text, (each) => !/[^\P{Cc}\t]/u.test(oneLine(each))),
    { seed: 1 },
  );
});

test('version 1 has no reply field, and later ones have -1 for none', () => {
  expect(formatRow(source, { ...message, parent: 3 }, 1)).toBe('room1 user2 1000 7 now');
  expect(formatRow(source, { ...message, parent: 3 }, 2)).toBe('room1 user2 1000 7 3 now');
  expect(formatRow(source, { ...message, text: '' }, 4)).toBe('room1 user2 1000 7 -1 ');
});

test('a notice has the number and time of its own event, and replies to the original', () => {
  const line = (more) => formatRow(source, eventRow({ ...event, ...more }), 4);
  expect(line({ type: 'message-edited', wording: { text: 'then' } })).toBe('room1 user2 2000 9 7 [edited] then');
  expect(line({ type: 'message-deleted', by: 5 })).toBe('room1 user5 2000 9 7 [deleted]');
});

test('a list is its length and its handles', () => {
  expect([formatList([]), formatList([{ handle: 'a' }, { handle: 'b' }])]).toEqual(['list 0', 'list 2 a b']);
});
