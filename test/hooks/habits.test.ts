import SHORTCODES from 'emojibase-data/en/shortcodes/iamcal.json' with { type: 'json' };
import { describe, expect, test } from 'vitest';
import { readPost } from '../../adapters/hooks/body.js';
import { translate } from '../../adapters/hooks/slack/payload.js';
import { parseMarkup } from '../../core/syntax/index.js';
import { hooked } from './hooked.js';

// What scripts and older senders do, beside what Slack documents.

const [FORM, JSON_TYPE] = ['application/x-www-form-urlencoded', 'application/json'];
const read = async (body, type = FORM) => (await readPost(Buffer.from(body), type)).text;
const latin1 = (text) => Buffer.from(text, 'latin1');
const rich = (type, ...elements) => ({ blocks: [{ type: 'rich_text', elements: [{ type, elements }] }] });

describe('shortcodes', () => {
  test('every one becomes an emoji, also within emphasis', () => {
    const codes = Object.values(SHORTCODES).flat();
    expect(codes.filter((code) => !/^\*a [^:]+ b\*$/.test(translate({ text: `_a :${code}: b_` })))).toEqual([]);
  });

  test.each([
    [':white_check_mark: done :tada:', '✅ done 🎉'],
    [':red_circle::red_circle: _:ok_hand:_ :our_own:', '🔴🔴 *👌* :our_own:'],
    [':ok_hand::skin-tone-4: :point_up::skin-tone-2: :tada::skin-tone-3:', '👌🏽 ☝🏻 🎉'],
    [':male-technologist::skin-tone-6: :woman-running::skin-tone-3:', '👨🏿‍💻 🏃🏼‍♀️'],
    [':people_holding_hands::skin-tone-2-6:', '🧑🏻‍🤝‍🧑🏿'],
    ['<https://a.example/:ok_hand:/|:ok_hand: `:x:`>', '[👌 `:x:`](https://a.example/:ok_hand:/)'],
  ])('%s', (text, ours) => expect(translate({ text })).toBe(ours));

  test.each(['`:ok_hand:`', '```\n:ok_hand:\n```', 'https://a.example/:ok_hand:/ www.a.example/:x:/ s3://b/:x:/c'])(
    '%j stays',
    (text) => expect(translate({ text })).toBe(text),
  );

  test('they count in blocks, rich text and attachments', () => {
    const code = ':ok_hand:';
    const attachment = { pretext: code, title: code, fields: [{ title: code, value: code }], footer: code };
    expect(translate({ attachments: [attachment] })).toBe('👌\n**👌**\n**👌:** 👌\n👌');
    const blocks = [
      { type: 'header', text: { type: 'plain_text', text: code } },
      { type: 'markdown', text: `${code} \`${code}\`\n~~~\n${code}\n~~~` },
    ];
    expect(translate({ blocks })).toBe(`**👌**\n👌 \`${code}\`\n~~~\n${code}\n~~~`);
    const emoji = { type: 'emoji', name: 'female-astronaut', skin_tone: 4 };
    expect(translate(rich('rich_text_section', emoji))).toBe('👩🏽‍🚀');
    expect(translate(rich('rich_text_preformatted', { type: 'emoji', name: 'x' }))).toBe('```\n:x:\n```');
  });
});

test('a bare @channel calls on the room if the sender asks for that, and not in code', async () => {
  const { post, stored } = await hooked();
  const blocks = [{ type: 'section', text: 'down' }];
  const cases = [
    [{ text: '@channel db down', link_names: true }, '@room db down', 'room'],
    [{ text: '*@everyone*', parse: 'full' }, '**@room**', 'room'],
    [{ attachments: [{ text: '@all' }], link_names: 1 }, '@room', 'room'],
    [{ text: '@channel', blocks, link_names: '1' }, '@room\ndown', 'room'],
    [{ text: '<!all>' }, '@room', 'room'],
    [{ text: '@channel', link_names: 0 }, '@channel', undefined],
    ...['`@all` a@all.example @all-hands https://a.example/@all'].map((text) => [
      { text, link_names: 1 },
      text,
      undefined,
    ]),
  ];
  for (const [payload] of cases) await post(payload);
  expect((await stored()).map(({ body, calls_all }) => [body, calls_all])).toEqual(cases.map((each) => each.slice(1)));
});

const part = (headers, value) =>
  latin1(`--edge\r\nContent-Disposition: form-data; ${headers}\r\n\r\n${value}\r\n--edge--\r\n`);
const MULTIPART = 'multipart/form-data; boundary=edge';

