import { expect, test } from 'vitest';
import { boundedText } from '../../core/model/text.js';
import { foldCase, normalize } from '../../core/syntax/index.js';

test('text is composed, and half a surrogate pair is repaired', () => {
  expect(normalize('e\u0301 \ud83d ﬁ\r\n')).toBe('é \ufffd ﬁ\r\n');
});

test('a long run of combining marks is cut after 30, once', () => {
  const marks = (count) => '\u0316'.repeat(count);
  expect(normalize(`x${marks(30)}`)).toBe(`x${marks(30)}`);
  const cut = normalize(`x${marks(61)}`);
  expect(cut).toBe(`x${marks(30)}\u034f${marks(30)}\u034f${marks(1)}`);
  expect(normalize(cut)).toBe(cut);
});

test('case folding merges the letters that lower case alone would not', () => {
  expect(['ẞ', 'ß', 'SS', 'ΟΣ', 'ος'].map(foldCase)).toEqual(['ss', 'ss', 'ss', 'οσ', 'οσ']);
});

test('a limit counts the bytes of the composed text, and its refusal names it', () => {
  expect(boundedText('e\u0301e\u0301', 'The topic', 4)).toBe('éé');
  expect(() => boundedText('ééx', 'The topic', 4)).toThrow('The topic is over the limit of 4 bytes');
});
