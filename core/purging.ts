import type { Batch } from './ledger/batch.js';
import type { Ledger } from './ledger/ledger.js';
import { type Page, readEvents } from './ledger/pages.js';
import type { Directory } from './model/directory.js';
import type { Event, EventType } from './model/events.js';
import type { Seq, UserId } from './model/ids.js';
import type { Room, User } from './model/records.js';
import { DAY, LEAP, type Micros } from './model/time.js';
import { deleteRoom } from './rooms/rooms.js';

// What is forgotten a week after it stopped mattering, a step at a time.

const PURGE_AFTER = 7 * DAY;

/** Events that say nothing that a client could not ask for afresh. */
export const FLEETING: readonly EventType[] = [
  'arrived',
  'departed',
  'status-changed',
  'listing-changed',
  'room-read',
  'room-hidden',
  'pause-changed',
  'session-ended',
  'guest-admitted',
  'records-changed',
];

/** Gives whether there were any. */
export async function purgeEvents(batch: Batch, type: EventType, limit: number): Promise<boolean> {
  const dates = { before: batch.now - PURGE_AFTER, misdatedFrom: batch.now + LEAP };
  const last = await (await batch.stored()).purgeEvents(type, dates, limit);
  if (last === undefined) return false;
  const { server } = batch.directory;
  // Saving a record logs `records-changed`, so noting those would never end. No client is sent them.
  if (type !== 'records-changed' && last > (server.purgedEvents?.[type] ?? 0))
    batch.save('server', { ...server, purgedEvents: { ...server.purgedEvents, [type]: last } });
  return true;
}

export async function purgeMessages(batch: Batch, limit: number): Promise<number> {
  const store = await batch.stored();
  const oldest = await store.oldestTombstones(limit, batch.now + LEAP);
  const due = oldest.filter(({ deleted }) => deleted && batch.now - deleted.at > PURGE_AFTER);
  await store.purgeMessages(due.map(({ id }) => id));
  for (const { room: id, at, deleted } of due) {
    const room = batch.directory.room(id);
    const { through = 0, sentAt = 0 } = room.purged ?? {};
    // A message was sent before it was deleted, whatever its date says.
    const purged = {
      through: Math.max(through, deleted?.seq ?? 0),
      sentAt: Math.max(sentAt, Math.min(at, deleted?.at ?? at)),
    };
    batch.save('room', { ...room, purged });
  }
  return due.length;
}

export function isDueForPurge(_: Directory, { deleted }: Room, now: Micros): boolean {
  return deleted !== undefined && now - deleted.at > PURGE_AFTER;
}

interface Loss {
  readonly users: readonly UserId[];
  readonly seq: Seq;
}

/** Who lost the room and by which event, at most `limit` users at a time. */
export async function* lossesOf(ledger: Ledger, room: Room, limit: number): AsyncGenerator<Loss> {
  const query = { room: room.id, types: ['room-lost', 'room-deleted'], from: 'oldest', limit } as const;
  for (let after: Seq | undefined = 0; after !== undefined;) {
    const { items, more }: Page<Event<'room-lost' | 'room-deleted'>> = await readEvents(ledger, { ...query, after });
    for (const { users, seq } of items) {
      for (let start = 0; start < users.length; start += limit) yield { users: users.slice(start, start + limit), seq };
    }
    after = more ? items.at(-1)?.seq : undefined;
  }
}

/** Before a room is purged: those who lost it can no longer resume from before that. Gives that it is done. */
export function noteLoss(batch: Batch, { users, seq }: Loss): true {
  for (const id of users) {
    const user = batch.directory.findUser(id);
    if (user && (user.purgedThrough ?? 0) < seq) batch.save('user', { ...user, purgedThrough: seq });
  }
  return true;
}

export async function purgeRoom(batch: Batch, room: Room): Promise<void> {
  const store = await batch.stored();
  // Its tombstones fell due a moment before it did; if some are left, the next run takes them first.
  if ((await store.findMessages({ room: room.id, from: 'newest', limit: 1 })).length > 0) return;
  await store.purgeRoom(room.id);
  for (const membership of [...batch.directory.membershipsByRoom.get(room.id)]) batch.drop('membership', membership);
  batch.drop('room', room);
}

/** An anonymous guest who never wrote, and has stayed away. */
export function isAbandoned(directory: Directory, { id, seenAt = Infinity }: User, now: Micros): boolean {
  if (now - seenAt <= PURGE_AFTER || directory.sessionsByUser.count(id) > 0) return false;
  // In format 1, the operator could open a guest's room without that introducing them.
  return [...directory.roomsByHost.get(id)].every(({ access }) => access === 'private');
}

export function removeGuest(batch: Batch, user: User): void {
  const { directory } = batch;
  for (const credential of [...directory.credentialsByUser.get(user.id)]) batch.drop('credential', credential);
  for (const membership of [...directory.membershipsByUser.get(user.id)]) batch.drop('membership', membership);
  batch.drop('user', user);
  // They would have been introduced had they let anyone in, so nobody else can be in a room of theirs.
  for (const room of [...directory.roomsByHost.get(user.id)]) deleteRoom(batch, room);
}
