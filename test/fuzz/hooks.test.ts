import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPost } from '../../adapters/hooks/body.js';
import { translate } from '../../adapters/hooks/slack/payload.js';
import { hooked } from '../hooks/hooked.js';
import { feed, INPUTS, SEEDS } from './rounds.js';
import { anyJson, anyText, usually } from './values.js';

const SIGNS = [
  ...['*', '_', '~', '`', '```', '<', '>', '|', '&', '&gt;', '&amp;', ':', ':x:', '\n', ' ', '[', ']', '(', ')', '.'],
  ...['<!', '<!here>', '<@', '<!date^', '^', 'https://', '<https://a|', '"', '\\', '\u0301', '\ud800'],
];
const KINDS = `section header context image video actions table divider mrkdwn markdown plain_text button rich_text text
  rich_text_section rich_text_list rich_text_quote rich_text_preformatted link emoji date broadcast`.split(/\s+/);
const TEXTS = 'text title title_link value url image_url color pretext footer ts fallback indent name username';
const LISTS = 'blocks attachments elements fields rows actions';

const markup = fc.array(fc.oneof(fc.constantFrom(...SIGNS), anyText), { maxLength: 8 }).map((parts) => parts.join(''));
const named = (names, value) => fc.dictionary(fc.constantFrom(...names.split(' ')), value, { maxKeys: 3 });

function element(depth) {
  const lists = depth > 0 ? named(LISTS, usually(fc.array(element(depth - 1), { maxLength: 2 }))) : fc.constant({});
  return fc
    .tuple(fc.constantFrom(...KINDS), named(TEXTS, usually(markup)), lists)
    .map(([type, texts, more]) => ({ type, ...texts, ...more }));
}

test.each(SEEDS)('no word of any text is lost or moved (seed %i)', (seed) => {
  const pieces = fc.array(fc.constantFrom(...SIGNS.filter((sign) => !/^<[!@]|\|$|https/.test(sign))), { maxLength: 4 });
  return feed(seed, INPUTS.http * 5, fc.array(pieces), async (batch) => {
    for (const gaps of batch) {
      const text = gaps.map((gap, n) => `${gap.join('')}W${n}`).join('');
      expect(translate({ text }).match(/W\d+/g), text).toEqual(text.match(/W\d+/g));
    }
  });
});

test.each(SEEDS)('any body is stored, or refused for what it is (seed %i)', async (seed) => {
  const { post } = await hooked({ maxMessageSize: 1024 });
  const json = element(3).map((payload) => JSON.stringify(payload));
  const form = json.map((text) => `payload=${encodeURIComponent(text)}`);
  const body = usually(fc.oneof(json, form), fc.oneof(markup, anyJson.map(JSON.stringify), fc.uint8Array()));
  const type = fc.constantFrom(
    ...['application/json', 'text/plain; charset=utf-16', 'application/x-www-form-urlencoded', 'text/plain', ';'],
    'multipart/form-data; boundary=x',
  );
  const statuses = [];
  await feed(seed, INPUTS.http, fc.tuple(body, type), async (batch) => {
    for (const [bytes, label] of batch) {
      const { status } = await post(Buffer.from(bytes), { 'content-type': label });
      expect([200, 400, 422], `${label} ${bytes}`).toContain(status);
      statuses.push(status);
    }
  });
  expect(statuses.filter((status) => status === 200).length).toBeGreaterThan(statuses.length / 5);
});

// At this length a pattern that is quadratic runs into the test's time-out.
test.each([...SIGNS, '*a* ', ' *a', 'a*_', ':a', '<a://', '> a\n', '\\"', ' \n'])('a megabyte of %j', async (unit) => {
  const text = `${unit.repeat(1_000_000 / unit.length)}end`;
  const attachments = [{ title: text, title_link: `https://a/${text}` }];
  expect(translate({ text, attachments })).toContain('end');
  await expect(readPost(Buffer.from(`{"text":"${text}`), '')).rejects.toThrow('not valid JSON');
});

test('blocks within blocks, without end', async () => {
  const json = `{"text":"top","blocks":${'[{"elements":'.repeat(15_000)}[]${'}]'.repeat(15_000)}}`;
  expect((await readPost(Buffer.from(json), '')).text).toBe('top');
});
