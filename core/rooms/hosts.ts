import { changeAccess } from '../access/access-changes.js';
import { isIn, isShown, isTrusted, usersIn } from '../access/access.js';
import type { Batch } from '../ledger/batch.js';
import { type Page, readEvents } from '../ledger/pages.js';
import type { Directory } from '../model/directory.js';
import type { Event } from '../model/events.js';
import type { Seq, UserId } from '../model/ids.js';
import { directPeople, ROLES, type Room, type User } from '../model/records.js';

// Every room has someone who can manage it: the admins if a role admits people to it, and its host if it is private.

/** Who becomes a host, in order of preference. */
const KINDS: readonly User['kind'][] = ['person', 'anonymous', 'bot'];

/** An admin can always read, archive and delete a room that people are admitted to by their role, or will be once it is unlocked. */
export function mayBeRemoved(user: User, room: Room): boolean {
  return user.role !== 'admin' || (room.accessBeforeLock ?? room.access) === 'private';
}

/** The admins who are on record as removed from a room that they cannot be removed from. */
export function adminsShutOut(directory: Directory, room: Room): User[] {
  return [...directory.usersByRole.get('admin')].filter(
    (admin) =>
      directory.standings.in(room.id).get(admin.id) === 'removed' && !mayBeRemoved(admin, room) && !room.deleted,
  );
}

/** For when someone who was removed becomes an admin, or the private room that an admin was removed from is opened. */
export function readmitAdmins(batch: Batch, room: Room): void {
  const { directory } = batch;
  const users = adminsShutOut(directory, room);
  if (users.length === 0) return;
  changeAccess(batch, { users, rooms: [room] }, {}, () => {
    for (const { id } of users) batch.save('membership', { ...directory.membership(room.id, id), standing: undefined });
  });
}

/** Whether a private room has lost its host, and has someone who could take over. */
export function needsHost(directory: Directory, room: Room): boolean {
  if (room.access !== 'private' || room.deleted || directPeople(room)) return false;
  const isThere = (user: User | undefined): boolean =>
    user !== undefined && !user.banned && isIn(directory, user, room);
  // A host would outlast the lock, and so gain a room that was everyone's.
  if (room.accessBeforeLock && [...directory.usersByRole.get('admin')].some(isThere)) return false;
  return !isThere(room.host && directory.findUser(room.host)) && successorsIn(directory, room).length > 0;
}

/** If the room needs a host, makes it whoever has been in it the longest. */
export async function passOnHost(batch: Batch, { id }: Pick<Room, 'id'>): Promise<void> {
  const room = batch.directory.room(id);
  if (!needsHost(batch.directory, room)) return;
  const cameIn = await entriesInto(batch, room);
  const [next] = successorsIn(batch.directory, room).sort((a, b) => (cameIn.get(a.id) ?? 0) - (cameIn.get(b.id) ?? 0));
  batch.save('room', { ...room, host: next?.id });
  batch.emit({ type: 'room-changed', room: room.id });
}

/** Those of the most preferred kind that the room has: the highest role first, and then the oldest account. */
function successorsIn(directory: Directory, room: Room): User[] {
  // A guest could not unlock it.
  const able = usersIn(directory, room).filter(
    (user) =>
      isShown(directory, user, room) &&
      user.hook === undefined &&
      (!room.accessBeforeLock || isTrusted(directory, user)),
  );
  const kind = KINDS.find((each) => able.some((user) => user.kind === each));
  return able.filter((user) => user.kind === kind).sort((a, b) => ROLES.indexOf(b.role) - ROLES.indexOf(a.role));
}

/** When each user last came in. Whoever has always been in by their role is missing. */
async function entriesInto(batch: Batch, room: Room): Promise<Map<UserId, Seq>> {
  const source = { store: await batch.stored(), limits: batch.limits };
  const query = { room: room.id, types: ['room-gained'], from: 'oldest', limit: Infinity } as const;
  const entries = new Map<UserId, Seq>();
  for (let after: Seq | undefined = 0; after !== undefined;) {
    const { items, more }: Page<Event<'room-gained'>> = await readEvents(source, { ...query, after });
    for (const { users, seq } of items) for (const user of users) entries.set(user, seq);
    after = more ? items.at(-1)?.seq : undefined;
  }
  return entries;
}
