import type { Batch } from '../ledger/batch.js';
import type { Caller } from '../model/caller.js';
import type { Session } from '../model/records.js';
import { LEAP, type Micros } from '../model/time.js';
import { announceStatus, statusOf } from './announcements.js';

/** An action renews a session's time only once this share of it has passed, so that most write nothing. */
const RENEW_AFTER = 1 / 24;

/** The caller's session or, for a request that came without one, the sessions that share its credential. */
export function sessionsOf({ directory }: Batch, caller: Caller): Session[] {
  if (caller.session === undefined) {
    const sessions = [...directory.sessionsByUser.get(caller.user)];
    return sessions.filter(({ credential }) => credential !== undefined && credential === caller.credential);
  }
  const session = directory.tables.session.get(caller.session);
  return session ? [session] : [];
}

export function markActive(batch: Batch, caller: Caller): void {
  const { activeFor } = batch.limits;
  const activeUntil = batch.now + activeFor;
  for (const session of sessionsOf(batch, caller)) {
    if (Math.abs(activeUntil - (session.activeUntil ?? 0)) >= activeFor * RENEW_AFTER)
      update(batch, { ...session, activeUntil });
  }
}

/** Whether its time is up, or was set by a clock that has since leapt back. */
export function hasGoneQuiet({ activeUntil }: Session, now: Micros, activeFor: Micros): boolean {
  return activeUntil !== undefined && (activeUntil <= now || activeUntil - now > activeFor + LEAP);
}

export function markIdle(batch: Batch, session: Session): void {
  if (session.activeUntil !== undefined) update(batch, { ...session, activeUntil: undefined });
}

function update(batch: Batch, session: Session): void {
  const { directory } = batch;
  const before = statusOf(directory, session.user).active;
  batch.save('session', session);
  if (statusOf(directory, session.user).active !== before) announceStatus(batch, directory.user(session.user), false);
}
