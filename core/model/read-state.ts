import type { Seq } from './ids.js';
import type { Membership } from './records.js';

// What one person has read in one room: everything up to a marker, with exceptions on both sides of it.

/** Past these the oldest are dropped. A message read ahead then counts again, and a skipped call no longer does. */
const MAX_READ_AHEAD = 300;
export const MAX_SKIPPED = 100;

export const NO_EXCEPTIONS = { readAhead: undefined, skipped: undefined, markedUnread: undefined } as const;

/** An id is the number of the event that made the account. */
export function sinceOf({ since, user }: Membership): Seq {
  return since ?? user;
}

export function markerOf(membership: Membership): Seq {
  return Math.max(membership.readThrough ?? 0, sinceOf(membership));
}

export function isUnread(membership: Membership, message: Seq): boolean {
  const { readAhead = [], skipped = [] } = membership;
  return message > markerOf(membership) ? !readAhead.includes(message) : skipped.includes(message);
}

/** What a client tells of its user's reading. */
export interface ReadReport {
  readonly through?: Seq;
  /** The user marks all after `through` unread. */
  readonly back?: boolean;
  /** The messages that were on screen. Without it, everything up to `through` was. */
  readonly seen?: readonly Seq[];
}

/** `passed` holds the calls on the user that lie between their marker and `through`. */
export function afterReport(old: Membership, report: ReadReport, passed: readonly Seq[]): Membership {
  const { through, back = false, seen } = report;
  const goesBack = back && through !== undefined && through < markerOf(old);
  const moves = through !== undefined && (goesBack || through > (old.readThrough ?? 0));
  const since = goesBack ? Math.min(sinceOf(old), through) : old.since;
  const moved = moves ? { ...old, readThrough: through, readAt: undefined, since } : old;
  const marker = markerOf(moved);

  const wasSeen = (id: Seq): boolean => (seen ? seen.includes(id) : !back && id <= (through ?? 0));
  const skipped = [...(old.skipped ?? []), ...passed.filter((id) => isUnread(old, id))];
  const readAhead = back ? [] : [...(old.readAhead ?? []), ...(seen ?? [])];
  // A client that tells what was on screen can also end the mark where the marker stands.
  const readsOn = moves || (seen !== undefined && through !== undefined && through >= marker);
  return {
    ...moved,
    readAhead: newest(MAX_READ_AHEAD, readAhead, (id) => id > marker),
    skipped: newest(MAX_SKIPPED, skipped, (id) => id <= marker && !wasSeen(id)),
    markedUnread: back || (!readsOn && old.markedUnread) || undefined,
  };
}

export function readsAlike(a: Membership, b: Membership): boolean {
  const summary = ({ readThrough, readAt, readAhead, skipped, markedUnread }: Membership): string =>
    JSON.stringify([readThrough, readAt, readAhead, skipped, markedUnread]);
  return summary(a) === summary(b);
}

/** Ascending, and nothing in place of an empty list. */
function newest(limit: number, ids: readonly Seq[], isKept: (id: Seq) => boolean): Seq[] | undefined {
  const kept = [...new Set(ids)].filter(isKept).sort((a, b) => a - b);
  return kept.length > 0 ? kept.slice(-limit) : undefined;
}
