import { describe, expect, test } from 'vitest';
import { OPERATOR } from '../../../core/index.js';
import { operator } from '../../operator/operator.js';
import { channelsOf, EXTENDED, makeChannel, onTheWeb, statusOf } from '../cast.js';

async function hostOf(client, room) {
  const [{ channels }, { users }] = [await client.must('GET', '/api/channels'), await client.boot('?recent=0')];
  return users.find(({ id }) => id === channels.find(({ name }) => name === room).host).name;
}

async function peopleOf(client, room) {
  return (await client.must('GET', `/api/channels/${room}/people?limit=50`)).users.map(({ name }) => name).sort();
}

describe('an admin', () => {
  test.each(['open', 'members'])('cannot be removed from a room that is %s', async (access) => {
    const { server, admin, ann } = await onTheWeb(['ann'], { ircPort: 0 });
    await makeChannel(ann, 'den', access);
    expect(await statusOf(ann, 'DELETE', '/api/channels/den/people/admin')).toBe(403);
    const irc = await server.ircAs('ann');
    expect(await irc.says('KICK #den admin')).toEqual([expect.stringContaining('only from a private room')]);
    await irc.ask('MODE #den +k sesame');
    expect(await statusOf(ann, 'DELETE', '/api/channels/den/people/admin')).toBe(403);
    expect(await channelsOf(admin)).toContain('den');
  });

  test('is back in when the room is opened up, or when they become one', async () => {
    const { admin, ann, bob } = await onTheWeb(['ann', 'bob']);
    await makeChannel(ann, 'den', 'private', 'admin', 'bob');
    for (const name of ['admin', 'bob']) await ann.must('DELETE', `/api/channels/den/people/${name}`);
    const stream = await admin.stream();
    await ann.must('PATCH', '/api/channels/den', { access: 'open' });
    await stream.next({ event: 'created', name: 'den' });
    expect(await channelsOf(bob)).toEqual(['lobby']);
    await admin.must('PUT', '/api/users/bob/role', { role: 'admin' });
    expect(await channelsOf(bob)).toEqual(['lobby', 'den']);
  });
});

describe("a private room's longest-standing member becomes its host when the host", () => {
  test.each([
    ['leaves', ({ ann }) => ann.must('POST', '/api/channels/den/leave', {})],
    ['is removed', ({ admin }) => admin.must('DELETE', '/api/channels/den/people/ann')],
    ['is banned', ({ admin }) => admin.must('PUT', '/api/users/ann/ban', {})],
    ['is erased', ({ ann }) => ann.must('DELETE', '/api/users/ann')],
  ])('%s', async (_, goes) => {
    const cast = await onTheWeb(['ann', 'bob', 'cy'], { ircPort: 0 });
    const { server, ann, bob, cy } = cast;
    await server.addBot('robo');
    await makeChannel(ann, 'den', 'private', 'robo', 'bob', 'cy', 'admin');
    // Coming back is a new beginning.
    await bob.must('POST', '/api/channels/den/leave', {});
    await ann.must('POST', '/api/channels/den/people', { user: 'bob' });
    const [stream, irc] = [await bob.stream(EXTENDED), await server.ircAs('bob')];
    await goes(cast);
    await stream.next({ type: 'channel', event: 'updated', host: cy.user.id });
    await irc.lines.next(({ short }) => /MODE #den \+o cy$/.test(short));
    await cy.must('PATCH', '/api/channels/den', { topic: 'mine' });
  });

  test('had left before it was made private, or was the last one out', async () => {
    const { admin, ann, bob } = await onTheWeb(['ann', 'bob']);
    await makeChannel(ann, 'den', 'members');
    await makeChannel(ann, 'vault', 'private');
    await ann.must('PATCH', '/api/channels/vault', { password: 'sesame' });
    for (const room of ['den', 'vault']) await ann.must('POST', `/api/channels/${room}/leave`, {});
    await admin.must('PATCH', '/api/channels/den', { access: 'private', keep_people: true });
    await bob.must('POST', '/api/channels/vault/join', { password: 'sesame' });
    expect([await hostOf(bob, 'den'), await hostOf(bob, 'vault')]).toEqual(['admin', 'bob']);
  });
});

test('a narrower access says who would lose the room, and can keep them', async () => {
  const { server, admin, ann, bob, gus } = await onTheWeb(['ann', 'bob', 'gus']);
  await server.addBot('never came');
  await makeChannel(bob, 'den', 'open');
  const losing = async (client, access) =>
    (await client.must('GET', `/api/channels/den/losing?access=${access}`)).users.map(({ name }) => name);
  expect([await losing(bob, 'open'), await losing(bob, 'members')]).toEqual([[], ['gus']]);
  expect(await losing(admin, 'private')).toEqual(['admin', 'ann', 'gus']);
  expect(await statusOf(ann, 'GET', '/api/channels/den/losing?access=private')).toBe(403);

  await bob.must('PATCH', '/api/channels/den', { access: 'members', keep_people: true });
  expect(await channelsOf(gus)).toContain('den');
  await operator(server.options).must(['room', 'access', 'den', 'private', '--keep-people']);
  await server.addUser('newcomer');
  expect(await peopleOf(bob, 'den')).toEqual(['admin', 'ann', 'bob', 'gus']);
});

test('whoever leaves a group stays among its people on every protocol, since they will read its next message', async () => {
  const { server, admin, ann, bob } = await onTheWeb(['ann', 'bob'], { ircPort: 0 });
  const { id, name } = await admin.must('POST', '/api/direct', { users: ['ann', 'bob'] });
  await admin.send(id, 'hello');
  const [stream, tom, irc] = [await ann.stream(EXTENDED), await server.tomsgAs('ann'), await server.ircAs('ann')];
  const own = await server.ircAs('bob');
  await bob.must('POST', `/api/channels/${id}/leave`, {});
  await own.next('PART');

  expect(await peopleOf(ann, id)).toEqual(['admin', 'ann', 'bob']);
  expect(await tom.ask(`list_members ${name}`)).toBe('list 3 admin ann bob');
  expect((await irc.ask(`NAMES #${name}`)).find(({ command }) => command === '353').text).toContain('bob');
  await admin.send(id, 'again');
  await Promise.all([stream.next({ body: 'again' }), tom.nextMessage('again'), irc.next('PRIVMSG', 'again')]);
  await own.next('PRIVMSG', 'again');
  expect(stream.events.all.filter(({ type }) => type === 'people')).toEqual([]);
  expect(tom.pushes.all.filter((line) => /^(leave|join) /.test(line))).toEqual([]);
  expect(irc.lines.all.filter(({ command }) => command === 'PART')).toEqual([]);
});

test('of those who were always in a room, the highest role becomes its host', async () => {
  const { server } = await onTheWeb(['gus', 'ann']);
  await server.core.moderation.setRole(OPERATOR, 'ann', 'admin');
  await server.core.moderation.setRole(OPERATOR, 'admin', 'guest');
  const { host } = await server.core.rooms.configure(OPERATOR, 'lobby', { access: 'private', keepsPeople: true });
  expect(server.core.directory.user(host).name).toBe('ann');
});
