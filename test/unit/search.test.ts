import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indexKeys, Search } from '../../core/syntax/index.js';

/** As the server decides: by the index first, and then by the text. */
function finds(query, text) {
  const [search, keys] = [new Search(query), indexKeys(text)];
  const isIndexed = ({ key, isPrefix }) => keys.some((each) => (isPrefix ? each.startsWith(key) : each === key));
  if (search.matches(text)) expect(search.keys.filter((key) => !isIndexed(key))).toEqual([]);
  return search.keys.length > 0 && search.matches(text);
}

test.each([
  ['deploy', 'The DEPLOYMENT failed'],
  ['NullPointer', 'java.lang.NullPointerException'],
  ['회의', '오늘 회의는'],
  ['개발자', 'Java개발자를'],
  ['"주간 회의"', '주간 회의는'],
  ['"release notes"', 'the Release  notes, again'],
  ['“release notes” draft', 'drafts of release-notes'],
  ['"release no', 'release notes'],
  ['notes? (draft), *today*', 'today: notes of a draft'],
  ['("release notes"). notes ?', 'release notes'],
  ['「北京」。', '我爱北京'],
  ['C++', 'in c++17'],
  ['(C#)', 'C#.'],
  ['->', 'a->b'],
  ['🙂', 'so🙂'],
  ["don't", 'don’t'],
  ['ユーザー', 'ユーザーIDを入力'],
  ['ID', 'ユーザーIDを入力'],
  ['ﾕｰｻﾞｰ', 'ユーザー'],
  ['京', '我爱北京'],
  ['ไทย', 'ภาษาไทยง่าย'],
  ['مرحبا', 'مَرْحَبًا'],
  ['احمد كتاب 12', 'أحمد کتـــاب ١٢'],
  ['שלום', 'שָׁלוֹם'],
  ['lodz', 'Łódź'],
  ['soren dong aeble strasse istanbul ılık', 'Søren Đông Æble Straße İstanbul ILIK'],
  ['еж οδος', 'Ёж ΟΔΌΣ'],
  ['x'.repeat(80), 'x'.repeat(90)],
])('%j finds %j', (query, text) => expect(finds(query, text)).toBe(true));

test.each([
  ['ploy', 'deployment'],
  ['"deploy"', 'deployment'],
  ['"release notes"', 'notes on the release'],
  ['"release notes"', 'release the notes'],
  ['C++', 'C and cats + dogs'],
  ['a-b', 'b-a b'],
  ['京北', '我爱北京'],
  ['कल', 'काल'],
  [`${'x'.repeat(30)}y`, 'x'.repeat(40)],
  [' \n', 'anything'],
])('%j does not find %j', (query, text) => expect(finds(query, text)).toBe(false));

test('any run of words of a text finds it, as a phrase too, and the index never hides a hit', () => {
  const unit = fc.constantFrom(...'ab1 .,+-北京ーไ่한국éłم🙂\u0301  ');
  const property = fc.property(
    fc.string({ unit, size: 'medium' }),
    fc.nat(8),
    fc.string({ unit }),
    (text, from, other) => {
      const words = text
        .split(' ')
        .slice(from, from + 3)
        .join(' ');
      if (indexKeys(words).length > 0) expect([finds(words, text), finds(`"${words}"`, text)]).toEqual([true, true]);
      finds(other, text);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test('no key holds anything that a database could read as syntax', () => {
  const property = fc.property(fc.string({ unit: 'binary' }), (text) =>
    [...indexKeys(text), ...new Search(text).keys.map(({ key }) => key)].every((key) =>
      /^[\p{L}\p{M}\p{N}_]+$/u.test(key),
    ),
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('ASCII gives the same keys by itself and beside other text', () => {
  const property = fc.property(fc.string({ unit: 'binary-ascii' }), (text) => {
    expect(indexKeys(`${text} я`)).toEqual([...indexKeys(text), 'я']);
  });
  fc.assert(property, { seed: 1 });
});

test('what was looked for is highlighted, as it was written', () => {
  expect(new Search('lodz deploy? 北京').highlight('Łódź: deployment, 京 北京')).toEqual([
    '',
    'Łódź',
    ': ',
    'deployment',
    ', 京 ',
    '北京',
    '',
  ]);
});

// Normalizing a run of marks takes the square of its length.
test.each(['\uff9e\u0301', '\u3099\ufe71\u093c'])('a long run of %j is folded as a short one is', (unit) => {
  expect(indexKeys(`a${unit.repeat(30_000)}`)).toEqual(indexKeys(`a${unit.repeat(100)}`));
});
