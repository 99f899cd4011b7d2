import type { Change, Seq, Stamp, User, UserId } from '../../../core/index.js';
import type { ArchiveEntry } from '../../../store/index.js';

/**
 * Nobody is shown a user until they are `introduced`, and a converter may well leave that out. This supplies it, as of the
 * making of the account, for everyone but anonymous guests who never wrote. It adds the event too, where its number is free.
 */
export async function* withIntroductions(entries: AsyncIterable<ArchiveEntry>): AsyncGenerator<ArchiveEntry> {
  let head: Stamp = { seq: 0, at: 0 };
  const strangers = new Map<UserId, User>();
  /** Those whose event is still to come, the last first. */
  let owed: UserId[] | undefined;
  const introduced: UserId[] = [];

  function introduce(user: User): ArchiveEntry {
    strangers.delete(user.id);
    introduced.push(user.id);
    return recordOf({ ...user, introduced: { seq: user.id, at: head.at }, seenAt: undefined });
  }
  function* eventsBefore({ seq, at }: { seq: Seq; at: number }): Generator<ArchiveEntry> {
    owed ??= introduced.sort((a, b) => b - a);
    for (let user; (user = owed.at(-1)) !== undefined && user <= seq; owed.pop()) {
      if (user < seq) yield { event: { seq: user, at, type: 'user-introduced', details: { user } } };
    }
  }

  for await (const entry of entries) {
    const user = 'record' in entry && entry.record.kind === 'user' ? (entry.record.record as User) : undefined;
    if (user && !user.introduced) {
      if (user.kind === 'anonymous') strangers.set(user.id, user);
      else yield introduce(user);
      continue;
    }
    if ('head' in entry) head = entry.head;
    if ('event' in entry) yield* eventsBefore(entry.event);
    yield entry;
    const author = 'message' in entry && strangers.get(entry.message.author);
    if (author) yield introduce(author);
  }
  yield* eventsBefore({ seq: head.seq + 1, at: head.at });
  for (const user of strangers.values()) yield recordOf(user);
}

function recordOf(user: User): ArchiveEntry {
  return { record: { kind: 'user', key: user.id, record: user } satisfies Change<'user'> };
}
