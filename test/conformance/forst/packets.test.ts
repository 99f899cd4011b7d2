import { once } from 'node:events';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { Forst } from '../../support/forst.js';
import { errorOf, serverWith } from '../cast.js';

const goodbye = (reason) => ({ type: 'event', name: 'goodbye', data: { reason } });

test('a reply has an id exactly when its command had one, and missing data counts as empty', async () => {
  const client = await (await serverWith([])).forstAsGuest();
  client.socket.send('{"type":"command","name":"ping"}');
  client.socket.send('{"type":"command","name":"ping","id":"","data":{"unknown":1}}');
  const reply = { type: 'reply', name: 'ping', result: 'success', data: {} };
  expect(await client.packets.next()).toEqual(reply);
  expect(await client.packets.next()).toEqual({ ...reply, id: '' });
});

test('pipelined commands are answered in order, from the first on', async () => {
  const client = await Forst.connect(await serverWith([]));
  const names = ['auth-anon', 'enter', 'send', 'get-users', 'dance', 'send', 'ping'];
  await Promise.all(names.map((name) => client.ask(name, { room: 'lobby', content: 'x' })));
  const replies = client.packets.all.filter(({ type }) => type === 'reply');
  expect(replies.map(({ name, result }) => [name, result === 'success'])).toEqual(names.map((n) => [n, n !== 'dance']));
});

test('a command of the other phase gets wrong-phase, then goodbye', async () => {
  const server = await serverWith([]);
  for (const [client, name] of [
    [await Forst.connect(server), 'enter'],
    [await server.forstAsGuest(), 'auth-anon'],
  ]) {
    expect(await errorOf(client, name, { room: 'lobby' })).toBe('wrong-phase');
    await client.closed;
    expect(client.packets.take()).toEqual([goodbye('protocol')]);
  }
});

test('what is not a command packet gets goodbye alone, and others carry on', async () => {
  const server = await serverWith([]);
  const bystander = await server.forstAsGuest('lobby');
  const ping = '{"type":"command","name":"ping"}';
  const packets = ['{', '[]', 'null', '{"type":"command"}', ping.replace('command', 'event'), Buffer.from(ping)];
  for (const packet of [...packets, '{"type":"command","name":"ping","id":7}']) {
    const client = await server.forstAsGuest();
    client.socket.send(packet);
    await client.closed;
    expect(client.packets.take(), String(packet)).toEqual([goodbye('protocol')]);
  }
  expect(await bystander.send('lobby', 'still here')).toMatchObject({ content: 'still here' });
});

test('an unknown command or bad data gets an error, and the connection goes on', async () => {
  const client = await (await serverWith([])).forstAsGuest('lobby');
  for (const name of ['dance', 'constructor']) expect(await errorOf(client, name)).toBe('unknown-command');
  const room = 'lobby';
  const faults = [
    ['send', { room }],
    ['send', { room, content: 5 }],
    ['send', 'text'],
    ['send', { room, content: 'x', parent: 'm000000000000000a' }],
    ['get-message', { room, messageId: 'e0000000000000001' }],
    ['get-events', { room, amount: -1 }],
    ['enter', { room, after: 'yesterday' }],
  ];
  for (const [name, data] of faults)
    expect(await errorOf(client, name, data), JSON.stringify(data)).toBe('bad-request');
  expect(await client.must('ping')).toEqual({});
});

test('rate-limited says how long to wait, and only ignoring it brings goodbye', async () => {
  const client = await (await serverWith([], { rateLimit: 'on', commandBurst: 2, commandRate: 1 })).forstAsGuest();
  const replies = await Promise.all(Array.from({ length: 50 }, () => client.ask('ping')));
  const { error } = replies.find(({ result }) => result === 'error');
  expect(error).toMatchObject({ type: 'rate-limited', retryAfterMs: expect.any(Number) });
  expect(client.events.all).toEqual([]);
  for (let sent = 0; sent < 5000; sent++) client.socket.send('{"type":"command","name":"ping"}');
  expect(await client.next('goodbye')).toMatchObject({ reason: 'spam' });
});

test('the server pings, and closes after three pings go unanswered', async () => {
  const { url } = await serverWith([], { websocketPingInterval: '100ms' });
  let pings = 0;
  await once(
    new WebSocket(`${url.replace('http', 'ws')}/ws`, { autoPong: false }).on('ping', () => pings++),
    'close',
  );
  expect(pings).toBe(3);
});

test('a server that stops says goodbye', async () => {
  const server = await serverWith([]);
  const client = await server.forstAsGuest();
  await server.stop();
  await client.closed;
  expect(client.packets.take()).toEqual([goodbye('shutdown')]);
});
