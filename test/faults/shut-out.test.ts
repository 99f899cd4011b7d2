import { describe, expect, test } from 'vitest';
import { formatId } from '../../adapters/websocket/ids.js';
import { OPERATOR } from '../../core/index.js';
import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
import { PASSWORD, TestServer } from '../support/server.js';
import { Tomsg } from '../support/tomsg.js';
import { callerNamed, listenOnAll, post } from './listeners.js';
import { times } from './wire.js';

const ignore = () => undefined;

/** Each gives a credential, and a way to take the room `den` from whoever holds it. */
const WAYS_OUT = {
  async 'logging out'(server) {
    const web = await server.pilcrowAs('ada');
    return { headers: web.credentials, shutOut: () => web.must('POST', '/api/auth/logout', {}) };
  },
  async 'a new password'(server) {
    const { credentials: headers } = await server.pilcrowAs('ada');
    return { headers, onTomsg: true, shutOut: () => server.core.moderation.resetPassword(OPERATOR, 'ada', 'other') };
  },
  async 'a revoked token'(server) {
    const headers = { authorization: `Bearer ${await server.addBot('bot')}` };
    return { headers, shutOut: () => server.admin.must('DELETE', '/api/bots/bot') };
  },
  async 'a ban'(server) {
    const { credentials: headers } = await server.pilcrowAs('ada');
    return { headers, onTomsg: true, shutOut: () => server.admin.must('PUT', '/api/users/ada/ban', {}) };
  },
  async removal(server) {
    const { credentials: headers } = await server.pilcrowAs('ada');
    return {
      headers,
      onTomsg: true,
      stays: true,
      shutOut: () => server.admin.must('DELETE', '/api/channels/den/people/ada'),
    };
  },
};

describe.each(Object.keys(WAYS_OUT))('after %s', (way) => {
  test('no text reaches a connection that was open, was opening, or resumes', async () => {
    const server = await TestServer.setUp({ maxPageMessages: 2 });
    await Promise.all([server.addUser('ada'), server.admin.must('POST', '/api/channels', { name: 'den' })]);
    const { headers, shutOut, onTomsg, stays } = await WAYS_OUT[way](server);
    const from = server.core.head;
    await post(server, times(20, String), 'den');

    // Each gives the inbox of a client that got as far as it could.
    const openers = [
      async () => (await new Pilcrow(server, headers).stream({ from })).events,
      async () => {
        const forst = await (await Forst.connect(server, { headers })).start('auth-cookie');
        if (forst.identity.account === undefined) return undefined;
        for (const room of ['den', 'lobby']) await forst.ask('enter', { room, after: formatId('e', from) });
        return forst.events;
      },
      async () => onTomsg && (await (await Tomsg.connect(server)).logIn('ada', PASSWORD)).pushes,
    ];
    const openAll = () => openers.map((open) => open().catch(ignore));
    const open = await Promise.all(openAll());
    expect(open.filter(Boolean)).toHaveLength(onTomsg ? 3 : 2);
    const opening = [...openAll(), ...openAll()];
    await shutOut();
    await post(server, ['secret'], 'den');
    const inboxes = [...open, ...(await Promise.all([...opening, ...openAll()]))].filter(Boolean);

    await post(server, ['the end']);
    for (const inbox of inboxes) {
      const outcome = await inbox.next((item) => JSON.stringify(item).includes('the end')).then(() => 'stays', String);
      expect(outcome).toMatch(stays ? 'stays' : 'The connection closed');
      expect(JSON.stringify(inbox.all)).not.toContain('secret');
    }
  });
});

test.each(['open', 'members', 'private'])('someone removed from a room that is %s stays out', async (access) => {
  const server = await TestServer.setUp();
  const { admin } = server;
  await server.addUser('ada');
  await admin.must('POST', '/api/channels', { name: 'den', access });
  await admin.must('PATCH', '/api/channels/den', { password: 'sesame' });
  const [tom, web, forst] = [await server.tomsgAs('ada'), await server.pilcrowAs('ada'), await server.forstAs('ada')];
  await forst.must('enter', { room: 'den', password: 'sesame' });
  await admin.must('DELETE', '/api/channels/den/people/ada');

  expect(await tom.ask('invite den ada')).toBe('error There is no such room');
  expect((await web.request('POST', '/api/channels/den/people', { user: 'ada' })).status).toBe(404);
  expect((await forst.ask('invite', { room: 'den', user: 'ada' })).error.type).toBe('bad-room');
  for (const password of [undefined, 'sesame']) {
    expect((await web.request('POST', '/api/channels/den/join', { password })).status).toBe(403);
    expect((await forst.ask('enter', { room: 'den', password })).error.type).toBe('password');
  }
  expect(await tom.ask('list_rooms')).toBe('list 1 lobby');
});

test('guests are put out of an open room that is narrowed to members, and stay out', async () => {
  const server = await TestServer.setUp();
  await server.addUser('visitor', 'guest');
  await server.admin.must('POST', '/api/channels', { name: 'den', access: 'open' });
  const listeners = await listenOnAll(server, 'visitor', { rooms: ['lobby', 'den'] });
  await post(server, ['welcome'], 'den');
  await Promise.all(listeners.map((listener) => listener.hears('welcome')));

  await server.core.rooms.configure(callerNamed(server, 'admin'), 'den', { access: 'members' });
  const [tom, forst] = [await server.tomsgAs('visitor'), await server.forstAs('visitor')];
  expect(await tom.ask('invite den visitor')).toBe('error There is no such room');
  expect((await forst.ask('enter', { room: 'den' })).error.type).toBe('bad-room');
  await post(server, ['secret'], 'den');
  await post(server, ['the end']);
  for (const listener of listeners) {
    await listener.hears('the end');
    expect(listener.texts()).toEqual(['welcome', 'the end']);
  }
});
