import { describe, expect, test } from 'vitest';
import { OPERATOR } from '../../core/index.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { PASSWORD, TestServer } from '../support/server.js';
import { Tomsg } from '../support/tomsg.js';
import { ROOM_OPERATIONS, SECRET, SERVER_OPERATIONS } from './operations.js';

const ADMINS = ['admin', 'admin-outside'];
const MEMBERS = ['outsider', 'removed', 'member', 'host', ...ADMINS];
const CALLERS = ['signed-out', 'banned', 'guest', ...MEMBERS];
const ROLES = { guest: 'guest', newcomer: 'guest', 'admin-outside': 'admin' };
/** What merely connecting causes. */
const SESSION_EVENTS = ['records-changed', 'arrived', 'departed', 'status-changed'];

function groupsFor(access) {
  const insiders = ['member', 'host', 'admin', ...(access === 'members' ? ['outsider', 'admin-outside'] : [])];
  const moderators = insiders.filter((name) => name === 'host' || ADMINS.includes(name));
  return {
    insiders,
    moderators,
    deleters: access === 'members' ? insiders : moderators,
    author: ['member'],
    'author and moderators': ['member', ...moderators],
    'signed in': ['guest', ...MEMBERS],
    members: MEMBERS,
    admins: ADMINS,
    nobody: [],
  };
}

/** Each signs in as far as the server lets it, and gives a function that asks, and tells `{ ok, answer }`. */
const PROTOCOLS = {
  async tomsg(server, name) {
    const tom = await Tomsg.connect(server);
    if (name !== 'signed-out') await tom.ask(`login ${name} ${PASSWORD}`);
    return async (command) => {
      tom.lines.take();
      const first = await tom.ask(command);
      await tom.must('ping');
      const rows = tom.lines.take().filter((line) => !line.startsWith('_push '));
      return { ok: !first.startsWith('error'), answer: [first, ...rows].join('\n') };
    };
  },
  http: (server, _, headers) => async (request) => {
    const { status, body } = await new Pilcrow(server, headers).request(...request);
    return { ok: status < 300, answer: `${status} ${JSON.stringify(body)}` };
  },
  websocket: (server, _, headers) => async (command) => {
    const forst = await Forst.connect(server, { headers });
    const room = command[1]?.room;
    const isIn = headers.cookie && (await forst.ask('auth-cookie')).result === 'success';
    if (isIn && room && command[0] !== 'enter') await forst.ask('enter', { room });
    // A banned user has been told goodbye by now.
    const { data, error } = await forst.ask(...command).catch(() => ({ error: 'closed' }));
    await forst.close();
    return { ok: !error, answer: JSON.stringify(data ?? error) };
  },
};

async function castOn(server, protocol) {
  const { core } = server;
  const names = [...CALLERS.slice(1), 'bystander', 'newcomer'].filter((name) => name !== 'admin');
  await Promise.all([server.addBot('robot'), ...names.map((name) => server.addUser(name, ROLES[name]))]);
  const as = (name) => ({ user: core.directory.findUser(name).id });
  const headers = { 'signed-out': {} };
  for (const name of CALLERS.slice(1))
    headers[name] = { cookie: `identity=${(await core.credentials.issue(as(name))).token}` };
  await core.moderation.ban(OPERATOR, 'banned');
  const ask = {};
  for (const name of CALLERS) ask[name] = await PROTOCOLS[protocol](server, name, headers[name]);

  let made = 0;
  async function newRoom(access, isEmpty) {
    const room = `room${++made}`;
    const { memberships, moderation } = core;
    const added = access === 'private' ? ['member', 'admin', 'bystander', 'removed', 'banned'] : [];
    const [message] = (
      await Promise.all([
        core.rooms.create(as('host'), { name: room, access }),
        ...['banned', 'bystander'].map((name) => moderation.unban(OPERATOR, name)),
        ...added.map((name) => memberships.add(as('host'), room, name)),
        moderation.ban(OPERATOR, 'banned'),
        memberships.remove(as('host'), room, 'removed'),
        isEmpty ? {} : core.messages.send(as('member'), { room, text: `${SECRET} in ${room}.` }),
      ])
    ).slice(-1);
    return { room, id: message.id, text: message.text, fresh: `fresh${made}` };
  }
  return { ask, newRoom };
}

describe.each(Object.keys(PROTOCOLS))('on %s', (protocol) => {
  test.each([
    ['a private room', 'private', ROOM_OPERATIONS],
    ['a members room', 'members', ROOM_OPERATIONS],
    ['the server', 'private', SERVER_OPERATIONS],
  ])('each caller may do just what they should to %s', async (_, access, operations) => {
    const server = await TestServer.setUp();
    const { ask, newRoom } = await castOn(server, protocol);
    const groups = groupsFor(access);
    const changes = [];
    server.core.committed$.subscribe((batch) => changes.push(...batch.filter((e) => !SESSION_EVENTS.includes(e.type))));

    for (const [operation, { may, reads, isEmpty, [protocol]: form }] of Object.entries(operations)) {
      if (!form) continue;
      const attempt = async (name, target) => {
        const { ok, answer } = await ask[name](form(target));
        return { done: reads ? answer.includes(target.text) : ok, answer };
      };

      const target = await newRoom(access, isEmpty);
      changes.length = 0;
      for (const name of CALLERS.filter((each) => !groups[may].includes(each))) {
        const { done, answer } = await attempt(name, target);
        expect({ done, changes }, `${name} tries to ${operation}: ${answer}`).toEqual({ done: false, changes: [] });
        if (groups.insiders.includes(name) || operations === SERVER_OPERATIONS) continue;
        expect(answer, `${name} tries to ${operation}`).not.toContain(SECRET);
        if (reads && may === 'nobody') continue;
        const { answer: ifAbsent } = await attempt(name, { room: 'nowhere', id: 2 ** 40, text: SECRET });
        expect(withoutIds(answer), `${name} can tell that the room exists by ${operation}`).toBe(withoutIds(ifAbsent));
      }

      for (const name of groups[may]) {
        const { done, answer } = await attempt(name, await newRoom(access, isEmpty));
        expect(done, `${name} tries to ${operation}: ${answer}`).toBe(true);
      }
    }
  });
});

/** An error may quote the id that it was given. */
function withoutIds(answer) {
  return answer.replace(/m[0-9A-F]{16}/, '');
}
