import fc from 'fast-check';
import { expect, test } from 'vitest';
import { searchPhrases, searchTerms } from '../../core/search-terms.js';

test.each([
  ['Hello  WORLD 42', ['hello', 'world', '42']],
  ['Café Straße ﬁn', ['cafe', 'strasse', 'fin']],
  ["don't", ['don', '_27', 't']],
  ['don’t', ['don', '_27', 't']],
  ['abc李明x', ['abc', '李', '明', 'x']],
  ['한국어 🙂', ['한국어', '_1f642']],
  [' \n\0', []],
])('%j is indexed as %j', (text, terms) => expect(searchTerms(text)).toEqual(terms));

test('no term holds anything that a database could read as syntax', () => {
  const isPlain = (term) => /^[\p{L}\p{M}\p{N}_]+$/u.test(term);
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => searchTerms(text).every(isPlain)),
    { seed: 1 },
  );
});

test('ASCII gives the same terms by itself and beside other text', () => {
  const property = fc.property(fc.string({ unit: 'binary-ascii' }), (text) => {
    expect(searchTerms(`${text} é`)).toEqual([...searchTerms(text), 'e']);
  });
  fc.assert(property, { seed: 1 });
});

test('each word of a query is a phrase', () => {
  expect(searchPhrases('  a-b AND 李明 ')).toEqual([['a', '_2d', 'b'], ['and'], ['李', '明']]);
});
