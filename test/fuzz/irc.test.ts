import assert from 'node:assert/strict';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../adapters/irc/execute.js';
import { MAX_LINE_BYTES, parse } from '../../adapters/irc/wire/parse.js';
import { split } from '../../adapters/irc/wire/split.js';
import { LineSplitter } from '../../adapters/lines/index.js';
import { Irc, MODERN } from '../support/irc.js';
import { TestServer } from '../support/server.js';
import { feed, INPUTS, nameAmong, SEEDS } from './rounds.js';
import { anyText, furnish, roomName, smallId, textOf, userName, usually } from './values.js';

const word = fc.string({ unit: fc.constantFrom(...'ab:@=;\\é#'), minLength: 1 });

test.each(SEEDS)('the parser reads back what a client writes, and any bytes without failing (seed %i)', (seed) => {
  const escape = (value) =>
    value.replace(/[; \\\r\n]/g, (sign) => `\\${{ ';': ':', ' ': 's', '\r': 'r', '\n': 'n' }[sign] ?? sign}`);
  const text = fc.string({ unit: fc.constantFrom(...'a :;\\=é') });
  const readsBack = (value, middle, last, bytes) => {
    const params = middle.filter((each) => !each.startsWith(':'));
    const [line] = new LineSplitter(MAX_LINE_BYTES).push(
      Buffer.from(`@t=${escape(value)} :source cmd ${params.join('  ')} :${last}\r\n`),
    );
    assert.deepEqual(parse(line), {
      tags: new Map([['t', value]]),
      command: 'CMD',
      params: [...params, last],
      fault: undefined,
    });
    assert.doesNotMatch(parse({ bytes: Buffer.from(bytes), overlong: false })?.command ?? '', / /);
  };
  fc.assert(fc.property(text, fc.array(word, { maxLength: 5 }), text, fc.uint8Array(), readsBack), {
    seed,
    numRuns: INPUTS.parser / 4,
  });
});

test.each(SEEDS)('any text is split into pieces that fit, with nothing lost (seed %i)', (seed) => {
  const text = fc.string({
    unit: fc.constantFrom('a', ' ', 'ö', '\u0308', '🙂', '\u200d', '李', '\n'),
    maxLength: 300,
    size: 'max',
  });
  const isWhole = (given, bytes) => {
    const pieces = split(given, bytes);
    assert.ok(pieces.every((piece) => piece.text.isWellFormed() && Buffer.byteLength(piece.text) <= bytes));
    assert.equal(pieces.map((piece, n) => (n > 0 && !piece.continues ? '\n' : '') + piece.text).join(''), given);
  };
  fc.assert(fc.property(text, fc.integer({ min: 4, max: 200 }), isWhole), { seed, numRuns: INPUTS.parser / 10 });
});

const param = usually(
  fc.oneof(
    roomName.map((name) => `#${name}`),
    userName,
    smallId,
    smallId.map((id) => `msgid=${id}`),
    fc.constantFrom(
      '*',
      '+',
      '+k',
      '+b',
      '-b',
      'LATEST',
      'AROUND',
      'TARGETS',
      'draft/multiline',
      'timestamp=2026-13-01T00:00:00.000Z',
      'timestamp=9999-01-01T00:00:00.000Z',
    ),
  ),
  anyText,
);
const tags = fc.subarray(
  ['label=x', 'batch=b', '+reply=12', '+draft/react=👍', '+typing=active', 'draft/multiline-concat'],
  { maxLength: 2 },
);
const anyLine = fc
  .tuple(
    tags,
    nameAmong(
      [...COMMANDS.keys(), 'BATCH'].filter((name) => name !== 'QUIT'),
      /LEAVE|PART|MODE/,
    ),
    fc.array(param, { maxLength: 4 }),
  )
  .map(([some, name, params]) =>
    `${some.length > 0 ? `@${some.join(';')} ` : ''}${[name, ...params].join(' ')}`.replaceAll('\n', ''),
  );

test.each(SEEDS)('a server answers any command with valid lines, and goes on (seed %i)', async (seed) => {
  const server = await TestServer.setUp({ ircPort: 0 });
  await furnish(server);
  const clients = [await (await Irc.connect(server)).signIn('ada', 'ada', MODERN), await server.ircGuest('bee')];
  await feed(
    seed,
    INPUTS.irc,
    anyLine,
    async (lines) => void (await Promise.all(clients.map((client) => client.ask(...lines)))),
  );
  expect(new Set(clients[0].lines.all.map(({ command }) => command)).size).toBeGreaterThan(40);
});

const credentials = textOf('\0ada\0ada', 'ada', '\0', ':');
const anyGreeting = fc.array(
  fc.oneof(
    fc.constantFrom('CAP LS 302', 'CAP REQ sasl', 'CAP END', 'NICK ada', 'USER u 0 * :U', 'AUTHENTICATE PLAIN'),
    fc.constantFrom('+', '*', 'A'.repeat(400), 'A'.repeat(401)).map((piece) => `AUTHENTICATE ${piece}`),
    credentials.map((text) => `AUTHENTICATE PLAIN\r\nAUTHENTICATE ${Buffer.from(text).toString('base64')}`),
    credentials.map((text) => `PASS :${text}`),
    anyLine,
  ),
  { maxLength: 10 },
);

test.each(SEEDS)(
  'a newcomer is answered with valid lines whatever it starts with, or told why it must go (seed %i)',
  async (seed) => {
    const server = await TestServer.setUp({ ircPort: 0 });
    await furnish(server);
    const answers = new Set();
    const greet = async (lines) => {
      const client = await Irc.connect(server);
      client.send('CAP REQ sasl', ...lines, 'QUIT');
      await client.closed;
      expect(client.lines.all.at(-1).command).toBe('ERROR');
      for (const { command } of client.lines.all) answers.add(command);
    };
    await feed(seed, INPUTS.greeting, anyGreeting, async (batch) => {
      for (const lines of batch) await greet(lines);
    });
    expect([...answers]).toEqual(expect.arrayContaining(['AUTHENTICATE', '904']));
  },
);
