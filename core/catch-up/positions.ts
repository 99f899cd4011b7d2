import { mayRead } from '../access/access.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Caller, signedIn } from '../model/caller.js';
import type { EventType } from '../model/events.js';
import type { RoomId, Seq } from '../model/ids.js';
import type { User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';

/**
 * How far a client has read. During a replay from the very start it also has a `baseline`: the head at which that
 * replay began, and as of which it shows the user's rooms from their creation.
 */
export interface Position {
  readonly seq: Seq;
  readonly baseline?: Seq;
}

/** Refuses a position that this log never reached. */
export function checkReached({ head, directory }: Ledger, seq: Seq): void {
  if (seq > head) throw stale('is ahead of the log');
  if (directory.server.skipped.some(([from, to]) => from < seq && seq < to)) throw stale('was lost to a restore');
}

/** 0 never is: it asks for whatever there is. */
export function isBeforePurge(seq: Seq, purgedThrough: Seq = 0): boolean {
  return seq > 0 && seq < purgedThrough;
}

/** Refuses a position from which the log cannot go on without a gap. */
function checkPosition(ledger: Ledger, seq: Seq, purgedThrough: Seq | undefined): void {
  checkReached(ledger, seq);
  if (isBeforePurge(seq, purgedThrough)) throw stale('is older than events that have been purged');
}

export function checkRoomPosition(ledger: Ledger, room: RoomId, seq: Seq): void {
  checkPosition(ledger, seq, ledger.directory.findRoom(room)?.purged?.through);
}

/** `types` are the events that the client is told of. */
export function checkUserPosition(ledger: Ledger, caller: Caller, seq: Seq, types: readonly EventType[]): void {
  checkPosition(ledger, seq, purgeHorizon(ledger, signedIn(ledger.directory, caller), types, mayRead, seq));
}

/** The latest purged event that the user would have been told of, in the rooms that count. Only one past `after` is sought. */
export function purgeHorizon(
  { directory }: Ledger,
  user: User,
  types: readonly EventType[],
  counts: typeof mayRead,
  after: Seq = 0,
): Seq {
  const { purgedThrough, purgedEvents = {} } = directory.server;
  let latest = Math.max(purgedThrough, user.purgedThrough ?? 0, ...types.map((type) => purgedEvents[type] ?? 0));
  for (const { id, purged: { through = 0 } = {} } of directory.purgedRooms.get(true)) {
    if (through > latest && through > after && counts(directory, user, id)) latest = through;
  }
  return latest;
}

function stale(why: string): Refusal {
  return new Refusal('stale-position', `That position ${why}; start afresh`);
}
