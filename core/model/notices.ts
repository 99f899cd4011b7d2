import { announced, type Event, type RoomChange } from './events.js';
import type { UserId } from './ids.js';
import { directPeople, type Room, type Stamp } from './records.js';

export const NOTICE_EVENTS = ['room-gained', 'room-lost', 'room-changed'] as const;

/** A change to a room that shows among its messages. */
export interface Notice extends Stamp {
  readonly kind: RoomChange | 'joined' | 'added' | 'left' | 'removed';
  readonly by?: UserId;
  /** Those who came or went. */
  readonly users: readonly UserId[];
}

/** Only what someone did on purpose. Leaving a direct room just puts it out of sight, and is nobody else's business. */
export function noticesOf(event: Event<(typeof NOTICE_EVENTS)[number]>, room: Room): Notice[] {
  const { seq, at, by } = event;
  if (event.type === 'room-changed') return (event.changes ?? []).map((kind) => ({ kind, seq, at, by, users: [] }));
  if (directPeople(room) || (event.type === 'room-gained' ? !event.added : event.reason === 'access')) return [];
  const users = announced(event);
  if (users.length === 0) return [];
  const kind = event.type === 'room-gained' ? 'added' : 'removed';
  const own = event.type === 'room-gained' ? 'joined' : 'left';
  return [{ kind: users[0] === by ? own : kind, seq, at, by, users }];
}
