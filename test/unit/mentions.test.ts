import { expect, test } from 'vitest';
import { findMentions, roomsIn } from '../../core/syntax/index.js';

const LONGEST = 'x'.repeat(63);
const HANDLES = ['ann', 'ann[m]', 'ann_lee', 'bob', '李明', '민수', 'a@b.org', LONGEST];
const mentionsIn = (text) => findMentions(text, (handle) => HANDLES.find((known) => known === handle));

test.each([
  ['no one here', []],
  ['@ann', ['ann']],
  ["(@bob), @ann's turn, @bob!", ['bob', 'ann']],
  ['@ann,@bob', ['ann', 'bob']],
  ['@ann[m]: and @ann_lee.', ['ann[m]', 'ann_lee']],
  ['@anna, @ann_, @ann2', []],
  ['mail bob@ann, or @ ann', []],
  ['你好@李明你好', ['李明']],
  ['`@bob` https://example.org/@bob [@bob](https://example.org) example.org/@bob', []],
  ['```\n@bob\n```\n> **@ann**', ['ann']],
  ['@ann.doe @ann-marie @ann/pkg @ann@example.org @ann:example.org', []],
  ['@ann/@bob', ['ann', 'bob']],
  ['@ann:hello @bob... @a@b.org.', ['ann', 'bob', 'a@b.org']],
  ['@민수님 @bob씨', ['민수', 'bob']],
  ['안녕@민수에게', ['민수']],
  ['@민수연', []],
  ['ユーザー@bob、＠annさん', ['bob', 'ann']],
  ['ສະບາຍດີ@bob ל@ann', ['bob', 'ann']],
  ['_@bob_ and __hi @ann__', ['bob', 'ann']],
  ['w/@bob ❤️@ann (_@민수요_)', ['bob', 'ann', '민수']],
  ['$ ls\n`ping @bob`', []],
  ['a_@bob привет@ann', []],
  [`@${LONGEST}`, [LONGEST]],
  [`@${LONGEST}x`, []],
])('%s mentions %j', (text, expected) => expect(mentionsIn(text)).toEqual(expected));

test('only the first 100 at-signs are looked at', () => {
  expect(mentionsIn(`${'@x '.repeat(99)}@ann @bob`)).toEqual(['ann']);
});

test.each([
  ['see #ann, (#bob) and ＃李明', ['ann', 'bob', '李明']],
  ['page#ann C#ann ##ann #annex', []],
])('the rooms named in %j', (text, rooms) => {
  const found = roomsIn(text, (handle) => HANDLES.find((known) => known === handle));
  expect(found.map(({ start, end }) => text.slice(start + 1, end))).toEqual(rooms);
});
