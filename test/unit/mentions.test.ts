import { expect, test } from 'vitest';
import { findMentions } from '../../core/mentions.js';

const LONGEST = 'x'.repeat(63);
const HANDLES = ['ann', 'ann[m]', 'ann_lee', 'bob', '李明', LONGEST];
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
  [`@${LONGEST}`, [LONGEST]],
  [`@${LONGEST}x`, []],
])('%s mentions %j', (text, expected) => expect(mentionsIn(text)).toEqual(expected));

test('only the first 100 at-signs are looked at', () => {
  expect(mentionsIn(`${'@x '.repeat(99)}@ann @bob`)).toEqual(['ann']);
});
