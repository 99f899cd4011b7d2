import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../support/command.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { scratchFolder } from '../support/scratch.js';
import { Tomsg } from '../support/tomsg.js';
import { rawSocket } from './wire.js';

test('even at level trace, and with the database failing, no text, password or token is logged', async () => {
  const data = scratchFolder();
  const server = await serve(['--data', data, '--log-level', 'trace']);
  onTestFinished(() => server.stop('SIGKILL'));
  const [text, password] = ['private-text', 'private-password'];
  const web = new Pilcrow(server);
  await web.must('POST', '/api/setup', { name: 'ada', password });
  const { token } = await web.must('POST', '/api/bots', { name: 'bot' });
  const { id: invitation } = await web.must('POST', '/api/invite', {});
  const tom = await (await Tomsg.connect(server)).logIn('ada', password);
  const bot = await (await Forst.connect(server, { query: `?token=${token}` })).start('auth-anon', 'lobby');
  const guest = await (await Forst.connect(server)).start('auth-session-id');
  const sendEverywhere = () =>
    Promise.all([
      tom.ask(`send lobby -1 ${text}`),
      web.request('POST', '/api/channels/lobby', { body: text }),
      bot.ask('send', { room: 'lobby', content: text }),
    ]);
  await sendEverywhere();

  await Promise.all([tom.ask(`login ${password} ${password}`), tom.ask(text), guest.ask('login', { password })]);
  for (const path of [`search?q=${text}`, `invite/${invitation}`, `%ff${text}`])
    await web.request('GET', `/api/${path}`);
  await Forst.connect(server, { query: `?token=${token}x` }).catch(() => undefined);
  const garbled = await rawSocket({ host: server.tomsg.host, port: Number(new URL(server.url).port) });
  garbled.socket.write(`POST /api/auth/login HTTP/1.1\r\ncookie: ${web.cookie}\r\n${password}\r\n\r\n`);
  guest.socket.send(`{${text}`);
  await Promise.all([garbled.closed, guest.closed]);

  const database = new Sqlite(join(data, 'trivium.db'));
  database.exec("CREATE TRIGGER broken BEFORE INSERT ON messages BEGIN SELECT raise(ABORT, 'broken'); END");
  expect((await sendEverywhere())[0]).toMatch(/^error /);
  database.exec("UPDATE messages SET mentions = '['").close();
  expect((await web.request('GET', '/api/channels/lobby/messages')).status).toBe(502);

  const { stdout, stderr } = await server.stop();
  expect(stderr).toContain('A command failed');
  for (const secret of [text, password, token, invitation, web.cookie.split('=')[1], guest.identity.sessionId]) {
    expect(stdout + stderr).not.toContain(secret);
  }
});
