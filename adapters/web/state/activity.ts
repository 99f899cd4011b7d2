import { request } from '../api/request.js';
import { connection } from './live.js';
import { isTouch } from './screen.js';

/** Well within the two minutes after which a server usually takes a session for idle. */
const REPORT_EVERY_MS = 45_000;

/** Keeps this person active for as long as they use the page, even if they only read. */
export function reportActivity(): void {
  // A new tab may join a stream that has long been idle.
  let reportedAt = -Infinity;
  const report = (): void => {
    if (connection.value !== 'live' || Date.now() - reportedAt < REPORT_EVERY_MS) return;
    reportedAt = Date.now();
    request('POST', '/activity', { active: true }).catch(() => undefined);
  };
  // A phone freezes a page that is out of sight, and nothing is pushed to someone who is active.
  document.addEventListener('visibilitychange', () => {
    if (!isTouch.value || connection.value !== 'live') return;
    reportedAt = -Infinity;
    request('POST', '/activity', { active: !document.hidden }).catch(() => undefined);
  });
  for (const type of ['keydown', 'pointerdown', 'pointermove', 'wheel', 'focus']) {
    addEventListener(type, report, { passive: true });
  }
}
