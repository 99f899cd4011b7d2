import { expect, test } from 'vitest';
import { PASSWORD } from '../../support/server.js';
import { Tomsg } from '../../support/tomsg.js';
import { serverWith } from '../cast.js';

async function raw(client, bytes) {
  client.socket.write(bytes);
  return client.lines.next();
}

test('the first command must be version; any other is told so and cut off', async () => {
  const client = await Tomsg.connect(await serverWith([]), null);
  client.socket.write('a ping\nb version 4\n');
  await client.closed;
  expect(client.lines.all).toEqual([expect.stringMatching(/^a error .*version/)]);
});

test('versions 1 to 4 are agreed; another undoes the agreement, and the client may try again', async () => {
  const client = await Tomsg.connect(await serverWith([]), null);
  for (const version of [1, 2, 3, 4]) expect(await client.ask(`version ${version}`)).toBe('ok');
  for (const version of [0, 5, -1, 'beta']) {
    expect(await client.ask(`version ${version}`)).toBe('error Version not supported');
  }
  expect(await client.ask('version 2')).toBe('ok');
  expect(await client.ask('ping')).toBe('pong');
  await client.ask('version 9');
  expect(await client.ask('ping')).toMatch(/^error .*version/);
  await client.closed;
});

test('a command of a later version is refused', async () => {
  const server = await serverWith(['ann']);
  const client = await server.tomsgAs('ann');
  const since = { 'change_password x': 2, 'get_message 1': 2, 'leave_room lobby': 3, 'sendat k lobby -1 1 x': 4 };
  for (const [command, version] of Object.entries(since)) {
    await client.must(`version ${version - 1}`);
    expect(await client.ask(command)).toMatch(new RegExp(`^error .*version ${version}`));
  }
});

test('CRLF, a byte-order mark, blank lines, letter case and a trailing space are forgiven', async () => {
  const client = await Tomsg.connect(await serverWith(['ann']), null);
  client.socket.write(`\ufeffa VERSION 4 \r\n\r\n\nb Login ann ${PASSWORD}\r\nc list_members lobby \nd ping \n`);
  await client.lines.next((line) => line.startsWith('d '));
  expect(client.lines.all).toEqual(['a ok', 'b ok', 'c list 2 admin ann', 'd pong']);
});

test('a bad line gets an error that names the cause, and everyone carries on', async () => {
  const server = await serverWith(['ann', 'bob']);
  const [bob, ann] = [await server.tomsgAs('bob'), await server.tomsgAs('ann')];
  const faults = [
    ['a dance', /^a error Unknown command/],
    ['a', /^a error .*command is missing/],
    ['a history lobby', /^a error .*count.* missing/],
    ['a send lobby -1', /^a error .*text.* missing/],
    ['a history  lobby 1', /^a error .*room.* missing/],
    ['a ping now', /^a error Too many/],
    ['a history lobby ten', /^a error .*count.* number/],
    ['a history lobby -1', /^a error .*count/],
    ['a get_message 9223372036854775808', /^a error .*id.* number/],
    ['a send lobby -1 nul\0here', /^a error .*NUL/],
    [Buffer.from('a send lobby -1 \xff', 'latin1'), /^a error .*UTF-8/],
    ['_push ping', /^(?!_push)\S+ error .*_push/],
  ];
  for (const [line, error] of faults) {
    expect(await raw(ann, Buffer.concat([Buffer.from(line), Buffer.from('\n')]))).toMatch(error);
  }
  await ann.send('lobby', 'still here');
  expect((await bob.nextMessage()).text).toBe('still here');
});

test('a client that closes its sending side gets every answer, in order and never interleaved', async () => {
  const client = await Tomsg.connect(await serverWith([]), null);
  const lines = ['version 4', 'register ann pw', 'login ann pw', 'send lobby -1 x', 'send lobby -1 y'];
  client.socket.end(
    [...lines, 'history lobby 2', 'history lobby 1', 'ping'].map((line, n) => `${n} ${line}\n`).join(''),
  );
  await client.closed;
  expect(client.lines.all.map((line) => line.split(' ', 2).join(' '))).toEqual([
    ...['0 ok', '1 ok', '2 ok', '3 number', '4 number'],
    ...['5 history', '5 history_message', '5 history_message', '6 history', '6 history_message', '7 pong'],
  ]);
});

test('a connection that has not been written to is pinged, and need not answer', async () => {
  const client = await Tomsg.connect(await serverWith([], { tomsgPingInterval: '50ms' }));
  for (let pings = 0; pings < 5; pings++) expect(await client.pushes.next()).toBe('ping');
  expect(await client.ask('ping')).toBe('pong');
});

test('the client speaks first: nobody is pinged before version', async () => {
  const server = await serverWith([], { tomsgPingInterval: '100ms' });
  const [silent, agreed] = [await Tomsg.connect(server, null), await Tomsg.connect(server)];
  await agreed.pushes.next();
  await silent.must('version 4');
  expect(silent.lines.all[0]).toBe('t1 ok');
});
