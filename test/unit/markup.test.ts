import fc from 'fast-check';
import { expect, test } from 'vitest';
import { endsInOpenFence, findMentions, parseMarkup } from '../../core/syntax/index.js';
import { PASTES } from '../support/pastes.js';

const F = '```';

/** Writes a message out again, with `wrap` around what was recognised. */
function write(text, wrap) {
  const line = (spans) =>
    spans
      .map((span) => {
        if (span.type === 'text') return span.text;
        return wrap(span, span.type === 'emphasis' ? line(span.spans) : span.text);
      })
      .join('');
  const block = (each) => {
    if (each.type === 'code') return wrap({ ...each, type: 'block' }, each.text);
    if (each.type === 'table') return wrap(each, each.rows.map((row) => row.map(line).join('¦')).join('\n'));
    return each.type === 'quote' ? wrap(each, each.lines.map(line).join('\n')) : each.lines.map(line).join('\n');
  };
  return parseMarkup(text).map(block).join('\n');
}

const shown = (text) => write(text, (_, inside) => inside);
const outline = (text) =>
  write(text, ({ type, marker, href, host, language, alignments }, inside) => {
    const details = [marker ?? type, href, host, language, alignments?.map(String)].filter(Boolean);
    return `‹${details.join(' ')}|${inside}›`;
  });

test.each(PASTES)('%j is shown as sent', (text) => expect(shown(text)).toBe(text));

test.each([
  ['*a* **b**, (~~c~~) ***d***!', '‹*|a› ‹**|b›, (‹~~|c›) ‹***|d›!'],
  ['**a *b* `c`** and **d *e***', '‹**|a ‹*|b› ‹code|c›› and ‹**|d ‹*|e››'],
  ["`a`/`b` l'`c` **Fett**-gedruckt و**مهم**", "‹code|a›/‹code|b› l'‹code|c› ‹**|Fett›-gedruckt و‹**|مهم›"],
  [`${F}\nuse ${F} here\ncode${F} what is wrong?`, `‹block|use ${F} here\ncode›\nwhat is wrong?`],
  [`${F}\ncode\n${F}これです`, '‹block|code›\nこれです'],
  [
    '[http://a.example@b.example](http://a.example@b.example)',
    '‹link http://a.example@b.example/ b.example|http://a.example@b.example›',
  ],
  ['[http://ɡ.example](http://ɡ.example)', '‹link http://xn--0na.example/ xn--0na.example|http://ɡ.example›'],
  ['*a *b*', '*a ‹*|b›'],
  ['*a\nb*', '*a\nb*'],
  ['**重要：**資料、これは**大事**です', '‹**|重要：›資料、これは‹**|大事›です'],
  ['**중요**합니다 `npm`을', '‹**|중요›합니다 ‹code|npm›을'],
  ["`a  *b*`, `Map`s and `x`'s `` a`b ``", "‹code|a  *b*›, ‹code|Map›s and ‹code|x›'s ‹code| a`b ›"],
  [`${F}ls -l${F} now`, '‹code|ls -l› now'],
  [`${F}SELECT * FROM users\nWHERE id = 1\n${F}`, '‹block|SELECT * FROM users\nWHERE id = 1›'],
  [`${F}hello\nworld\n${F}`, '‹block|hello\nworld›'],
  [`${F}SQL\n  *a*\n\nb${F}\nafter`, '‹block SQL|  *a*\n\nb›\nafter'],
  [`${F}bash\n${F}`, '‹block|bash›'],
  [`try: ${F}\r\nx\r\n${F} and then`, 'try:\n‹block|x›\nand then'],
  [`\`${F}\n${F}js\nx\n${F}\n\`${F}`, `‹block|${F}js\nx\n${F}›`],
  [`${F}\nnever closed`, '‹block|never closed›'],
  [`type ${F} to begin\nit`, `type ${F} to begin\nit`],
  [`${F}\n${F}`, `${F}\n${F}`],
  ['> quote\n>\n> *more*\nmy answer', '‹quote|quote\n\n‹*|more››\nmy answer'],
  ['>\n>= 3\n>> x', '>\n>= 3\n>> x'],
  [
    '| a | b | c |\n|:-|--:|-|\n| `|` | *2* | |\n| too | few |',
    '‹table left,right,undefined|a¦b¦c\n‹code||›¦‹*|2›¦›\n| too | few |',
  ],
  ['see www.example.com.', 'see ‹link https://www.example.com/|www.example.com›.'],
  [
    '(https://a.example/b_(c)), **http://d.example**',
    '(‹link https://a.example/b_(c)|https://a.example/b_(c)›), ‹**|‹link http://d.example/|http://d.example››',
  ],
  ['見てhttps://a.exampleです。', '見て‹link https://a.example/|https://a.example›です。'],
  ['ann@example.org', '‹link mailto:ann@example.org|ann@example.org›'],
  ['[https://bank.example](https://evil.example)', '‹link https://evil.example/ evil.example|https://bank.example›'],
  ['[bank](https://bank.example@evil.example/)', '‹link https://bank.example@evil.example/ evil.example|bank›'],
  ['https://bank.example@evil.example/', '‹link|https://bank.example@evil.example/›'],
  ['https://bаnk.example', '‹link https://xn--bnk-6cd.example/ xn--bnk-6cd.example|https://bаnk.example›'],
  ['[a](javascript:alert(1)) [b](/api/boot)', '[a](javascript:alert(1)) [b](/api/boot)'],
])('%j reads as %j', (text, expected) => expect(outline(text)).toBe(expected));

