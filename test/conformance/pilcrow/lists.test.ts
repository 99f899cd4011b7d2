import { expect, test } from 'vitest';
import { PASSWORD } from '../../support/server.js';
import { DAY, onTheWeb, statusOf } from '../cast.js';

const LISTS = '&extended=true&lists=true';

/** Gives a function that runs an action, and says which lists each stream was told of because of it. */
async function listening(admin, streams) {
  let marks = 0;
  const toldOf = async (action) => {
    await action();
    const { id } = await admin.send('lobby', `mark ${marks++}`);
    const told = {};
    for (const [name, { events }] of Object.entries(streams)) {
      const lists = new Set();
      for (let event; (event = await events.next(() => true)).id !== id;)
        if (event.type === 'list') lists.add(event.list);
      if (lists.size > 0) told[name] = [...lists].sort().join();
    }
    return told;
  };
  await toldOf(() => undefined);
  return toldOf;
}

test('a change to a list is told to those who may read it, if their stream asks', async () => {
  const { server, admin, ada, bob } = await onTheWeb(['ada', 'bob']);
  await server.addUser('gus', 'guest');
  const toldOf = await listening(admin, {
    admin: await admin.stream({ query: LISTS }),
    ada: await ada.stream({ query: LISTS }),
    bob: await bob.stream({ query: LISTS }),
    gus: await (await server.pilcrowAs('gus')).stream({ query: LISTS }),
    plain: await ada.stream({ query: '&lists=true' }),
    unasked: await ada.stream({ query: '&extended=true' }),
  });

  expect(await toldOf(() => server.tomsgAs('ada'))).toEqual({ ada: 'sign-ins' });
  expect(await toldOf(() => ada.must('POST', '/api/app-passwords', { name: 'x' }))).toEqual({ ada: 'app-passwords' });
  expect(await toldOf(() => ada.must('POST', '/api/invite', {}))).toEqual({ ada: 'invitations', admin: 'invitations' });
  expect(await toldOf(() => server.addBot('robot'))).toEqual({ admin: 'bots' });
  expect(await toldOf(() => admin.must('DELETE', '/api/bots/robot'))).toEqual({ admin: 'bots' });
  expect(await toldOf(() => admin.must('POST', '/api/hooks', { name: 'ci', channel: 'lobby' }))).toEqual({
    admin: 'hooks',
  });
  expect(await toldOf(() => bob.must('POST', '/api/channels', { name: 'diary', access: 'private' }))).toEqual({
    bob: 'joinable',
  });
  await toldOf(() => bob.must('POST', '/api/channels', { name: 'chess', optional: true }));
  expect(await toldOf(() => bob.must('PATCH', '/api/channels/chess', { topic: 'e4' }))).toEqual({
    admin: 'joinable',
    ada: 'joinable',
  });
  expect(
    await toldOf(async () => {
      const { id } = await bob.send('chess', 'e5');
      await bob.must('PUT', `/api/messages/${id}/pin`);
      await bob.must('PUT', '/api/channels/chess/read', { through: id });
    }),
  ).toEqual({});
});

async function reasonFor(client) {
  const { status, headers } = await client.fetch('GET', '/api/boot');
  return [status, headers.get('signed-out-reason')];
}

test.for([
  ['banned', ({ admin }) => admin.must('PUT', '/api/users/ada/ban', {})],
  ['erased', ({ admin }) => admin.must('DELETE', '/api/users/ada')],
  ['password-reset', ({ admin }) => admin.must('PUT', '/api/users/ada/password', { password: 'new' })],
  ['password-changed', ({ other }) => other.must('POST', '/api/password', { password: PASSWORD, to: 'new' })],
  [
    'ended',
    async ({ other }) => {
      const { sign_ins } = await other.must('GET', '/api/sign-ins');
      await other.must('DELETE', `/api/sign-ins/${sign_ins.find(({ current }) => !current).id}`);
    },
  ],
])('a token says that it is %s, days later and after a restart', async ([reason, end]) => {
  const { server, admin, ada } = await onTheWeb(['ada']);
  await end({ admin, other: await server.pilcrowAs('ada') });
  server.clock.advance(6 * DAY);
  await server.core.upkeep.run();
  await server.restart();

  expect(await reasonFor(ada)).toEqual([401, reason]);
  server.clock.advance(2 * DAY);
  await server.core.upkeep.run();
  expect(await reasonFor(ada)).toEqual([401, 'expired']);
});

test('search takes a title or a display name, and only of what the searcher may see', async () => {
  const { admin, ada } = await onTheWeb(['ada']);
  for (const [name, title, access] of [
    ['ux', 'Design'],
    ['ui', 'design'],
    ['q3', 'Launch week'],
    ['hr', 'Layoffs', 'private'],
  ]) {
    await admin.must('POST', '/api/channels', { name, access });
    await admin.must('PATCH', `/api/channels/${name}`, { title });
    await admin.send(name, `note ${name}`);
  }
  await admin.must('PATCH', '/api/profile', { display_name: 'The Boss' });
  const path = (q) => `/api/search?q=${encodeURIComponent(q)}`;
  const found = async (q) => (await ada.must('GET', path(q))).messages.map(({ body }) => body);
  expect(await found('note in:Design')).toEqual(['note ux', 'note ui']);
  for (const q of ['in:"launch week" note', 'note in:#Launch_week', 'from:"The Boss" in:q3'])
    expect(await found(q)).toEqual(['note q3']);
  expect(await statusOf(ada, 'GET', path('note in:Layoffs'))).toBe(404);
});
