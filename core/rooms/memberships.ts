import { changeAccess, type AccessCause } from '../access/access-changes.js';
import {
  candidatesFor,
  inside,
  isAmongPeople,
  isIn,
  isTrusted,
  managed,
  manages,
  mayJoin,
  noSuchRoom,
  roomsOf,
} from '../access/access.js';
import { markActive } from '../access/activity.js';
import { introduce, markSeen, nicknameOf } from '../access/announcements.js';
import { refuseIfBlocked } from '../access/writing.js';
import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Caller, existingUser, signedIn } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { RoomRef, UserRef } from '../model/ids.js';
import { checkDisplayName } from '../model/names.js';
import { directPeople, type Membership, type Room, type User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import type { PasswordHasher } from '../model/secrets.js';
import { normalize } from '../syntax/index.js';
import { refuseIfOthersWrote } from './direct-rooms.js';
import { mayBeRemoved, passOnHost } from './hosts.js';

/** Shows that its holder gave a room's password. */
export interface RoomKey {
  readonly passwordHash: string;
}

/** Who is in which room, and under what name. */
export class Memberships {
  constructor(
    private readonly ledger: Ledger,
    private readonly passwords: PasswordHasher,
  ) {}

  /** The people of a room, as those in it are told. */
  list(caller: Caller, ref: RoomRef): User[] {
    const { directory } = this.ledger;
    const { room } = inside(directory, caller, ref);
    return candidatesFor(directory, room)
      .filter((user) => isAmongPeople(directory, user, room))
      .sort((a, b) => a.id - b.id);
  }

  /** Whether they are among the people of a room. It checks nobody's access. */
  shows(user: User, room: Room): boolean {
    return isAmongPeople(this.ledger.directory, user, room);
  }

  /** How many have joined a room or been added to it. */
  countJoined({ id }: Room): number {
    return [...this.ledger.directory.standings.in(id).values()].filter(
      (standing) => standing === 'added' || standing === 'joined',
    ).length;
  }

  /** The rooms that show them. It checks nobody's access either. */
  showing(user: User): Room[] {
    return roomsOf(this.ledger.directory, user).filter((room) => this.shows(user, room));
  }

  /** Checks a room's password, where the caller needs one to get in. */
  async unlock(caller: Caller, ref: RoomRef, password: string): Promise<RoomKey | undefined> {
    const { directory } = this.ledger;
    const user = signedIn(directory, caller);
    const room = directory.findRoom(ref);
    if (room?.passwordHash === undefined || isIn(directory, user, room) || mayJoin(directory, user, room)) {
      return undefined;
    }
    if (!(await this.passwords.verify(room.passwordHash, normalize(password)))) throw passwordWanted();
    return { passwordHash: room.passwordHash };
  }

  /** Joins a room that is optional, that the caller left, or whose key they have. Being in it already is no error. */
  join(caller: Caller, ref: RoomRef, key?: RoomKey): Promise<Room> {
    return this.ledger.submit(async (batch) => {
      const user = signedIn(batch.directory, caller);
      const room = joinable(batch.directory, user, ref, key);
      // Someone with a nickname means to be seen.
      const known = nicknameOf(batch.directory, user.id) === undefined ? undefined : introduce(batch, user);
      admit(batch, caller, room);
      if (known) markSeen(batch, known, room);
      await passOnHost(batch, room);
      return batch.directory.room(room.id);
    });
  }

  /** Adds someone at once. Adding oneself is joining. */
  add(caller: Caller, ref: RoomRef, userRef: UserRef): Promise<User> {
    return this.ledger.submit(async (batch) => {
      const { directory } = batch;
      const self = signedIn(directory, caller);
      const wanted = directory.findRoom(ref);
      if (wanted && directory.findUser(userRef) === self && mayJoin(directory, self, wanted)) {
        admit(batch, caller, wanted);
        markActive(batch, caller);
        return self;
      }

      const { room } = inside(directory, caller, ref);
      const added = existingUser(directory, userRef);
      if (isIn(directory, added, room)) throw new Refusal('already-in', 'That user is already in the room');
      if (added.banned) throw new Refusal('forbidden', 'That user is banned');
      if (room.access === 'members' && !isTrusted(directory, self)) {
        throw new Refusal('forbidden', 'Only members may add people to this room');
      }
      if (directory.membership(room.id, added.id).standing === 'removed' && !manages(self, room)) {
        throw new Refusal('forbidden', "That user was removed; only the room's host or an admin may add them");
      }
      refuseIfBlocked(directory, self, [added.id]);
      const isOutsider = directPeople(room)?.includes(added.id) === false;
      if (isOutsider) refuseIfBlocked(directory, self, directPeople(room));
      if (isOutsider) await refuseIfOthersWrote(batch, room, self);
      introduce(batch, self);
      if (isOutsider) {
        // The title and topic may be another's words, and whoever wrote here so far should not come under their power.
        batch.save('room', {
          ...room,
          pair: undefined,
          group: undefined,
          title: undefined,
          topic: undefined,
          topicSet: undefined,
          host: self.id,
        });
        batch.emit({ type: 'room-changed', room: room.id });
      }
      setStanding(batch, added, room, 'added', { caller, added: true });
      markActive(batch, caller);
      return added;
    });
  }

  leave(caller: Caller, ref: RoomRef): Promise<Room> {
    return this.ledger.submit(async (batch) => {
      const { user, room } = inside(batch.directory, caller, ref);
      setStanding(batch, user, room, 'left', { caller, reason: 'left' });
      await passOnHost(batch, room);
      return room;
    });
  }

  /** They stay out, whatever the room's access or password, until its host or an admin adds them. */
  remove(caller: Caller, ref: RoomRef, userRef: UserRef): Promise<void> {
    return this.ledger.submit(async (batch) => {
      const { room } = managed(batch.directory, caller, ref);
      if (directPeople(room)) throw new Refusal('forbidden', 'Nobody can be removed from a direct room');
      const user = existingUser(batch.directory, userRef);
      if (user.id === caller.user) throw new Refusal('bad-request', 'You cannot remove yourself; leave the room');
      if (!mayBeRemoved(user, room))
        throw new Refusal(
          'forbidden',
          'An admin can be removed only from a private room, and a key alone does not make it one',
        );
      setStanding(batch, user, room, 'removed', { caller, reason: 'removed' });
      await passOnHost(batch, room);
    });
  }

  /** Sets or clears the caller's display name in one room. */
  setAlias(caller: Caller, ref: RoomRef, name: string | undefined): Promise<void> {
    return this.ledger.submit((batch) => {
      const { user, room } = inside(batch.directory, caller, ref);
      const alias = name === undefined ? undefined : checkDisplayName(batch.directory, user, name);
      const membership = batch.directory.membership(room.id, user.id);
      if (alias === membership.alias) return;
      refuseIfBlocked(batch.directory, user, room.pair);
      batch.save('membership', { ...membership, alias });
      batch.emit({ type: 'renamed', room: room.id, user: user.id, alias, displayName: user.displayName });
    });
  }
}

/** A room that the user is in, may join, or has the key to. */
export function joinable(directory: Directory, user: User, ref: RoomRef, key?: RoomKey): Room {
  const room = directory.findRoom(ref);
  if (!room || room.deleted) throw noSuchRoom();
  if (isIn(directory, user, room) || mayJoin(directory, user, room)) return room;
  if (room.passwordHash === undefined) throw noSuchRoom();
  if (key?.passwordHash !== room.passwordHash || directory.membership(room.id, user.id).standing === 'removed') {
    throw passwordWanted();
  }
  return room;
}

/** Puts the caller in a room that is `joinable`. */
export function admit(batch: Batch, caller: Caller, room: Room): void {
  const { directory } = batch;
  const user = directory.user(caller.user);
  if (isIn(directory, user, room)) return;
  refuseIfBlocked(directory, user, room.pair);
  // Joining gives what the role gives, and no more: narrowing the room later still drops them.
  const isByRole = mayJoin(directory, user, room) && room.host !== user.id && !directPeople(room);
  if (isByRole) setStanding(batch, user, room, room.optional && 'joined', { caller, added: true });
  else setStanding(batch, user, room, 'added', { caller, added: true });
}

export function setStanding(
  batch: Batch,
  user: User,
  room: Room,
  standing: Membership['standing'],
  cause: AccessCause,
): void {
  changeAccess(batch, { users: [user], rooms: [room] }, cause, () => {
    batch.save('membership', { ...batch.directory.membership(room.id, user.id), standing, keptByLock: undefined });
  });
}

function passwordWanted(): Refusal {
  return new Refusal('room-password', "The room's password is missing or wrong");
}
