import type { Event } from '../model/events.js';
import type { Change, User } from '../model/records.js';

/** An old event without what it said of someone who has been erased. Nothing if it said nothing. */
export function withoutNames(event: Event, erased: User): Event | undefined {
  if (event.type === 'records-changed') {
    const changes = event.changes.map((change) => neutral(change, erased));
    return changes.some((change, n) => change !== event.changes[n]) ? { ...event, changes } : undefined;
  }
  const names = { alias: undefined, displayName: undefined };
  return namedIn(event) === erased.id ? { ...event, ...names } : undefined;
}

/** Whose alias it may have. */
function namedIn(event: Event): User['id'] | undefined {
  if (event.type === 'message-edited') return event.message.author;
  if (event.type === 'message-deleted') return event.by;
  return 'user' in event ? event.user : undefined;
}

/** A process that is still to follow this change ends up with the same records. */
function neutral(change: Change, erased: User): Change {
  const { kind, key, record } = change;
  if (kind === 'user' && key === erased.id) return { kind, key, record: record && erased };
  if (!record || !('user' in record) || record.user !== erased.id) return change;
  if (kind === 'credential' || kind === 'subscription' || kind === 'session') return { kind, key };
  return kind === 'membership' && 'alias' in record ? { kind, key, record: { ...record, alias: undefined } } : change;
}
