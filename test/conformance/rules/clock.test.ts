import { expect, test } from 'vitest';
import { WatchedClock } from '../../../core/index.js';
import { times } from '../../faults/wire.js';
import { channelsOf, DAY, HOUR, onTheWeb, statusOf } from '../cast.js';

const YEAR = 365 * DAY;

/** A server that keeps messages for a week, and doubts a clock that leaps. `pass` lets time go by without a leap. */
async function watched() {
  const { server, admin } = await onTheWeb([], { retention: '1w' });
  const time = server.clock;
  server.clock = new WatchedClock(time, () => undefined);
  await server.restart();
  const upkeep = () => server.core.upkeep.run();
  return {
    ...{ server, admin },
    leap: (by) => (time.advance(by), upkeep()),
    async pass(span) {
      for (let passed = 0; passed < span; passed += 2 * HOUR) {
        time.advance(2 * HOUR);
        server.clock.now();
      }
      await admin.logIn('admin', 'correct horse');
      await upkeep();
    },
    texts: async () => [...new Set((await admin.boot()).messages.map(({ body }) => body))],
  };
}

test('a clock that is a year ahead for a moment erases nothing, dates nothing later, and stops no expiry', async () => {
  const { server, admin, leap, pass, texts } = await watched();
  const before = await admin.send('lobby', 'before');
  await leap(YEAR);
  const misdated = await Promise.all(times(120, () => admin.send('lobby', 'during')));
  await admin.must('DELETE', `/api/messages/${misdated[0].id}`);
  const { id: invitation } = await admin.must('POST', '/api/invite', {});
  await leap(-YEAR);
  const after = await admin.send('lobby', 'after');

  expect(Date.parse(after.at) - Date.parse(before.at)).toBeLessThan(HOUR / 1000);
  expect(server.logs.filter(({ msg }) => msg.includes('following the clock again'))).toMatchObject([{ days: 365 }]);
  expect(await statusOf(admin, 'GET', `/api/invite/${invitation}`)).toBe(404);
  await pass(6 * DAY);
  expect(await texts()).toEqual(['before', 'during', 'after']);
  await pass(2 * DAY);
  expect(await texts()).toEqual([]);
  await pass(8 * DAY);
  expect(await statusOf(admin, 'GET', `/api/messages/${after.id}`)).toBe(404);
});

test('what was written while the clock was a year behind is not erased early', async () => {
  const { admin, leap, pass, texts } = await watched();
  const { id: invitation } = await admin.must('POST', '/api/invite', {});
  await leap(-YEAR);
  for (const name of ['empty', 'used']) await admin.must('POST', '/api/channels', { name });
  await admin.send('used', 'during');
  await leap(2 * HOUR);
  await leap(YEAR);
  await leap(2 * HOUR);
  expect(await statusOf(admin, 'GET', `/api/invite/${invitation}`)).toBe(200);
  await pass(6 * DAY);
  expect([await texts(), await channelsOf(admin)]).toEqual([['during'], ['lobby', 'empty', 'used']]);
  await pass(2 * DAY);
  expect([await texts(), await channelsOf(admin)]).toEqual([[], ['lobby']]);
});

test('a clock that stays where it leapt to is believed after an hour', async () => {
  const { admin, leap, pass, texts } = await watched();
  await admin.send('lobby', 'old');
  await leap(YEAR);
  await leap(HOUR * 0.9);
  expect(await texts()).toEqual(['old']);
  await pass(HOUR);
  expect(await texts()).toEqual([]);
});

test('a session that was active in the future goes idle', async () => {
  const { server, leap } = await watched();
  await leap(YEAR);
  await server.tomsgAs('admin');
  await leap(-YEAR);
  await server.core.sessions.sweep();
  expect(server.core.sessions.statusOf('admin')).toMatchObject({ sessions: 1, active: false });
});
