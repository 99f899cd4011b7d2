import { describe, expect, test } from 'vitest';
import { translate } from '../../adapters/hooks/slack/payload.js';
import { findMentions, parseMarkup } from '../../core/syntax/index.js';

const URL = 'https://example.org/a';
const plain = (text) => ({ type: 'plain_text', text });
const mrkdwn = (text) => ({ type: 'mrkdwn', text });
const section = (...elements) => ({ type: 'rich_text_section', elements });
const words = (text, style) => ({ type: 'text', text, style });

describe("Slack's markup", () => {
  test.each([
    ['*bold* _italic_ ~struck~ `co*de*`', '**bold** *italic* ~~struck~~ `co*de*`'],
    ['_*both*_ and *_a_ b*', '***both*** and ***a*** **b**'],
    ['*Severity:* high, (*really*).', '**Severity:** high, (**really**).'],
    ['[*prod*] up', '[prod] up'],
    [`*see <${URL}|this_one_>* _${URL}/_x_y_`, `**see [this_one_](${URL})** *${URL}/_x_y*`],
    [`<${URL}> <${URL}>next see<${URL}|it>`, `${URL} ${URL} next see [it](${URL})`],
    [`<${URL}?a=1&amp;b=2 3)|x &lt; y|z>`, `[x < y|z](${URL}?a=1&b=2%203%29)`],
    [`<${URL}|[1] first>`, `[1] first · [link](${URL})`],
    ['<mailto:a@example.org|Ada> <ssh://db|the host>', '[Ada](mailto:a@example.org) the host (ssh://db)'],
    ['&amp;lt; &lt;!channel&gt; &quot;', '&lt; <!channel> &quot;'],
    ['<!channel> <!everyone> a<!here|here>b', '@room @room a @here b'],
    ['<@U1|ada> <@U2> <#C1|ops> <!subteam^S1|@dba>', '@ada @U2 #ops @dba'],
    ['<!date^1767225600^{date}|New Year> <!date^1767225600^{date}>', 'New Year 2026-01-01 00:00 UTC'],
    [':fire::warning: :+1::skin-tone-3: :our_own: 10:100:00', '🔥⚠️ 👍🏼 :our_own: 10:100:00'],
    ['&gt;one\r\ntwo\n>>> three\nfour', '> one\ntwo\n> three\n> four'],
    [`log: \`\`\`*a* &lt; :x: <${URL}>\`\`\` end`, `log:\n\`\`\`\n*a* < :x: ${URL}\n\`\`\`\nend`],
    ['```js\nlet a\n```', '```js\nlet a\n```'],
    ['```\ncut off', '```\ncut off\n```'],
  ])('%j', (text, ours) => {
    expect(translate({ text })).toBe(ours);
  });

  test.each([
    'snake_case_name and __init__ and 2*3*4 and 2 * 3 * 4',
    'rm */tmp* *.log ~/a ~5 to ~10',
    'a < b && c > d, <div>, List<String>, <!DOCTYPE html>',
    '**ours** ~~already~~ [label](https://example.org/_a_)',
    'type ``` for code',
  ])('%j stays', (text) => {
    expect(translate({ text })).toBe(text);
  });

  test('without mrkdwn only links and escapes count', () => {
    expect(translate({ text: `_a_ &amp; <${URL}|b>`, mrkdwn: false })).toBe(`_a_ & [b](${URL})`);
  });

  test('an open fence does not swallow the call that follows it', () => {
    const text = translate({ text: 'trace: ```\nat x', attachments: [{ text: '<!here>' }] });
    expect(findMentions(text, (handle) => handle)).toEqual(['here']);
  });
});

