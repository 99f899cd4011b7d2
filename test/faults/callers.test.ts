import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { describe, expect, test } from 'vitest';
import { OPERATOR } from '../../core/index.js';
import { withProvider } from '../sign-on/provider.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { PASSWORD, TestServer } from '../support/server.js';
import { Tomsg } from '../support/tomsg.js';
import { ROOM_OPERATIONS, SECRET } from './room-operations.js';
import { PUSH_HOST, SERVER_OPERATIONS } from './server-operations.js';

const ADMINS = ['admin', 'admin-outside'];
const PEOPLE = ['guest', 'outsider', 'removed', 'member', 'host', ...ADMINS];
/** `app` is an outsider who has come with an app password. A bot is in the rooms that an outsider is in. */
const CALLERS = ['signed-out', 'banned', 'webhook', 'bot', 'app', ...PEOPLE];
const OTHERS = { tomsg: ['app'], http: ['bot'], websocket: ['bot', 'app'] };
const ROLES = { guest: 'guest', newcomer: 'guest', 'admin-outside': 'admin' };
/** What merely connecting causes. */
const SESSION_EVENTS = ['records-changed', 'arrived', 'departed', 'status-changed'];

function groupsFor(access, protocol) {
  const signedIn = [...PEOPLE, ...OTHERS[protocol]];
  const members = signedIn.filter((name) => name !== 'guest');
  const insiders = access === 'members' ? members.filter((name) => name !== 'removed') : ['member', 'host', 'admin'];
  const moderators = insiders.filter((name) => name === 'host' || ADMINS.includes(name));
  return {
    insiders,
    moderators,
    members,
    deleters: access === 'members' ? insiders : moderators,
    author: ['member'],
    'author and moderators': ['member', ...moderators],
    'author and admins': ['member', ...ADMINS],
    'admins inside': insiders.filter((name) => ADMINS.includes(name)),
    'signed in': signedIn,
    'account holders': signedIn.filter((name) => name !== 'app'),
    people: PEOPLE,
    inviters: PEOPLE.filter((name) => name !== 'guest'),
    admins: ADMINS,
    webhooks: ['webhook'],
    anyone: CALLERS,
    nobody: [],
  };
}

/** Each signs in as far as the server lets it, and gives a function that asks, and tells `{ ok, answer }`. */
const PROTOCOLS = {
  async tomsg(server, name, { password }) {
    const tom = await Tomsg.connect(server);
    if (name !== 'signed-out') await tom.ask(`login ${name} ${password}`);
    return async (command) => {
      tom.lines.take();
      const first = await tom.ask(command);
      await tom.must('ping');
      const rows = tom.lines.take().filter((line) => !line.startsWith('_push '));
      return { ok: !first.startsWith('error'), answer: [first, ...rows].join('\n') };
    };
  },
  http:
    (server, _, { headers }) =>
    async ([method, path, body]) => {
      const isJson = body !== undefined && !Buffer.isBuffer(body);
      const [content, type] = isJson ? [JSON.stringify(body), { 'content-type': 'application/json' }] : [body];
      const { status, bytes } = await new Pilcrow(server, headers).fetch(method, path, content, type);
      return { ok: status < 300, answer: `${status} ${bytes}` };
    },
  websocket:
    (server, name, { headers, password }) =>
    async (command) => {
      const forst = await Forst.connect(server, name === 'app' ? {} : { headers }).catch(() => undefined);
      if (!forst) return { ok: false, answer: 'refused' };
      const room = command[1]?.room;
      const signIn = name === 'app' ? ['login', { name, password }] : ['auth-cookie'];
      const isIn = name !== 'signed-out' && (await forst.ask(...signIn)).result === 'success';
      if (isIn && room && command[0] !== 'enter') await forst.ask('enter', { room });
      // A banned user has been told goodbye by now.
      const { data, error } = await forst.ask(...command).catch(() => ({ error: 'closed' }));
      await forst.close();
      return { ok: !error, answer: JSON.stringify(data ?? error) };
    },
};

