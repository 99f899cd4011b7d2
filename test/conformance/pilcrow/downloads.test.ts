import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { MIB, png, wav } from '../../support/files.js';
import { Pilcrow } from '../../support/pilcrow.js';
import { onTheWeb } from '../cast.js';

test('any range comes back exactly, across the pieces that it is stored in', async () => {
  const { admin } = await onTheWeb([]);
  const bytes = randomBytes(2 * MIB + 300_001);
  const { url, size } = await admin.upload('x', bytes);
  const get = (range, more) => admin.fetch('GET', url, undefined, { range, ...more });
  for (const [range, start, end] of [
    ['0-0', 0, 1],
    [`${MIB / 4 - 1}-${2 * MIB}`, MIB / 4 - 1, 2 * MIB + 1],
    [`${MIB}-`, MIB, size],
    ['-10', size - 10, size],
    ['-99999999', 0, size],
    ['5-99999999', 5, size],
  ]) {
    const { status, headers, bytes: part } = await get(`bytes=${range}`);
    expect([status, headers.get('content-range'), part.equals(bytes.subarray(start, end))]).toEqual([
      206,
      `bytes ${start}-${end - 1}/${size}`,
      true,
    ]);
  }
  const beyond = await get(`bytes=${size}-`);
  expect([beyond.status, beyond.headers.get('content-range')]).toEqual([416, `bytes */${size}`]);
  for (const whole of [
    await get('bytes=0-1,9-10'),
    await get('lines=1-2'),
    await get('bytes=0-1', { 'if-range': '"other"' }),
  ]) {
    expect([whole.status, whole.bytes.equals(bytes)]).toEqual([200, true]);
  }
  expect((await admin.fetch('HEAD', url)).headers.get('content-length')).toBe(String(size));
  expect(await admin.fetch('GET', (await admin.upload('empty', '')).url)).toMatchObject({
    status: 200,
    bytes: Buffer.alloc(0),
  });
});

test('the type comes from the content, and only harmless ones are shown', async () => {
  const { admin } = await onTheWeb([]);
  for (const [content, type, isShown] of [
    [png(1, 1), 'image/png', true],
    [wav(1), 'audio/wav', true],
    ['<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>', 'text/plain', false],
    ['<!doctype html><script>alert(1)</script>', 'text/plain', false],
    ['%PDF-1.7\n', 'application/pdf', false],
    [Buffer.of(0, 1, 2, 255), 'application/octet-stream', false],
  ]) {
    for (const claimed of ['application/json', 'text/html', 'nonsense']) {
      const file = JSON.parse(
        (await admin.fetch('POST', '/api/files?name=x.png', content, { 'content-type': claimed })).bytes,
      );
      expect(file.type).toBe(type);
      expect(Object.fromEntries((await admin.fetch('GET', file.url)).headers)).toMatchObject({
        'content-type': isShown ? type : 'application/octet-stream',
        'content-disposition': expect.stringMatching(isShown ? /^inline;/ : /^attachment;/),
        'content-security-policy': expect.stringMatching(/^sandbox[^;]*; default-src 'none'/),
        'x-content-type-options': 'nosniff',
      });
    }
  }
});

test('a name stays text, in the header and on tomsg', async () => {
  const { server, admin, ann } = await onTheWeb(['ann']);
  const tomsg = await server.tomsgAs('admin');
  for (const name of [
    '../../etc/passwd',
    'C:\\a"b\';c%41.txt',
    'a\r\nSet-Cookie: x=1\0',
    '報告 تقرير 🎉',
    'Makefile',
    '.',
    '語'.repeat(255),
  ]) {
    const { file } = await ann.sendFile('lobby', name, 'x');
    const header = (await admin.fetch('GET', file.url)).headers.get('content-disposition');
    const [, encoded] = /^attachment; filename="[^"/\\;]+"; filename\*=UTF-8''([\w%.!~-]+)$/.exec(header);
    expect([file.name, decodeURIComponent(encoded)]).toEqual([name, name]);
    expect((await tomsg.nextMessage()).text.endsWith(` ${server.url}${file.url}`)).toBe(true);
  }
  const refusal = async (query, headers) => (await ann.fetch('POST', `/api/files${query}`, 'x', headers)).status;
  expect([await refusal(''), await refusal('?name='), await refusal(`?name=${'x'.repeat(1025)}`)]).toEqual([
    400, 400, 413,
  ]);
  expect([
    await refusal('?name=x', { 'content-encoding': 'gzip' }),
    await refusal('?name=x', { 'content-type': 'multipart/form-data; boundary=x' }),
  ]).toEqual([415, 415]);
});

test('a browser that is not signed in is led to the sign-in page, whether or not the file exists', async () => {
  const stranger = new Pilcrow((await onTheWeb([])).server);
  const { status, headers } = await stranger.fetch('GET', '/api/files/Fany', undefined, { accept: 'text/html,*/*' });
  expect([status, headers.get('location')]).toEqual([303, '/files/Fany']);
});

test('downloads have a budget of their own', async () => {
  const { ann } = await onTheWeb(['ann'], { rateLimit: 'on', commandRate: 1, commandBurst: 5 });
  const { url } = await ann.upload('x', 'x');
  while ((await ann.fetch('GET', url)).status !== 429);
  await ann.send('lobby', 'still allowed');
});
