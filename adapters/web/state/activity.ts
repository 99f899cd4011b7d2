import { request } from '../api/request.js';
import { connection, whenLive } from './live.js';
import { isTouch } from './screen.js';
import { recall, remember } from './storage.js';

/** Well within the two minutes after which a server usually takes a session for idle. */
const REPORT_EVERY_MS = 45_000;
const IDLE_AFTER_MS = 120_000;
/** For all tabs, since they share the stream. */
const ACTIVE_AT = 'active at';

function tell(active: boolean): void {
  remember(ACTIVE_AT, active ? Date.now() : undefined);
  request('POST', '/activity', { active }).catch(() => undefined);
}

/** Keeps this person active for as long as they use the page, even if they only read. */
export function reportActivity(): void {
  // A new tab may join a stream that has long been idle.
  let reportedAt = -Infinity;
  const report = (): void => {
    if (connection.value !== 'live' || Date.now() - reportedAt < REPORT_EVERY_MS) return;
    reportedAt = Date.now();
    tell(true);
  };
  if (!document.hidden) remember(ACTIVE_AT, Date.now());
  // A stream starts out active, also when it reconnects with nobody there, and nothing is pushed to someone active.
  whenLive(() => {
    if (Date.now() - Number(recall(ACTIVE_AT) ?? 0) < IDLE_AFTER_MS) return;
    reportedAt = -Infinity;
    tell(false);
  });
  // A phone freezes a page that is out of sight.
  document.addEventListener('visibilitychange', () => {
    if (!isTouch.value || connection.value !== 'live') return;
    reportedAt = -Infinity;
    tell(!document.hidden);
  });
  for (const type of ['keydown', 'pointerdown', 'pointermove', 'wheel', 'focus']) {
    addEventListener(type, report, { passive: true });
  }
}