async function castOn(server, protocol) {
  const { core } = server;
  const names = ['banned', 'app', ...PEOPLE, 'bystander', 'newcomer'].filter((name) => name !== 'admin');
  await Promise.all([server.addBot('robot'), ...names.map((name) => server.addUser(name, ROLES[name]))]);
  const as = (name) => ({ user: core.directory.findUser(name).id });
  const tokens = {
    'signed-out': '',
    bot: await server.addBot('bot'),
    webhook: (await core.hooks.add(OPERATOR, 'webhook', 'lobby')).token,
    app: (await core.appPasswords.add(as('app'), 'laptop')).password,
  };
  const ask = {};
  const signIn = async (name) => {
    const isPerson = name === 'banned' || PEOPLE.includes(name);
    if (isPerson) tokens[name] = (await core.credentials.issue(as(name))).token;
    const headers = isPerson
      ? { cookie: `identity=${tokens[name]}` }
      : tokens[name]
        ? { authorization: `Bearer ${tokens[name]}` }
        : {};
    if (name === 'banned') await core.moderation.ban(OPERATOR, name);
    ask[name] = await PROTOCOLS[protocol](server, name, { headers, password: isPerson ? PASSWORD : tokens[name] });
  };
  for (const name of CALLERS) await signIn(name);

  let made = 0;
  async function newRoom(access, { isEmpty, prepare }) {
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
    const fresh = `fresh${made}`;
    return { ...(await prepare?.({ server, as, room, fresh })), room, id: message.id, text: message.text, fresh };
  }
  return { ask, newRoom, signIn, tokens };
}

describe.each(Object.keys(PROTOCOLS))('on %s', (protocol) => {
  test.each([
    ['a private room', 'private', ROOM_OPERATIONS],
    ['a members room', 'members', ROOM_OPERATIONS],
    ['the server', 'private', SERVER_OPERATIONS],
  ])('each caller may do just what they should to %s', async (_, access, operations) => {
    const { server } = await withProvider({ pushHosts: PUSH_HOST, pushDelay: '1d' });
    const { ask, newRoom, signIn, tokens } = await castOn(server, protocol);
    const groups = groupsFor(access, protocol);
    const changes = [];
    server.core.committed$.subscribe((batch) => changes.push(...batch.filter((e) => !SESSION_EVENTS.includes(e.type))));

    for (const [operation, { may, reads, answered, endsToken, [protocol]: form, ...needs }] of Object.entries(
      operations,
    )) {
      if (!form) continue;
      const attempt = async (name, target) => {
        const { ok, answer } = await ask[name](form({ ...target, ownToken: tokens[name] || 'none' }));
        if (endsToken && ok) await signIn(name);
        return {
          done: reads ? answer.includes(target.text) : answered ? answer.startsWith(`${answered} `) : ok,
          answer,
        };
      };

      const target = await newRoom(access, needs);
      changes.length = 0;
      for (const name of CALLERS.filter((each) => !groups[may].includes(each))) {
        const { done, answer } = await attempt(name, target);
        expect({ done, changes }, `${name} tries to ${operation}: ${answer}`).toEqual({ done: false, changes: [] });
        if (groups.insiders.includes(name) || operations === SERVER_OPERATIONS) continue;
        expect(answer, `${name} tries to ${operation}`).not.toContain(SECRET);
        if (reads && may === 'nobody') continue;
        const { answer: ifAbsent } = await attempt(name, {
          room: 'nowhere',
          id: 2 ** 40,
          text: SECRET,
          file: `F${'0'.repeat(32)}`,
          fresh: 'x',
        });
        expect(withoutIds(answer), `${name} can tell that the room exists by ${operation}`).toBe(withoutIds(ifAbsent));
      }

      for (const name of groups[may]) {
        const { done, answer } = await attempt(name, await newRoom(access, needs));
        expect(done, `${name} tries to ${operation}: ${answer}`).toBe(true);
      }
    }
  });
});

test('the tables have every route', async () => {
  const routes = [];
  const note = ({ fastify }) => fastify.addHook('onRoute', ({ method, url }) => routes.push({ method, url }));
  subscribe('fastify.initialization', note);
  await TestServer.start().finally(() => unsubscribe('fastify.initialization', note));
  const anything = new Proxy(
    { id: 1, invitation: { hash: '' }, credential: { hash: '' } },
    { get: (known, name) => known[name] ?? 'x' },
  );
  const asked = Object.values({ ...ROOM_OPERATIONS, ...SERVER_OPERATIONS }).flatMap(({ http }) =>
    http ? [http(anything)] : [],
  );
  const isAsked = ({ method, url }) => {
    const form = new RegExp(`^${url.replace(/:\w+|\*/g, '[^/?]*')}(\\?|$)`);
    return asked.some((request) => [method].flat().includes(request[0]) && form.test(request[1]));
  };
  const isPage = ({ url }) => url === '/' || (/\.\w+$/.test(url) && !url.startsWith('/api/'));
  expect(routes.length).toBeGreaterThan(100);
  expect(routes.filter((route) => route.method !== 'HEAD' && !isPage(route) && !isAsked(route))).toEqual([]);
});

/** An error may quote the id that it was given. */
function withoutIds(answer) {
  return answer.replace(/m[0-9A-F]{16}/, '');
}