test.each([
  ['{"fallback":"Disk low","color":"danger","fields":[{"title":"Free","value":"1%"}]}', JSON_TYPE, '🔴 **Free:** 1%'],
  ['{"fallback":"Disk low"}', JSON_TYPE, 'Disk low'],
  ['{"text":"b","pretext":"a","fields":[{"value":"c"}]}', JSON_TYPE, 'a\nb\nc'],
  ['text=a&attachments=[{"title":"b"}]', FORM, 'a\n**b**'],
  ['blocks=[{"type":"section","text":"b"}]', FORM, 'b'],
  ['fallback=Disk low&color=danger', FORM, '🔴 Disk low'],
  ['pretext=Disk+low', FORM, 'Disk low'],
  ...['blocks=1024 used=12', 'status=ok&blocks=55', 'fallback=eth1 is active'].map((log) => [log, FORM, log]),
  ['text=a&attachments=[broken', FORM, 'a\n[broken'],
  [part('name="attachments"', '[{"text":"b"}]'), MULTIPART, 'b'],
  ['{"attachments":[{"title":"a,] b, }",} , ],\n}', JSON_TYPE, '**a,] b, }**'],
  ['text=Gr%FC%DFe', `${FORM}; charset=ISO-8859-1`, 'Grüße'],
  ['payload=%7B%22text%22%3A%22%80%22%7D', `${FORM}; charset="windows-1252"`, '€'],
  ['text=Gr%C3%BC%C3%9Fe', `${FORM}; charset=ISO-8859-1`, 'Grüße'],
  ['text=%83e%83X%83g', `${FORM}; charset=Shift_JIS`, 'テスト'],
  ['text=Grüße+100%', FORM, 'Grüße 100%'],
  [latin1('{"text":"\x80 \x93a\x94"}'), `${JSON_TYPE}; charset=windows-1252`, '€ “a”'],
  [part('name="text"\r\nContent-Type: text/plain; charset=ISO-8859-1', 'Gr\xfc\xdfe'), MULTIPART, 'Grüße'],
  [part('name="payload"; filename="p"', '{"text":"\xc3\xbc"}'), MULTIPART, 'ü'],
  [Buffer.from('\ufeff{"text":"ü"}', 'utf16le'), `${JSON_TYPE}; charset=utf-8`, 'ü'],
  [Buffer.from('\ufeffGrüße\r\n', 'utf16le').swap16(), FORM, 'Grüße'],
  [Buffer.from('text=%C3%BC', 'utf16le'), FORM, 'ü'],
  ['{backup} finished', FORM, '{backup} finished'],
  ['{} is empty', '', '{} is empty'],
])('%s as %s', async (body, type, text) => expect(await read(body, type)).toBe(text));

test.each(["{'text':'a'}", '{text:a}', '{"text":"a",,}'])('%s is broken JSON, and not text', (body) =>
  expect(read(body)).rejects.toThrow('not valid JSON'),
);

describe("a terminal's output", () => {
  test.each([
    ['tests \x1b[31mfailed\x1b[0m', 'tests failed'],
    ['\x1b[1;38:2::1:2:3ma\x1b(B\x1b[m\x1b[K b\x07\x1b[?25h\x1b[3', 'a b'],
    [
      '\x1b]0;title\x07see \x1b]8;;https://a.example/7\x1b\\the log\x1b]8;;\x1b\\.',
      'see the log (https://a.example/7).',
    ],
    ['\x1b]8;id=1;file:///a\x07a.txt\x1b]8;;\x07', 'a.txt'],
    ['get\r\n 10%\r 50%\r100%\r\r\ndone', 'get\n100%\ndone'],
    ['1 of 2\r2 of 2', '2 of 2'],
    ['one\rtwo', 'one\ntwo'],
    ['one\rtwo\r\nthree', 'one\ntwo\nthree'],
    ['a\n\rfetching\rdone', 'a\ndone'],
    ['wait\x1b[2K\x1b[1Gready', 'ready'],
    ['a: 0\nb: 0\n\x1b[2Aa: ok\nb: ok', 'a: ok\nb: ok'],
    ['B\bBold\x1b[4Cnext', 'Bold next'],
    ['log:\n```1%\r9%\n```', 'log:\n```\n9%\n```'],
  ])('%j', async (output, text) => {
    expect(await read(JSON.stringify({ text: output }))).toBe(text);
    expect(await read(`{"text":"${output}"}`)).toBe(text);
    if (!output.includes('`')) expect(await read(output)).toBe(text);
  });

  test('is cleaned in every field, and then found', async () => {
    const { server, post } = await hooked();
    const red = (text) => `\x1b[31m${text}\x1b[0m`;
    const fields = [{ title: red('unit'), value: red('failed') }];
    await post({ username: red('CI'), blocks: [{ type: 'markdown', text: red('tests') }], attachments: [{ fields }] });
    const { messages } = await server.admin.must('GET', '/api/search?q=failed');
    expect(messages).toMatchObject([{ alias: 'CI', body: 'tests\n**unit:** failed' }]);
  });

  test.each(['\x1b]', '\x1b[1', '\r', 'a\b', '\n\x1b[J', '\x1b]8;;http://a\x07', 'a\x1b[1D', '1 '])(
    'a flood of %j',
    async (unit) => expect(await read(`a\r${unit.repeat(500_000 / unit.length)}\n\x1b[0mend`)).toMatch(/end/),
  );
});

test('a fence of tildes holds code, also where a long post is split', async () => {
  expect(translate({ text: '*a*\n~~~js\n*b* :x: ```\n~~~\n*c*' })).toBe('**a**\n````js\n*b* :x: ```\n````\n**c**');
  const { post, texts } = await hooked({ maxMessageSize: 100 });
  const code = Array.from({ length: 30 }, (_, n) => `@admin ${n}`).join('\n');
  await post(`~~~\n${code}\n~~~`);
  const blocks = (await texts()).flatMap((text) => parseMarkup(text));
  expect(new Set(blocks.map(({ type }) => type))).toEqual(new Set(['code']));
  expect(blocks.map(({ text }) => text).join('\n')).toBe(code);
});
