import type { Batch } from './ledger/batch.js';
import { oldestMessages } from './ledger/pages.js';
import { expireMessage } from './messages/messages.js';
import { likelyDate } from './model/dates.js';
import type { Seq } from './model/ids.js';
import type { Room } from './model/records.js';
import { LEAP, type Micros } from './model/time.js';
import { deleteRoom } from './rooms/rooms.js';

// What retention takes, a step at a time.

/**
 * Expires some messages, and gives the last. They go in their order, so one that a wrong clock dated in the future goes
 * with the next that is due.
 */
export async function expireMessages(
  batch: Batch,
  retention: Micros,
  after: Seq,
  limit: number,
): Promise<Seq | undefined> {
  const { directory, limits, now } = batch;
  const store = await batch.stored();
  const dated = await oldestMessages(store, limits, { after, limit, datedBefore: now + LEAP });
  const young = dated.findIndex(({ id, at }) => now - likelyDate(directory.server, { seq: id, at }, now) <= retention);
  const last = (young === -1 ? dated : dated.slice(0, young)).at(-1);
  if (!last) return undefined;
  const due = await oldestMessages(store, limits, { after, limit, before: last.id + 1 });
  for (const message of due) expireMessage(batch, message);
  return due.at(-1)?.id;
}

export async function expireRoom(batch: Batch, room: Room, retention: Micros): Promise<void> {
  const store = await batch.stored();
  const found = await store.findMessages({ room: room.id, from: 'newest', limit: 1 });
  const [newest] = await store.messages(found.map(({ seq }) => seq));
  const at = Math.max(room.createdAt, room.purged?.sentAt ?? 0, newest?.at ?? 0);
  if (batch.now - likelyDate(batch.directory.server, { seq: newest?.id ?? room.id, at }, batch.now) <= retention)
    return;
  const held = await store.findMessages({ room: room.id, deleted: false, from: 'newest', limit: 1 });
  if (held.length === 0) deleteRoom(batch, room);
}
