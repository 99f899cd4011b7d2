import { describe, expect, test } from 'vitest';
import { OPERATOR } from '../../core/index.js';
import { parseMarkup } from '../../core/syntax/index.js';
import { hooked, postTo } from './hooked.js';
import { asSent, PAYLOADS } from './payloads.js';

const FORM = 'application/x-www-form-urlencoded';
const JSON_BODY = '{"text":"*a* & b + 100%"}';
const typed = (type) => (type ? { 'content-type': type } : {});

test('a body is read by what it holds, whatever its type', async () => {
  const { post, texts } = await hooked();
  const ours = '**a** & b + 100%';
  const cases = [
    ...['application/json', 'text/plain', FORM, 'nonsense', undefined].map((type) => [JSON_BODY, type, ours]),
    [`\ufeff ${JSON_BODY}`, 'application/json; charset=unheard-of', ours],
    [`payload=${encodeURIComponent(JSON_BODY)}`, undefined, ours],
    [`x=1&payload=${encodeURIComponent(JSON_BODY)}`, FORM, ours],
    [`payload=${JSON_BODY}`, FORM, ours],
    ['text=*a*+b', FORM, '**a** b'],
    ['{"text":"raw\n\tbreak"}', FORM, 'raw\n\tbreak'],
    ['load=9 + 100% &amp; _so_', FORM, 'load=9 + 100% &amp; _so_'],
    ['[ERROR] *disk*\r\nfull\n', undefined, '[ERROR] *disk*\nfull'],
    ['{braces} first', 'text/plain', '{braces} first'],
    [Buffer.from('{"text":"café"}', 'latin1'), 'application/json; charset=ISO-8859-1', 'café'],
  ];
  for (const [body, type] of cases) {
    expect(await post(Buffer.from(body), typed(type)), String(body)).toMatchObject({ status: 200, line: 'ok' });
  }
  const form = new FormData();
  form.set('payload', JSON_BODY);
  expect((await post(form)).line).toBe('ok');
  expect(await texts()).toEqual([...cases.map(([, , text]) => text), ours]);
});

test("well-known senders' payloads reach the web and tomsg", async () => {
  const { server, post, stored } = await hooked();
  await server.addUser('tom');
  const tom = await server.tomsgAs('tom');
  for (const sample of Object.values(PAYLOADS)) {
    await post(...asSent(sample));
    expect(await tom.nextMessage()).toMatchObject({ room: 'ops', user: 'alerts', text: sample.lines.join(' ⏎ ') });
  }
  const messages = await stored();
  expect(messages.map(({ body }) => body)).toEqual(Object.values(PAYLOADS).map(({ lines }) => lines.join('\n')));
  expect(messages[1]).toMatchObject({ calls_all: 'here', mentions: [expect.stringMatching(/^U/)], alias: 'Grafana' });
  expect(messages.at(-1).calls_all).toBe('room');
});

test('a username is a display name that never passes for a person, and never costs the message', async () => {
  const { server, post, stored } = await hooked();
  await server.addBot('deploy');
  await server.admin.must('PATCH', '/api/profile', { display_name: 'Big Boss' });
  const names = [
    ['big boss', 'big boss (webhook)'],
    ['CI', 'CI'],
    ['Admin', 'Admin (webhook)'],
    ['@admin', '@admin (webhook)'],
    ['ad\u200bmin', 'admin (webhook)'],
    ['\u0430dmin', '\u0430dmin (webhook)'],
    [' two\n\twords\u202e ', 'two words'],
    ['x'.repeat(500), 'x'.repeat(63)],
    ...['d\u0435ploy', '\u2800', '', null, {}].map((name) => [name, undefined]),
  ];
  for (const [username] of names) await post({ text: 'hi', username, channel: '#lobby' });
  const { hooks } = await server.admin.must('GET', '/api/hooks');
  expect((await stored()).map(({ sender, alias }) => [sender, alias])).toEqual(
    names.map(([, alias]) => [hooks[0].id, alias]),
  );
});

describe('a text over the message limit', () => {
  const lines = Array.from({ length: 100 }, (_, n) => `line ${n} é`);

  test('is split between lines, stays code, and is stored once under one key', async () => {
    const { post, texts } = await hooked({ maxMessageSize: 300 });
    const send = () => post({ text: `\`\`\`${lines.join('\n')}\`\`\`` }, { 'idempotency-key': 'k'.repeat(1000) });
    expect([(await send()).line, (await send()).line]).toEqual(['ok', 'ok']);
    const blocks = (await texts()).flatMap((text) => parseMarkup(text));
    expect(blocks.map(({ type }) => type)).toEqual(Array(4).fill('code'));
    expect(blocks.map(({ text }) => text).join('\n')).toBe(lines.join('\n'));
  });

  test('loses nothing at the default limits, even if it grows when it is normalized', async () => {
    const { post, texts } = await hooked();
    const text = '\u0958'.repeat(50_000);
    expect((await post(text)).line).toBe('ok');
    expect((await texts()).join('')).toBe(text.normalize());
  });

  test('ends after eight messages, and says so', async () => {
    const { post, texts } = await hooked({ maxMessageSize: 64 });
    await post(lines.join('\n'));
    const parts = await texts();
    expect(parts).toHaveLength(8);
    expect(parts.at(-1)).toMatch(/é\n\[cut short]$/);
  });
});

