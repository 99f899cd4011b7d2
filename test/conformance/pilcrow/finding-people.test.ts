import { get } from 'node:http';
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Frames } from '../../support/frames.js';
import { makeChannel, onTheWeb, statusOf } from '../cast.js';

const names = (users) => users.map(({ name }) => name);

test('a boot with `users` has everyone if they fit, and else oneself and those of direct channels', async () => {
  const { ann } = await onTheWeb(['ann', 'bob', 'cat']);
  await ann.must('POST', '/api/direct', { user: 'cat' });
  const [all, few] = [await ann.boot('?users=4'), await ann.boot('?users=3')];
  expect([names(all.users), all.more_users]).toEqual([['admin', 'ann', 'bob', 'cat'], undefined]);
  expect([names(few.users), few.more_users, few.events]).toEqual([['ann', 'cat'], true, []]);
  expect(await statusOf(ann, 'GET', '/api/boot?users=few')).toBe(400);
});

test('people are found by id or by a part of a name, but not a guest who has never written', async () => {
  const { server, admin, joanna, bob } = await onTheWeb(['joanna', 'Ánne', 'bob']);
  await bob.must('PATCH', '/api/profile', { display_name: 'Hannibal' });
  const guest = await server.forstAsGuest('lobby');
  const { pingName } = (await guest.must('get-users', { room: 'lobby' })).users[0];
  const find = (query) => admin.must('GET', `/api/users?${query}`);

  expect(names((await find('q=@ANN')).users)).toEqual(['Ánne', 'bob', 'joanna']);
  expect(await find('q=ann&limit=1')).toMatchObject({ users: [{ name: 'Ánne' }], total: 3 });
  expect(names((await find(`ids=${joanna.user.id},U00000000000zzzz,${pingName},bob`)).users)).toEqual([
    'joanna',
    'bob',
  ]);
  expect(await find('q=guest')).toEqual({ users: [], total: 0 });
  expect(await statusOf(admin, 'GET', `/api/users?ids=${Array(201).fill('bob')}`)).toBe(400);
});

test("a channel's people come by state, up to a limit, with their counts", async () => {
  const { server, admin } = await onTheWeb(['ann', 'bob', 'cat', 'gus']);
  await makeChannel(admin, 'staff');
  await makeChannel(admin, 'den', 'private', 'gus');
  await (await server.tomsgAs('cat')).must('user_active 1');
  const list = async (room, query) => {
    const { people, users, counts } = await admin.must('GET', `/api/channels/${room}/people?${query}`);
    expect(people.map(({ user }) => user)).toEqual(users.map(({ id }) => id));
    return [names(users), counts];
  };
  expect(await list('staff', 'limit=2')).toEqual([['cat', 'admin', 'ann'], { active: 1, idle: 0, offline: 3 }]);
  expect(await list('staff', 'q=b')).toEqual([['bob'], { active: 0, idle: 0, offline: 1 }]);
  expect(await list('den', 'limit=9')).toEqual([['admin', 'gus'], { active: 0, idle: 0, offline: 2 }]);
});

test('the extended stream tells a new channel from one that is gained', async () => {
  const { admin, ann } = await onTheWeb(['ann']);
  const stream = await Frames.open(ann, { query: '&extended=true&recent=0' });
  await makeChannel(admin, 'staff');
  await makeChannel(admin, 'den', 'private', 'ann');
  const created = (await stream.settled()).filter(({ type }) => type === 'channel');
  expect(created.map((channel) => [channel.name, channel.new])).toEqual([
    ['staff', true],
    ['den', undefined],
  ]);
});

test('long JSON answers are compressed for those who ask, and the stream never is', async () => {
  const { server, admin } = await onTheWeb([]);
  await admin.send('lobby', 'long '.repeat(1000));
  const open = async (path, encoding) => {
    const headers = { ...admin.credentials, ...(encoding && { 'accept-encoding': encoding }) };
    return (await once(get(`${server.url}/api${path}`, { headers, agent: false }), 'response'))[0];
  };
  for (const path of ['/boot', '/channels/lobby/messages']) {
    const [packed, plain] = [await open(path, 'br, gzip'), await open(path, 'gzip;q=0')];
    expect([packed, plain].map(({ headers }) => [headers['content-encoding'], headers.vary])).toEqual([
      ['gzip', 'accept-encoding'],
      [undefined, 'accept-encoding'],
    ]);
    expect(String(gunzipSync(await buffer(packed)))).toBe(String(await buffer(plain)));
  }
  const stream = await open('/events?resume_point=0', 'gzip');
  expect([stream.statusCode, stream.headers['content-encoding']]).toEqual([200, undefined]);
  stream.destroy();
});
