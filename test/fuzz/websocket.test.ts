import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ACCOUNT_COMMANDS } from '../../adapters/websocket/account-commands.js';
import { AUTH_COMMANDS } from '../../adapters/websocket/auth-commands.js';
import { formatId } from '../../adapters/websocket/ids.js';
import { ROOM_COMMANDS } from '../../adapters/websocket/room-commands.js';
import { Forst } from '../support/forst.js';
import { TestServer } from '../support/server.js';
import { feed, INPUTS, nameAmong, SEEDS } from './rounds.js';
import { access, anyJson, anyText, furnish, roomName, smallId, userName, usually } from './values.js';

const idOf = (letter) => usually(usually(smallId, fc.constant(2 ** 63)).map((id) => formatId(letter, id)));
const sometimes = (value) => fc.option(value, { freq: 2, nil: undefined });
const text = usually(anyText);
const anyData = usually(
  fc.record({
    room: usually(roomName),
    user: fc.oneof(userName, idOf('u')),
    name: fc.oneof(userName, text),
    messageId: idOf('m'),
    content: text,
    displayName: text,
    pingName: usually(userName),
    password: text,
    parent: sometimes(idOf('m')),
    before: sometimes(idOf('e')),
    after: sometimes(idOf('e')),
    amount: sometimes(usually(smallId)),
    access: sometimes(usually(access)),
    token: sometimes(text),
    sessionId: sometimes(text),
    localDisplayName: sometimes(text),
  }),
);

const ROAMING = Object.keys({ ...ACCOUNT_COMMANDS, ...ROOM_COMMANDS });
/** These end the connection, so they come last. */
const ENDING = ['login', 'logout'];
const commandAmong = (names) => fc.record({ name: nameAmong(names, /register/), data: anyData });
const anyStart = commandAmong([...AUTH_COMMANDS.keys()]);
const anyRoaming = commandAmong(ROAMING.filter((name) => !ENDING.includes(name)));
const anyEnd = fc.oneof(
  commandAmong(ENDING).map((command) => ({ type: 'command', ...command })),
  fc.record({ type: usually(fc.constant('command')), name: anyJson, id: anyJson, data: anyJson }),
  anyJson,
);

test.each(SEEDS)('any JSON in any command gets its reply, in order, and never `internal` (seed %i)', async (seed) => {
  const server = await TestServer.setUp();
  const ada = await furnish(server);
  const replies = [];

  const repliesToEach = async (commands, start, end) => {
    const { token } = await server.core.credentials.issue(ada);
    const forst = await Forst.connect(server, { headers: { cookie: `identity=${token}` } });
    if ((await forst.ask(start.name, start.data)).result === 'error') await forst.must('auth-cookie');
    for (const room of ['lobby', 'den']) await forst.must('enter', { room });

    const asked = await Promise.all(commands.map(({ name, data }) => forst.ask(name, data)));
    const repliesSoFar = () => forst.packets.all.filter(({ type }) => type === 'reply');
    expect(repliesSoFar().slice(-asked.length)).toEqual(asked);

    forst.packets.take();
    forst.socket.send(JSON.stringify(end));
    await forst.packets.next(({ type, name }) => type === 'reply' || name === 'goodbye');
    replies.push(...repliesSoFar());
    await forst.close();
  };
  await feed(seed, INPUTS.websocket, anyRoaming, repliesToEach, anyStart, anyEnd);

  expect(replies.filter(({ error }) => error?.type === 'internal')).toEqual([]);
  expect(replies.filter(({ result }) => result === 'success').length).toBeGreaterThan(replies.length / 5);
});
