import { hasPassed } from '../state/clock.js';

const DAY_MS = 86_400_000;

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });
const date = new Intl.DateTimeFormat(undefined, { dateStyle: 'full' });
const moment = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function formatClock(at: string): string {
  return clock.format(new Date(at));
}

export function formatMoment(at: string): string {
  return moment.format(new Date(at));
}

/** Leaves out the date if it is today's. */
export function formatRecent(at: string): string {
  return midnightBefore(at) === today() ? formatClock(at) : formatMoment(at);
}

export function formatDay(at: string): string {
  // A day is not always 24 hours long.
  const daysAgo = Math.round((today() - midnightBefore(at)) / DAY_MS);
  return ['Today', 'Yesterday'][daysAgo] ?? date.format(new Date(at));
}

/** Its midnight. A component that asks is drawn again at the next. */
function today(): number {
  const tomorrow = new Date().setHours(24, 0, 0, 0);
  return hasPassed(tomorrow) ? tomorrow : midnightBefore(Date.now());
}

export function midnightBefore(at: string | number): number {
  return new Date(at).setHours(0, 0, 0, 0);
}