test.each([
  [F, true],
  [`${F}js\nx`, true],
  [`${F}\nx${F}`, false],
  [`${F}x${F}`, false],
  [`type ${F} to begin`, false],
])('after %j, being in code is %s', (text, expected) => expect(endsInOpenFence(text)).toBe(expected));

const PIECES = [
  ...'*~`_\\ \t\n>|-:[]()<@.$a1é資🙂',
  '**',
  '~~',
  F,
  '> ',
  '\n|-|\n',
  'js',
  'www.',
  'http://',
  'a.bc',
  '](http://a.bc)',
];
const textOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }).map((all) => all.join(''));
const runs = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_ROUNDS ?? 1) * 20_000 };

test('a line is what was sent, less the markers that were recognised', () => {
  const escaped = (text) => text.replace(/[^\w\s\P{ASCII}]/gu, (sign) => `\\x${sign.charCodeAt(0).toString(16)}`);
  const source = (spans) =>
    spans
      .map(({ type, text, marker, spans: inside }) => {
        if (type === 'emphasis') return escaped(marker) + source(inside) + escaped(marker);
        if (type === 'code') return `\`{1,3}${escaped(text)}\`{1,3}`;
        return type === 'link' ? `(${escaped(text)}|\\[${escaped(text)}\\]\\(\\S+\\))` : escaped(text);
      })
      .join('');
  const lines = textOf(PIECES.filter((piece) => !piece.includes('\n')));
  const property = fc.property(lines, (text) => {
    const blocks = parseMarkup(text);
    fc.pre(blocks.every(({ type }) => type !== 'code'));
    expect(text).toMatch(new RegExp(`^${blocks[0].type === 'quote' ? '> ' : ''}${source(blocks[0].lines[0])}$`, 'u'));
  });
  fc.assert(property, runs);
});

test('a message loses nothing but markers, gains nothing, and links only to the web and to mail', () => {
  const withoutMarkers = (text) => text.replace(/[*~`>|¦:\s-]/g, '');
  const property = fc.property(textOf(PIECES.slice(0, -1).filter((piece) => piece !== '[')), (text) => {
    const written = write(text, ({ href = 'http:', language = '' }, inside) => {
      expect(href).toMatch(/^(https?|mailto):/);
      return language + inside;
    });
    expect(withoutMarkers(written)).toBe(withoutMarkers(text));
  });
  fc.assert(property, runs);
});

test('outside code and tables, every line keeps its spaces and signs', () => {
  const pieces = PIECES.filter((piece) => !/[|[`]/.test(piece));
  const withoutMarkers = (text) => text.replace(/[*~]/g, '').replace(/^(> ?)+[ \t]*/gm, '>');
  const property = fc.property(textOf(pieces), (text) => {
    fc.pre(!/^ {0,3}~{3,}[^~\n]*$/m.test(text));
    const written = write(text, ({ type }, inside) => (type === 'quote' ? inside.replace(/^/gm, '> ') : inside));
    expect(withoutMarkers(written)).toBe(withoutMarkers(text));
  });
  fc.assert(property, runs);
});

test('any text without a marker is shown exactly, and none at all is too odd to read', () => {
  const property = fc.property(fc.string({ unit: 'binary', size: 'medium' }), textOf(PIECES), (odd, marked) => {
    const plain = `${odd}${marked}`.replace(/[*~`>|[\r]/g, '');
    expect(shown(plain)).toBe(plain);
    expect(findMentions(odd + marked + odd, () => undefined)).toEqual([]);
  });
  fc.assert(property, runs);
});

// Work that grew with the square of these would take hours.
test.each([
  '*a ',
  '**a *b ~~c ',
  '` ',
  '`a``b```c ',
  '[a](http://a(',
  '[',
  ' ',
  'a',
  'a.',
  'a@',
  '@',
  'www.',
  'https://a.bb中',
  'http://1ก',
  'http://a)',
  '|',
  '`|',
  '> a\n',
  '|-|\n',
  `a ${F}\n`,
  '\u0301',
  '_',
])('a mebibyte of %j is read', (unit) => {
  const text = `@x ${unit.repeat(2 ** 20 / unit.length)}x`;
  expect(findMentions(text, (handle) => (handle === 'x' ? handle : undefined))).toEqual(['x']);
});