test('a post with a known Idempotency-Key is answered, and not stored again', async () => {
  const { post, texts } = await hooked();
  for (const [text, key] of [
    ['one', 'a'],
    ['again', 'a'],
    ['two', 'b'],
  ]) {
    expect((await post(text, { 'idempotency-key': key })).line).toBe('ok');
  }
  expect(await texts()).toEqual(['one', 'two']);
});

test.each(['/chat', '/hooks', '/hooks/chat'])(
  'it works under %s, whether or not a proxy takes that off',
  async (path) => {
    const { server, token, texts } = await hooked({ publicUrl: `http://chat.example.org${path}` });
    await postTo(`${server.url}${path}/hooks/${token}`, 'kept');
    await postTo(`${server.url}/hooks/${token}/`, 'taken off');
    expect(await texts()).toEqual(['kept', 'taken off']);
    expect(await (await fetch(`${server.url}${path}/admin`)).text()).toContain('<script');
  },
);

describe('errors', () => {
  const refused = (status, cause) => ({ status, line: expect.stringMatching(new RegExp(`^.*${cause}.*\n$`)) });

  test('what is wrong with a request is named, and no token is in an answer or the log', async () => {
    const { server, token, address, post, texts } = await hooked({ logLevel: 'trace' });
    const answers = [
      [await post('{"text": "oops', typed(FORM)), refused(400, 'not valid JSON')],
      [await post('hello', typed('application/json')), refused(400, 'not valid JSON')],
      [await post('payload=%7Bno', typed(FORM)), refused(400, 'not valid JSON')],
      [await post(['text']), refused(400, 'JSON object')],
      [await post('x', typed('multipart/form-data')), refused(400, 'valid form')],
      [await post({ text: ' ', attachments: [{ color: 'good' }] }), refused(422, 'empty')],
      [await post(undefined), refused(422, 'empty')],
      [await post('x'.repeat(300_000)), refused(413, 'limit of 262144 bytes')],
      [await post('x', { 'content-encoding': 'gzip' }), refused(415, 'compressed')],
      [await postTo(`${address()}0`, 'x'), refused(404, 'no such webhook')],
      [await postTo(`${address()}/more`, 'x'), refused(404, 'no such webhook')],
      [await postTo(`${address()}%`, 'x'), refused(400, 'URL')],
    ];
    for (const [answer, expected] of answers) expect(answer).toMatchObject(expected);
    const page = await fetch(address(), { headers: { accept: 'text/html' } });
    expect({ status: page.status, line: await page.text() }).toEqual(refused(405, 'POST'));
    expect(page.headers.get('allow')).toBe('POST');
    expect(await texts()).toEqual([]);
    expect(JSON.stringify([answers, server.logs])).not.toContain(token);
  });

  test.each([
    ['revoked', 404, ({ hooks }) => hooks.revoke(OPERATOR, 'alerts')],
    ['banned', 403, ({ moderation }) => moderation.ban(OPERATOR, 'alerts')],
    ['removed from its room', 403, ({ memberships }, admin) => memberships.remove(admin, 'ops', 'alerts')],
    ['archived', 410, ({ rooms }) => rooms.configure(OPERATOR, 'ops', { archived: true })],
    ['deleted', 410, ({ rooms }) => rooms.delete(OPERATOR, 'ops')],
  ])('%s: %i', async (cause, status, change) => {
    const { server, admin, post } = await hooked();
    await change(server.core, admin);
    expect(await post('x')).toMatchObject(refused(status, cause));
  });

  test('wrong tokens use up the failures of their address, and a valid one still posts', async () => {
    const { server, post } = await hooked({ rateLimit: 'on', maxFailuresPerAddress: 2 });
    const guess = () => postTo(`${server.url}/hooks/${'0'.repeat(64)}`, 'x');
    expect([(await guess()).status, (await guess()).status]).toEqual([404, 404]);
    expect(await guess()).toMatchObject(refused(429, 'failed sign-ins'));
    expect((await post('x')).line).toBe('ok');
  });
});
