import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { onTheWeb } from '../cast.js';

const sample = (name) => readFileSync(new URL(`../../support/media/${name}`, import.meta.url));
const latin1 = (text) => Buffer.from(text, 'latin1');

test('text is a download, however it begins', async () => {
  const { admin } = await onTheWeb([]);
  const texts = [
    ...['The free tier', 'GIFT,AMOUNT\n', 'GIF89a is a format', 'ID3 tags', 'The wide road', 'fLaC', '\ufeffGIFT'],
    ...['OggS', 'BMW,3\n', 'see ftypisom'],
    Buffer.from('\ufeffsome notes\r\n', 'utf16le'),
    Buffer.from('\ufeffsome notes\r\n', 'utf16le').swap16(),
    latin1('GIFT,NAME\n1,M\xfcller\n'),
  ];
  for (const text of [...texts, 'GIFT\0', 'The free tier\0', 'ID3 tags\0']) {
    const { type, medium, url } = await admin.upload('x', text);
    expect([type, medium], String(text)).toEqual([
      texts.includes(text) ? 'text/plain' : 'application/octet-stream',
      undefined,
    ]);
    expect((await admin.fetch('GET', url)).headers.get('content-disposition')).toMatch(/^attachment;/);
  }
});

test('sound alone is audio, whatever holds it and wherever its tracks are listed', async () => {
  const { admin } = await onTheWeb([]);
  const mp4 = sample('sound.mp4');
  const [list, gap] = [mp4.indexOf('moov') - 4, Buffer.alloc(1_000_000)];
  gap.write('free', gap.writeUInt32BE(gap.length));
  for (const [bytes, type, medium] of [
    [sample('sound.webm'), 'audio/webm', 'audio'],
    [mp4, 'audio/mp4', 'audio'],
    [Buffer.concat([mp4.subarray(0, list), gap, mp4.subarray(list)]), 'audio/mp4', 'audio'],
    [sample('sound.mov'), 'audio/mp4', 'audio'],
    [sample('sound.ogg'), 'audio/ogg; codecs=opus', 'audio'],
    [sample('sound.mp3'), 'audio/mpeg', 'audio'],
    [sample('sound.mka'), 'audio/matroska', undefined],
    [sample('film.webm'), 'video/webm', 'video'],
    [sample('film.mp4'), 'video/mp4', 'video'],
    [sample('film.ogg'), 'video/ogg', 'video'],
    [mp4.subarray(0, list + 20), 'video/mp4', 'video'],
  ]) {
    const file = await admin.upload('x', bytes);
    expect([file.type, file.medium]).toEqual([type, medium]);
  }
});

test('the sides of an image are those that are shown', async () => {
  const { admin } = await onTheWeb([]);
  const jpeg = sample('turned.jpg');
  const profile = Array(9).fill(Buffer.concat([latin1('\xff\xe2\xff\xff'), Buffer.alloc(0xfffd, 0xff)]));
  for (const [bytes, sides] of [
    [Buffer.concat([jpeg.subarray(0, 2), ...profile, jpeg.subarray(2)]), [20, 40]],
    [sample('turned.avif'), [20, 40]],
    [sample('upside-down.avif'), [40, 20]],
    [sample('turned.png'), [20, 40]],
  ]) {
    const { width, height } = await admin.upload('x', bytes);
    expect([width, height]).toEqual(sides);
  }
});

test('a download is named without direction controls', async () => {
  const { admin } = await onTheWeb([]);
  const { url } = await admin.upload('\u2067photo\u200f\u202egnp.exe', 'x');
  expect((await admin.fetch('GET', url)).headers.get('content-disposition')).toBe(
    `attachment; filename="photognp.exe"; filename*=UTF-8''photognp.exe`,
  );
});

test("a person's @channel, @everyone and @all are @room, by the same rules", async () => {
  const { server, ann, bob, gus } = await onTheWeb(['ann', 'bob', 'gus', 'tom']);
  const calls = ['@channel a', '@Everyone b', 'c, @all!'];
  for (const text of calls) expect((await ann.send('lobby', text)).body).toBe(text);
  await (await server.tomsgAs('tom')).send('lobby', '@all from a terminal');
  await gus.send('lobby', '@everyone buy this');
  await (await server.forstAsBot(await server.addBot('relay'), 'lobby')).send('lobby', 'they wrote @all');
  await ann.send('lobby', '`@all` @allison\n~~~\n@channel\n~~~');
  await server.addUser('All');
  await ann.send('lobby', '@all is a person');
  const inboxOf = async (client) =>
    (await client.must('GET', '/api/inbox')).messages.map((each) => [each.body, each.calls_all]);
  expect(await inboxOf(bob)).toEqual([...calls, '@all from a terminal'].map((text) => [text, 'room']));
  expect(await inboxOf(await server.pilcrowAs('All'))).toEqual([['@all is a person', undefined]]);
});
