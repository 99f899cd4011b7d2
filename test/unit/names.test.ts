import { expect, test } from 'vitest';
import { Directory } from '../../core/index.js';
import { checkName } from '../../core/model/names.js';
import { handleOf, nameKey } from '../../core/syntax/index.js';

const FAMILY = '👩\u200d👩\u200d👧';
const SCOTLAND = '🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}';

test.each([
  'Zoë Q',
  '李明',
  'ann[m]',
  'x',
  '🙂'.repeat(63),
  'Иван Smith',
  'µservices',
  'TCPдамп',
  FAMILY,
  SCOTLAND,
  '❤\ufe0f',
  'می\u200cرود',
])('%s is a good name', (name) => expect(checkName(name)).toBe(name));

test('a name is stored composed, and its length is counted afterwards', () => {
  expect(checkName('e\u0301'.repeat(63))).toBe('é'.repeat(63));
});

test.each([
  [/1 to 63/, ['', 'x'.repeat(64), '\u200d']],
  [
    /control or invisible/,
    ['a\tb', 'a\nb', '\x1b[0m', 'a\u200bb', 'a\u202eb', 'a\u00adb', '\u3164', '\u2800', 'a\u{e0067}'],
  ],
  [/whitespace/, [' a', 'a ', 'a  b', 'a\u00a0 b', 'a\u3000', 'a \u200d b']],
])('a bad name is refused with the reason %s', (reason, names) => {
  for (const name of names) expect(() => checkName(name), JSON.stringify(name)).toThrow(reason);
});

test('the handle has _ for any whitespace', () => {
  expect(handleOf('a b\u00a0c\u3000d')).toBe('a_b_c_d');
});

test.each([
  ['Ann Lee', 'ann_lee'],
  ['Ann\u00a0Lee', 'ANN LEE'],
  ['Straße', 'STRASSE'],
  ['ΟΔΟΣ', 'οδοσ'],
  ['ｒｏｓｅ', 'rose'],
  ['ro\u200dse', 'rose'],
  ['Zoe\u0308', 'zoë'],
  ['İpek', 'ipek'],
  ['ışık', 'IŞIK'],
  ['O’Brien', "O'Brien"],
  ['D´Arcy', "d'arcy"],
  ['Ann–Marie', 'ann-marie'],
  ['Ștefan', 'ştefan'],
  ['علی', 'علي'],
])('%s and %s are one name', (one, other) => expect(nameKey(one)).toBe(nameKey(other)));

test('accents and punctuation tell names apart', () => {
  expect(new Set(['zoe', 'zoë', 'zo-e', 'zo_e'].map(nameKey)).size).toBe(4);
});

test.each(['דנה\u200f', '\u200eד\u061cנה', '\u2068דנה\u2069', '\ufeffדנה\u200b'])(
  '%j loses the marks that came with it',
  (name) => expect(checkName(name)).toBe('דנה'),
);

function areTwins(name, other) {
  const directory = new Directory([{ kind: 'user', key: 1, record: { id: 1, name: other } }]);
  return directory.userNames.twinsOf(name).length > 0;
}

test.each([
  ['сосо', 'coco', true],
  ['coco', 'СОСО', true],
  ['r\u200d\u043ese', 'rose', true],
  ['Αdmin', 'admin', true],
  ['Іvan', 'Ivan', true],
  ['ВОВ', 'bob', true],
  ['jօhn', 'john', true],
  ['Zоë', 'zoë', true],
  ['カ士', '力士', true],
  ['Мaрия', 'мария', true],
  ['мaрия', 'Мария', true],
  ['adмin', 'admin', true],
  ['Вова', 'boba', false],
  ['zoë', 'zoe', false],
  ['bot1', 'botl', false],
])('that %s is a twin of %s is %s', (name, other, expected) => expect(areTwins(name, other)).toBe(expected));
