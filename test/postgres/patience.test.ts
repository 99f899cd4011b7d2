import pg from 'pg';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Log } from '../store/log.js';

/** Holds up `write` at the messages, and lets a minute pass for the client's timers before it may go on. */
async function afterAMinute({ storage }, write) {
  const other = new pg.Client(storage.databaseUrl);
  await other.connect();
  onTestFinished(() => other.end());
  await other.query('BEGIN; LOCK TABLE messages');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());

  const outcome = Promise.allSettled([write()]);
  const waiting = "SELECT 1 FROM pg_locks WHERE relation = 'messages'::regclass AND NOT granted";
  while ((await other.query(waiting)).rowCount === 0);
  await vi.advanceTimersByTimeAsync(60_000);
  vi.useRealTimers();
  await other.query('COMMIT');
  return (await outcome)[0];
}

test('a batch gives up on a statement that takes a minute', async () => {
  const log = await Log.open();
  expect(await afterAMinute(log, () => log.send('late'))).toMatchObject({ reason: { code: 'unavailable' } });
  expect(await log.everything()).toEqual([]);
});

test('a restore waits for it', async () => {
  const log = await Log.open();
  await log.send('replaced');
  expect((await afterAMinute(log, () => log.store.replace([{ head: { seq: 99, at: 1 } }]))).status).toBe('fulfilled');
  expect([await log.store.head(), await log.everything()]).toEqual([{ seq: 99, at: 1 }, []]);
});
