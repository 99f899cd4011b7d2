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
  return midnightBefore(at) === midnightBefore(Date.now()) ? formatClock(at) : formatMoment(at);
}

export function formatDay(at: string): string {
  // A day is not always 24 hours long.
  const daysAgo = Math.round((midnightBefore(Date.now()) - midnightBefore(at)) / DAY_MS);
  return ['Today', 'Yesterday'][daysAgo] ?? date.format(new Date(at));
}

export function midnightBefore(at: string | number): number {
  return new Date(at).setHours(0, 0, 0, 0);
}
