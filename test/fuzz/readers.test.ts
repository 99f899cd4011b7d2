import { createECDH } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { likelySetting } from '../../adapters/gateway/commands/slips.js';
import { decode } from '../../adapters/gateway/decode.js';
import { inspect } from '../../adapters/gateway/inspect.js';
import { OperatorError } from '../../adapters/gateway/operator-error.js';
import { parseSettings, SETTING_NAMES } from '../../adapters/gateway/settings.js';
import { Services } from '../../adapters/push/services.js';
import { meets, namesIn } from '../../adapters/sign-on/claims.js';
import { withoutLocation } from '../../adapters/web/images/location.js';
import { Refusal } from '../../core/index.js';
import { checkName } from '../../core/model/names.js';
import { findMentions, indexKeys, oneEmoji, parseMarkup, Search } from '../../core/syntax/index.js';
import { StoreSetupError } from '../../store/index.js';
import { targetOf } from '../../store/postgres/url.js';
import { png, wav } from '../support/files.js';
import { INPUTS, SEEDS } from './rounds.js';
import { anyJson, damaged, textOf, usually } from './values.js';

// The parsers that have no port of their own.

/** A little-endian TIFF whose one entry leads to a GPS directory, with a latitude. */
const TIFF = Buffer.from(
  '49492a0008000000010025880400010000001a00000000000000010002000500030000002c00000000000000' + '11'.repeat(24),
  'hex',
);
const PHOTOS = [
  TIFF,
  Buffer.concat([Buffer.from('\xff\xd8\xff\xe1\0\x4cExif\0\0', 'latin1'), TIFF]),
  Buffer.from('\xff\xd8\xff8BIM\x04\x04\0\0\0\0\0\x09\x1c\x02Z\0\x04Oslo <a:City>Oslo</a:City>', 'latin1'),
  Buffer.concat([png(2, 2), Buffer.from('\0\0\0\x44eXIf'), TIFF, Buffer.alloc(4)]),
];

/** What `read` gives, or nothing if it refuses as it should. */
function unless(Kind, read) {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Kind)) throw error;
    return undefined;
  }
}

describe.each(SEEDS)('seed %i', (seed) => {
  const forAny = (...inputsAndCheck) => {
    const check = inputsAndCheck.pop();
    const property = fc.asyncProperty(...inputsAndCheck, async (...inputs) => void (await check(...inputs)));
    return fc.assert(property, { seed, numRuns: INPUTS.reader });
  };

  test('any text has markup and search keys, and mentions only whom it names', () =>
    forAny(textOf(...'*_~`|>#@[]()-\n ', '```', '1. ', '|-|', 'http://a.b', '@ada', '/me '), (text) => {
      expect([parseMarkup(text), indexKeys(text)]).not.toContain(undefined);
      const found = findMentions(text, (handle) => (handle === 'ada' ? handle : undefined));
      if (found.length > 0) expect(text).toContain('ada');
    }));

  test('any search marks a text without changing it', () =>
    forAny(
      textOf(...'" -*', 'from:', 'in:', 'before:', '2026-02-30', 'has:file', 'ab', 'é'),
      textOf('ab', ' ', 'É'),
      (query, text) => {
        expect(new Search(query).highlight(text).join('')).toBe(text);
      },
    ));

  test('a name or an emoji that is taken is taken again as it is', () =>
    forAny(textOf('a', ' ', '\u200d', '\ufe0f', '\u0301', '\u200f', '👍', '❤', '🏽', '🇸'), (text) => {
      const [name, emoji] = [unless(Refusal, () => checkName(text)), oneEmoji(text)];
      if (name !== undefined) expect(checkName(name)).toBe(name);
      if (emoji !== undefined) expect(oneEmoji(emoji)).toBe(emoji);
    }));

  test('any value of any setting is taken, or refused with its flag', () =>
    forAny(
      fc.constantFrom(...SETTING_NAMES),
      usually(textOf(...'019.,:/"~ -', 'd', 'mo', 'MiB', 'on', 'https://', 'postgres://', 'a=b'), anyJson),
      (name, value) => {
        try {
          expect(Object.values(parseSettings({ [name]: value }))).not.toContain(NaN);
        } catch (error) {
          if (!(error instanceof OperatorError)) throw error;
          expect(error.message).toContain('--');
        }
        expect([undefined, ...SETTING_NAMES]).toContain(likelySetting(JSON.stringify(value)));
      },
    ));

  test('any database URL gives a way to connect, or is refused', () =>
    forAny(textOf(...'@:/?&=%,', 'sslmode=', 'require', 'disable', 'ssl=1', 'channel_binding=', 'host='), (rest) => {
      const target = unless(StoreSetupError, () => targetOf(`postgres://${rest}`, { warn() {} }));
      expect(target?.ways).not.toEqual([]);
    }));

  test('a password or a certificate is read back, or not at all', () =>
    forAny(fc.string({ unit: 'grapheme' }), fc.uint8Array(), (text, bytes) => {
      const read = /[\0\ufffd]/.test(text) ? undefined : text;
      for (const encoding of ['utf8', 'utf16le']) expect(decode(Buffer.from(`\ufeff${text}`, encoding))).toBe(read);
      expect(decode(Buffer.from(bytes))?.isWellFormed()).not.toBe(false);
    }));

  test('any push subscription is refused, or leads to a known service', () => {
    const hosts = textOf('fcm.googleapis.com', 'a', '.push.apple.com', '127.0.0.1', ...'.@:/\\#?');
    const endpoint = fc.oneof(fc.constant('fcm.googleapis.com/a'), hosts).map((rest) => `https://${rest}`);
    const [p256dh, auth] = [createECDH('prime256v1').generateKeys(), Buffer.alloc(16)].map((good) =>
      damaged(good).map((bytes) => bytes.toString('base64url')),
    );
    return forAny(fc.record({ endpoint, keys: fc.record({ p256dh, auth }) }), (device) => {
      if (unless(Refusal, () => new Services([]).check(device) ?? true))
        expect(new URL(device.endpoint).host).toMatch(/^fcm\.googleapis\.com$|\.push\.apple\.com$/);
    });
  });

  test('any claims give a name with no e-mail address, and meet only what they hold', () => {
    const claim = textOf('groups', 'email', 'name', 'nickname', 'preferred_username', 'length', '.');
    const claims = fc.dictionary(fc.constantFrom('groups', 'email', 'name', 'nickname', 'preferred_username'), anyJson);
    return forAny(claims, claim, (given, wanted) => {
      expect(namesIn(given).name).not.toContain('@');
      expect(meets(given, { claim: wanted, value: 'what nobody holds' })).toBe(false);
    });
  });

  test('any upload has a type, and sides only if they are whole', () =>
    forAny(damaged(...PHOTOS, wav(0.01), 'GIF89a\x02\0\x02\0\0\0\0', 'plain text'), async (bytes) => {
      const { type, width = 1, height = 1 } = await inspect(bytes);
      expect(type).toMatch(/^[\w.+-]+\/[\w.+-]+/);
      expect([width, height].every((side) => Number.isInteger(side) && side > 0)).toBe(true);
    }));

  test('a damaged photo never grows, or fails, as its location is taken out', async () => {
    for (const photo of PHOTOS.map((bytes) => new Blob([bytes]))) expect(await withoutLocation(photo)).not.toBe(photo);
    await forAny(damaged(...PHOTOS), async (bytes) => {
      expect((await withoutLocation(new Blob([bytes]))).size).toBeLessThanOrEqual(bytes.length);
    });
  });
});
