import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { trivium } from '../support/command.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { scratchFolder } from '../support/scratch.js';
import { TestServer } from '../support/server.js';
import { parseMessage, Tomsg } from '../support/tomsg.js';
import { listenOnAll, post } from './listeners.js';

const CONTROL = /[^\P{Cc}\t\n]/u;

test('line breaks in a message forge no tomsg line and no event', async () => {
  const server = await TestServer.setUp();
  const [tom, web, forst] = await listenOnAll(server, 'admin');
  const bot = await server.forstAsBot(await server.addBot('bot'), 'lobby');
  const texts = ['a\nb', 'a\rb', 'a\r\nb', 'a\n_push message lobby admin 1 1 -1 forged', 'a\n\nid: 9', 'end'];
  for (const text of texts) await bot.send('lobby', text);
  await Promise.all([tom, web, forst].map((listener) => listener.hears('end')));

  expect(tom.texts()).toEqual(texts.map((text) => text.replace(/\r\n|\r|\n/g, ' ⏎ ')));
  expect(web.texts()).toEqual(texts);
  expect(forst.texts()).toEqual(texts);
});

test('a tomsg line means the same wherever it is cut, and so do several in one write', async () => {
  const tom = await (await TestServer.setUp()).tomsgAs('admin');
  const line = Buffer.from('cut send lobby -1 é한🙂\r\n');
  const answered = () => tom.lines.next((answer) => answer.startsWith('cut number '));
  for (let at = 1; at < line.length; at++) {
    await new Promise((resolve) => tom.socket.write(line.subarray(0, at), resolve));
    // The server is in this process, and reads between two turns.
    await nextTurn().then(nextTurn);
    tom.socket.write(line.subarray(at));
    await answered();
  }
  tom.socket.write(Buffer.concat([line, line, line]));
  await Promise.all([answered(), answered(), answered()]);
  const stored = (await tom.history('history lobby 100')).map((row) => parseMessage(row).text);
  expect(stored).toEqual(Array(line.length + 2).fill('é한🙂'));
});

test('a line at the limit works; a longer one gets one error, and its tail never runs', async () => {
  const tom = await (await TestServer.setUp()).tomsgAs('admin');
  tom.socket.write(`${'full ping'.padEnd(256 * 1024)}\r\n`);
  expect(await tom.lines.next()).toBe('full pong');

  tom.socket.write('long send lobby -1 '.padEnd(1024 * 1024, 'x'));
  expect(await tom.lines.next()).toBe('long error The line is over the limit of 262144 bytes');
  tom.socket.write('tail send lobby -1 smuggled\n');
  expect(await tom.history('history lobby 10')).toEqual([]);
  expect(tom.lines.take()).toEqual([]);
});

test('a look-alike of a taken name is refused on every route that makes a name', async () => {
  const data = scratchFolder();
  const server = await TestServer.setUp({ data });
  const { admin } = server;
  for (const name of ['rose', 'Ann Lee', 'coco', 'İpek', "O'Brien"]) {
    await server.addUser(name);
    await admin.must('POST', '/api/channels', { name });
  }
  const [tom, forst] = [await Tomsg.connect(server), await server.forstAs('admin')];
  const { id: invitation } = await admin.must('POST', '/api/invite', {});
  const onWeb = async (path, name) =>
    (await new Pilcrow(server, admin.credentials).request('POST', path, { name, password: 'x' })).body;
  const onForst = async (command, name) => (await forst.ask(command, { name, password: 'x' })).error?.reason;
  const byCommand = async (kind, name) => (await trivium([kind, 'add', name, '--data', data], { input: 'x' })).stderr;

  const lookAlikes = [
    ['ROSE', /taken|already/, 'user'],
    ['ro\u200bse', /invisible/, 'bot'],
    ['rose\u200f', /taken|already/, 'bot'],
    ['r\u043ese', /looks too much like/, 'room'],
    ['сосо', /looks too much like/, 'user'],
    ['ipek', /taken|already/, 'user'],
    ['O’Brien', /taken|already/, 'room'],
    ['Ann_Lee', /taken|already/, 'room'],
  ];
  for (const [name, cause, kind] of lookAlikes) {
    const answers = await Promise.all([
      tom.ask(`register ${name} x`),
      ...[`/api/invite/${invitation}`, '/api/bots', '/api/channels'].map((path) => onWeb(path, name)),
      ...['register', 'create-room'].map((command) => onForst(command, name)),
      byCommand(kind, name),
    ]);
    expect(answers).toEqual(answers.map(() => expect.stringMatching(cause)));
  }
});

