import { exitLost } from '../access/access-changes.js';
import {
  inside,
  isIn,
  isShown,
  isTrusted,
  managed,
  manages,
  mayJoin,
  roomsOf,
  sharedRooms,
  usersIn,
} from '../access/access.js';
import { introduce } from '../access/announcements.js';
import { refuseIfBlocked } from '../access/writing.js';
import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Authority, type Caller, callerOf, OPERATOR, signedIn } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { RoomId, RoomRef, UserId, UserRef } from '../model/ids.js';
import { checkName, refuseTwins } from '../model/names.js';
import { type Access, directPeople, type Room, type User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { type PasswordHasher, randomWord } from '../model/secrets.js';
import { DAY } from '../model/time.js';
import { handleOf } from '../syntax/index.js';
import { bringBack, directRoomOf, peopleToTalk } from './direct-rooms.js';
import { losersOf } from './locks.js';
import { configure, requireTrusted, type RoomSettings } from './settings.js';

const RECENTLY = 7 * DAY;

export interface NewRoom {
  /** Without one, the room gets a random name in plain ASCII. */
  readonly name?: string;
  /** Without one, `members`, or `private` for a guest. */
  readonly access?: Access;
  readonly optional?: boolean;
}

export class Rooms {
  constructor(
    private readonly ledger: Ledger,
    private readonly passwords: PasswordHasher,
  ) {}

  /** The rooms that the caller is in, oldest first. */
  of(caller: Caller): Room[] {
    const { directory } = this.ledger;
    return roomsOf(directory, signedIn(directory, caller));
  }

  /** For the operator alone: every room, oldest first. */
  all(): Room[] {
    const rooms = this.ledger.directory.tables.room.all();
    return rooms.filter(({ deleted }) => !deleted).sort((a, b) => a.id - b.id);
  }

  /** The rooms that the caller may join: optional ones, and those that they left. */
  joinable(caller: Caller): Room[] {
    const { directory } = this.ledger;
    const user = signedIn(directory, caller);
    return sharedRooms(directory)
      .filter((room) => mayJoin(directory, user, room))
      .sort((a, b) => a.id - b.id);
  }

  /** The rooms that were deleted in the last 7 days. It checks nobody's access. */
  recentlyDeleted(): Room[] {
    const { directory, clock } = this.ledger;
    const since = clock.now() - RECENTLY;
    return [...directory.roomsByAccess.get('deleted')].filter(({ deleted }) => deleted && deleted.at >= since);
  }

  isIn(caller: Caller, room: Room): boolean {
    const { directory } = this.ledger;
    return isIn(directory, signedIn(directory, caller), room);
  }

  /** Whether they may make rooms that others can come into. */
  mayOpenUp(caller: Caller): boolean {
    const { directory } = this.ledger;
    return isTrusted(directory, signedIn(directory, caller));
  }

  /** A room that the caller is in. */
  get(caller: Caller, ref: RoomRef): Room {
    return inside(this.ledger.directory, caller, ref).room;
  }

  create(authority: Authority, { name, access, optional }: NewRoom): Promise<Room> {
    return this.ledger.submit((batch) => {
      const { directory } = batch;
      const caller = callerOf(authority);
      const host = caller && mayHost(batch, caller);
      const chosen = access ?? (!host || isTrusted(directory, host) ? 'members' : 'private');
      if (host && chosen !== 'private') requireTrusted(directory, host);
      const draft = {
        name: name ?? randomName(directory, 'room'),
        access: chosen,
        optional: optional === true || undefined,
      };
      return createRoom(batch, draft, caller);
    });
  }

  /** The caller's direct room with one other, if they have one and are in it. */
  findWith(caller: Caller, other: UserId): Room | undefined {
    const { directory } = this.ledger;
    const self = signedIn(directory, caller);
    const room = other === self.id ? undefined : directRoomOf(directory, self, [self.id, other]);
    return room && isIn(directory, self, room) ? room : undefined;
  }

  /** The caller's direct room with these people, which is made if they have none. */
  with(caller: Caller, ...refs: readonly UserRef[]): Promise<Room> {
    return this.ledger.submit((batch) => {
      const { directory } = batch;
      const self = signedIn(directory, caller);
      const people = peopleToTalk(directory, self, refs);
      const shared = directRoomOf(directory, self, people);
      if (!shared?.group) refuseIfBlocked(directory, self, people);
      if (shared) {
        bringBack(batch, shared, self, [self.id]);
        return shared;
      }
      mayHost(batch, caller);
      for (const id of people) introduce(batch, directory.user(id));
      const direct = people.length === 2 ? { pair: people } : { group: people };
      return createRoom(batch, { name: randomName(directory, 'dm'), access: 'private', ...direct }, caller);
    });
  }

  configure(authority: Authority, ref: RoomRef, settings: RoomSettings): Promise<Room> {
    return configure(this.ledger, this.passwords, authority, ref, settings);
  }

  /** The people who would lose the room if it had this access: the caller first, and then the oldest accounts. */
  wouldLose(authority: Authority, ref: RoomRef, access: Access): User[] {
    const { directory } = this.ledger;
    const { user: self, room } = managed(directory, authority, ref);
    const users = losersOf(directory, room, access).filter((user) => isShown(directory, user, room));
    return users.sort((a, b) => Number(b === self) - Number(a === self));
  }

  /** Deletes a room that holds no messages, and frees its name. */
  delete(authority: Authority, ref: RoomRef): Promise<Room> {
    return this.ledger.submit(async (batch) => {
      const room = deletable(batch.directory, authority, ref);
      const store = await batch.stored();
      const [held] = await store.findMessages({ room: room.id, deleted: false, from: 'newest', limit: 1 });
      if (held) throw new Refusal('room-not-empty', 'The room still holds messages');
      deleteRoom(batch, room, callerOf(authority));
      return room;
    });
  }
}

function deletable(directory: Directory, authority: Authority, ref: RoomRef): Room {
  if (authority === OPERATOR) return managed(directory, authority, ref).room;
  const { user, room } = inside(directory, authority, ref);
  if (manages(user, room) || (room.access === 'members' && isTrusted(directory, user))) return room;
  throw new Refusal('forbidden', "Only the room's host or an admin may delete it");
}

function mayHost({ directory, limits }: Batch, caller: Caller): User {
  const user = signedIn(directory, caller);
  if (!isTrusted(directory, user) && directory.roomsByHost.count(user.id) >= limits.roomsPerGuest) {
    throw new Refusal('forbidden', `Over the limit of ${limits.roomsPerGuest} rooms per guest`);
  }
  return user;
}

function randomName(directory: Directory, prefix: string): string {
  const name = `${prefix}-${randomWord(10)}`;
  return directory.findRoom(name) ? randomName(directory, prefix) : name;
}

export function createRoom(
  batch: Batch,
  draft: Pick<Room, 'name' | 'access' | 'optional' | 'pair' | 'group'>,
  caller?: Caller,
): Room {
  const { directory } = batch;
  const name = checkName(draft.name);
  if (directory.findRoom(name)) throw new Refusal('name-taken', 'There is already a room of that name');
  refuseTwins(directory.roomNames.twinsOf(name));

  const [host, people] = [caller?.user, directPeople(draft)];
  // A room that others are in from the start names its host to them.
  if (host && (people || draft.access !== 'private')) introduce(batch, directory.user(host));
  const { seq, at } = batch.next;
  const room = batch.save('room', { ...draft, id: seq as RoomId, createdAt: at, name, handle: handleOf(name), host });
  for (const user of people ?? (host ? [host] : [])) {
    batch.save('membership', { room: room.id, user, standing: 'added' });
  }
  const users = usersIn(directory, room).map(({ id }) => id);
  batch.emit({ type: 'room-created', room: room.id, users, by: host, origin: caller?.session });
  return room;
}

export function deleteRoom(batch: Batch, room: Room, caller?: Caller): void {
  const users = usersIn(batch.directory, room).map(({ id }) => id);
  const deleted = batch.save('room', {
    ...room,
    title: undefined,
    topic: undefined,
    topicSet: undefined,
    passwordHash: undefined,
    deleted: { ...batch.next, users },
  });
  batch.emit({ type: 'room-deleted', room: room.id, users, by: caller?.user, origin: caller?.session });
  exitLost(batch, deleted);
}