describe('blocks', () => {
  test('the text beside them is a fallback, but its call on the room counts', () => {
    const blocks = [{ type: 'section', text: mrkdwn('*Down*') }];
    expect(translate({ text: 'Down', blocks })).toBe('**Down**');
    expect(translate({ text: '<!here> Down', blocks })).toBe('@here\n**Down**');
    expect(translate({ text: 'Down', blocks: [{ type: 'divider' }] })).toBe('Down');
  });

  test('every kind gives its words', () => {
    const options = ['Now', 'Later'].map((text) => ({ text: plain(text), value: 'hidden' }));
    const blocks = [
      { type: 'header', text: plain('Deploy :rocket:') },
      { type: 'section', text: mrkdwn('_Ready_'), accessory: { type: 'button', text: plain('Log'), url: URL } },
      { type: 'divider' },
      { type: 'context', elements: [mrkdwn('by *ada*'), plain('today')] },
      { type: 'image', image_url: URL, title: plain('Load'), alt_text: 'a graph' },
      { type: 'actions', elements: [{ type: 'static_select', placeholder: plain('When'), options }] },
      { type: 'input', label: plain('Why'), element: { type: 'plain_text_input' }, hint: plain('briefly') },
      { type: 'video', title: plain('Demo'), video_url: URL, description: plain('Two minutes') },
      { type: 'markdown', text: '*ours*' },
      { type: 'file', external_id: 'F1' },
      { type: 'of_the_future', title: plain('New'), body: mrkdwn('*kind*') },
    ];
    expect(translate({ blocks }).split('\n')).toEqual([
      ...['**Deploy 🚀**', '*Ready*', `[Log](${URL})`, '', 'by **ada** · today', `[Load: a graph](${URL})`],
      ...[
        'When · Now · Later',
        'Why · briefly',
        `[Demo](${URL})`,
        'Two minutes',
        '*ours*',
        'File F1',
        'New · **kind**',
      ],
    ]);
  });

  test('a table is a table', () => {
    const rows = [
      ['Host', 'State'],
      ['a|b', 'up'],
    ].map((row) => row.map((text) => ({ type: 'raw_text', text })));
    const [table] = parseMarkup(translate({ blocks: [{ type: 'table', rows }] }));
    expect(table.rows.flat(2).map(({ text }) => text)).toEqual(['Host', 'State', 'a¦b', 'up']);
  });

  test('rich text', () => {
    const elements = [
      section(
        ...[{ type: 'broadcast', range: 'channel' }, words(' '), words('two \nlines ', { bold: true })],
        ...[words('a`b', { code: true }), words(' &amp; un'), words('believ', { italic: true }), words('able ')],
        ...[{ type: 'link', url: URL, text: 'here' }, words(' '), { type: 'emoji', name: 'wave', skin_tone: 2 }],
      ),
      { type: 'rich_text_list', style: 'ordered', offset: 1, elements: [section(words('b')), section(words('c'))] },
      { type: 'rich_text_list', style: 'bullet', indent: 1, elements: [section({ type: 'user', user_id: 'U1' })] },
      { type: 'rich_text_quote', elements: [words('so\nsaid', { strike: true })] },
      { type: 'rich_text_preformatted', elements: [words('``` *x*')] },
    ];
    expect(translate({ blocks: [{ type: 'rich_text', elements }] }).split('\n')).toEqual([
      ...['@room **two** ', `**lines** \`\` a\`b \`\` &amp; unbelievable [here](${URL}) 👋🏻`],
      ...['2. b', '3. c', '  • @U1', '> ~~so~~', '> ~~said~~', '````', '``` *x*', '````'],
    ]);
  });
});

describe('attachments', () => {
  test('every part is there, and the fallback only if nothing else is', () => {
    const full = {
      ...{ fallback: 'unseen', pretext: 'Before', author_name: 'Ada', title: 'Title', text: 'Text', footer: 'Foot' },
      ...{ image_url: URL, thumb_url: `${URL}2`, ts: '1767225600.5' },
      fields: [{ title: 'Count', value: 0 }, { title: 'Log', value: 'a\nb' }, { value: 'alone' }, null],
      actions: [{ type: 'button', text: 'Runbook', url: URL }, { text: 'Mute' }],
    };
    expect(translate({ text: 'Top', attachments: [full, { fallback: 'Seen' }] }).split('\n')).toEqual([
      ...['Top', 'Before', '**Title**', 'Ada', 'Text', '**Count:** 0', '**Log:**', 'a', 'b', 'alone'],
      ...[`[image](${URL}) · [thumbnail](${URL}2)`, `[Runbook](${URL}) · Mute`, 'Foot · 2026-01-01 00:00 UTC'],
      ...['', 'Seen'],
    ]);
  });

  test.each([
    ...Object.entries({ good: '🟢 ', warning: '🟡 ', danger: '🔴 ', '#2eb886': '🟢 ', '#f00': '🔴 ', eb6420: '🟠 ' }),
    ...['#439FE0', '#334455', '#999', 'constructor'].map((colour) => [colour, '']),
  ])('the colour %s', (color, sign) => {
    expect(translate({ attachments: [{ color, text: 'x' }] })).toBe(`${sign}x`);
  });

  test('a colour does not break a quotation', () => {
    expect(translate({ attachments: [{ color: 'good', text: '>x' }] })).toBe('🟢\n> x');
  });
});