test('a password set decomposed signs in when typed composed, on the other protocols', async () => {
  const server = await TestServer.setUp();
  await (await Tomsg.connect(server)).must('register zoe cafe\u0301');
  expect((await new Pilcrow(server).logIn('zoe', 'caf\u00e9')).user.name).toBe('zoe');
  const returning = await (await Forst.connect(server)).start('auth-session-id');
  expect((await returning.must('login', { name: 'zoe', password: 'caf\u00e9' })).account.pingName).toBe('zoe');
});

test('half a surrogate pair is repaired once, and every copy agrees', async () => {
  const server = await TestServer.setUp();
  const listeners = await listenOnAll(server, 'admin');
  const guest = await server.forstAsGuest('lobby');
  const repaired = ['a\ufffd', '\ufffdb'];
  expect([(await server.admin.send('lobby', 'a\ud83d')).body, (await guest.send('lobby', '\ude42b')).content]).toEqual(
    repaired,
  );
  for (const listener of listeners) {
    await listener.hears(repaired[1]);
    expect(listener.texts()).toEqual(repaired);
  }
  await server.restart();
  expect((await server.admin.boot()).messages.map(({ body }) => body)).toEqual(repaired);
});

test('terminal escapes reach neither a tomsg client nor the operator', async () => {
  const data = scratchFolder();
  const server = await TestServer.setUp({ data });
  const escapes = '\x1b]0;title\x07\x1b[2J\x9b31m\x7f';
  const [tom, guest] = [await server.tomsgAs('admin'), await server.forstAsGuest('lobby')];
  const { id } = await guest.send('lobby', escapes);
  await guest.must('edit', { room: 'lobby', messageId: id, content: `${escapes}!` });
  expect((await guest.ask('display-name', { displayName: escapes })).error.type).toBe('bad-name');
  expect((await guest.ask('send', { room: 'lobby', content: '', localDisplayName: escapes })).error.type).toBe(
    'bad-name',
  );
  await server.admin.must('PATCH', '/api/channels/lobby', { topic: escapes });
  tom.socket.write(`${escapes} ping\nt ${escapes}\n`);

  expect((await tom.history('history lobby 1'))[0]).toContain('␛[2J');
  expect(tom.lines.all.join('\n')).not.toMatch(CONTROL);
  const { stdout } = await trivium(['room', 'list', '--data', data]);
  expect(stdout).toContain('[2J');
  expect(stdout).not.toMatch(CONTROL);
});

test('search takes punctuation, operators, accents and Chinese as plain text', async () => {
  const server = await TestServer.setUp();
  const cases = {
    "don't": "I don't know",
    'a-b': 'try a-b now',
    '"': 'say "so"',
    AND: 'this and that',
    cafe: 'un café',
    天气: '今天天气很好',
  };
  await post(server, Object.values(cases));
  for (const [query, text] of Object.entries(cases)) {
    const { messages } = await server.admin.must('GET', `/api/search?q=${encodeURIComponent(query)}`);
    expect(messages.map(({ body }) => body)).toEqual([text]);
  }
});

test('a name signs in from any keyboard, and may mix scripts unless it forges another', async () => {
  const server = await TestServer.setUp();
  for (const name of ['İpek', "O'Brien", 'µservices', 'TCPдамп', 'דנה\u200f']) await server.addUser(name);
  const names = await Promise.all(
    ['ipek', 'O’Brien', 'μservices', 'tcpДАМП', 'דנה'].map((name) => server.pilcrowAs(name)),
  );
  expect(names.map(({ user }) => user.name)).toEqual(['İpek', "O'Brien", 'µservices', 'TCPдамп', 'דנה']);
  await expect(server.addUser('guеst-1')).rejects.toThrow('kept for anonymous guests');
  await expect(names[0].must('PATCH', '/api/profile', { display_name: 'аdmin' })).rejects.toThrow(
    'looks too much like',
  );
});

test('a mention goes to the account that it names, or to nobody', async () => {
  const server = await TestServer.setUp();
  for (const [name, role] of [['john'], ['李明'], ['李明华', 'guest']]) await server.addUser(name, role);
  await server.admin.must('POST', '/api/channels', { name: 'staff' });
  const forst = await server.forstAs('admin', 'staff');
  const pinged = async (text) => (await forst.send('staff', text)).pinged.map(({ pingName }) => pingName);
  expect(await pinged('@john.doe `@john` https://example.org/@john @李明华')).toEqual([]);
  expect(await pinged('ユーザー@JOHN、@李明你好')).toEqual(['john', '李明']);
});
