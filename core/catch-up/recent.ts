import { mayReplay } from '../access/access.js';
import type { Ledger } from '../ledger/ledger.js';
import { bySeq } from '../ledger/pages.js';
import type { Found } from '../ledger/store.js';
import { type Caller, signedIn } from '../model/caller.js';
import { isEvent, MESSAGE_EVENTS, type MessageEvent } from '../model/events.js';
import type { RoomId, Seq } from '../model/ids.js';

// The messages that come with a room: in a snapshot, and when it is gained.

export interface Recent {
  readonly found: Found[];
  /** Whether the room has older messages. Nobody looks if none were asked for. */
  readonly more: boolean;
}

/** The events of a room's newest messages as of `through`, with the tombstones among them and their deletions. */
export async function findRecent({ store }: Ledger, room: RoomId, through: Seq, count: number): Promise<Recent> {
  if (count === 0) return { found: [], more: false };
  const query = { room, before: through + 1, from: 'newest', limit: count } as const;
  const live = await store.findMessages({ ...query, deleted: false, limit: count + 1 });
  const more = live.splice(count).length > 0;
  const tombstones = await store.findMessages({ ...query, deleted: true, after: live[count - 1]?.seq });
  const deletions = tombstones.flatMap(({ deletion = Infinity }) =>
    deletion <= through ? { seq: deletion, bytes: 0 } : [],
  );
  // A message that was deleted between the two reads is in both.
  const found = new Map([...live, ...tombstones, ...deletions].map((each) => [each.seq, each]));
  return { found: [...found.values()].sort(bySeq), more };
}

/** Leaves out what the caller may no longer read. */
export async function loadMessageEvents(ledger: Ledger, caller: Caller, seqs: readonly Seq[]): Promise<MessageEvent[]> {
  const events = await ledger.store.events(seqs);
  const { directory } = ledger;
  const user = signedIn(directory, caller);
  return events
    .filter((event) => isEvent(event, MESSAGE_EVENTS))
    .filter((event) => mayReplay(directory, user, event.room));
}
