import { expect, test } from 'vitest';
import { operator } from '../../operator/operator.js';
import { Pilcrow } from '../../support/pilcrow.js';
import { DAY, onTheWeb, statusOf, TIME, wait } from '../cast.js';

const accept = (server, id, name) =>
  statusOf(new Pilcrow(server), 'POST', `/api/invite/${id}`, { name, password: 'x' });
const listed = async (client) => (await client.must('GET', '/api/invites')).invites;

test('one link admits thirty who arrive at the same moment, and not a thirty-first', async () => {
  const { server, ada } = await onTheWeb(['ada'], { rateLimit: 'on' });
  const { id } = await ada.must('POST', '/api/invite', { uses: 30 });
  expect(await accept(server, id, 'ada')).toBe(409);
  const statuses = await Promise.all(Array.from({ length: 33 }, (_, n) => accept(server, id, `colleague${n}`)));
  expect(statuses.sort()).toEqual([...Array(30).fill(200), 404, 404, 404]);
  expect((await ada.boot()).users).toHaveLength(32);
  expect(await listed(ada)).toEqual([]);
});

test('it lasts as long as was asked, through a restart', async () => {
  const { server, ada } = await onTheWeb(['ada']);
  const { id } = await ada.must('POST', '/api/invite', { uses: 3, expires_in: 3 * 86_400 });
  await wait(await server.restart(), 2 * DAY);
  expect(await accept(server, id, 'early')).toBe(200);
  expect(await listed(ada)).toEqual([
    { id: expect.any(String), issuer: ada.user.id, issued_at: TIME, expires_at: TIME, uses: 2 },
  ]);
  server.clock.advance(2 * DAY);
  expect([await accept(server, id, 'late'), await listed(ada)]).toEqual([404, []]);
  for (const body of [{ uses: 0 }, { uses: 1e6 }, { expires_in: 0 }, { expires_in: 1e9 }]) {
    expect(await statusOf(ada, 'POST', '/api/invite', body)).toBe(400);
  }
});

test('its issuer and admins list and revoke it, by an id that admits nobody', async () => {
  const { server, admin, ada, bob } = await onTheWeb(['ada', 'bob']);
  const codes = [];
  for (let n = 0; n < 3; n++) codes.push((await ada.must('POST', '/api/invite', {})).id);
  const ids = (await listed(ada)).map(({ id }) => id);
  expect([await listed(bob), await listed(admin)]).toEqual([[], await listed(ada)]);
  for (const id of [ids[0], `I${ids[0]}`]) expect(await accept(server, id, 'eve')).toBe(404);
  expect(await statusOf(bob, 'DELETE', `/api/invite/${codes[0]}`)).toBe(404);
  await ada.must('DELETE', `/api/invite/${codes[0]}`);
  for (const [n, { id }] of (await listed(ada)).entries()) await [ada, admin][n].must('DELETE', `/api/invite/${id}`);
  for (const code of codes) expect(await accept(server, code, 'eve')).toBe(404);
});

test('the operator issues, lists and revokes them', async () => {
  const { server } = await onTheWeb([]);
  const { must, refused } = operator(server.options);
  const link = (await must(['invite', '--uses', '5', '--expires', '7d'])).trim();
  expect(await accept(server, link.split('/').at(-1), 'ivy')).toBe(200);
  expect(await must(['invitation', 'list'])).toMatch(/\n[0-9a-f]{16} +admin +4 +20\d\d-/);
  await must(['invitation', 'revoke', link]);
  expect(await accept(server, link.split('/').at(-1), 'eve')).toBe(404);
  expect(await refused(['invite', '--expires', '3M'])).toContain('--expires');
});
