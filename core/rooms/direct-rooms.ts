import { changeAccess } from '../access/access-changes.js';
import { nicknameOf } from '../access/announcements.js';
import { hasBlocked } from '../access/writing.js';
import type { Batch } from '../ledger/batch.js';
import { noSuchUser } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { UserId, UserRef } from '../model/ids.js';
import { directPeople, type Room, type User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { MAX_DIRECT_PEOPLE } from '../syntax/index.js';

// What sets a direct room apart from a private one.

/** Each once, and oneself first. */
export function peopleToTalk(directory: Directory, self: User, refs: readonly UserRef[]): UserId[] {
  const people = new Set([self.id]);
  for (const [n, ref] of refs.entries()) {
    const other = directory.findUser(ref);
    if (!other || other.banned || !(other.introduced ?? nicknameOf(directory, other.id) ?? other === self)) {
      throw noSuchUser(refs.length > 1 ? ` as number ${n + 1} of those named` : '');
    }
    if (people.add(other.id).size > MAX_DIRECT_PEOPLE) {
      throw new Refusal(
        'bad-request',
        `Over the limit of ${MAX_DIRECT_PEOPLE} people in a direct room; make a private room`,
      );
    }
  }
  if (people.size < 2) throw new Refusal('bad-request', 'A direct room needs another person');
  return [...people];
}

/** The newest, since format 1 could hold several. It also let one remove the other, and such a room is not theirs. */
export function directRoomOf(directory: Directory, self: User, people: readonly UserId[]): Room | undefined {
  const rooms = Array.from(directory.standingsByUser.get(self.id), ({ room }) => directory.room(room));
  const isTheirs = (room: Room): boolean =>
    !room.deleted &&
    directPeople(room)?.length === people.length &&
    people.every(
      (user) => directPeople(room)?.includes(user) && directory.membership(room.id, user).standing !== 'removed',
    );
  return rooms.filter(isTheirs).sort((a, b) => b.id - a.id)[0];
}

/** A direct room comes back to whoever left it, with the next message or when they open it. */
export function bringBack(batch: Batch, room: Room, by: User, users: readonly UserId[]): void {
  const { directory } = batch;
  for (const user of users.map((id) => directory.user(id))) {
    const membership = directory.membership(room.id, user.id);
    if (membership.standing !== 'left' || hasBlocked(user, by.id)) continue;
    changeAccess(batch, { users: [user], rooms: [room] }, { caller: { user: by.id }, added: true }, () =>
      batch.save('membership', { ...membership, standing: 'added' }),
    );
  }
}

/** What was said to some people is not theirs to show to another. */
export async function refuseIfOthersWrote(batch: Batch, room: Room, user: User): Promise<void> {
  const store = await batch.stored();
  if ((await store.findMessages({ room: room.id, notBy: user.id, from: 'newest', limit: 1 })).length > 0) {
    const other = room.pair ? 'the other' : 'another';
    throw new Refusal(
      'forbidden',
      `Nobody can be added to a direct room once ${other} has written there; make a new room`,
    );
  }
}
