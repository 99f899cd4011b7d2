import { nameKey } from '../syntax/index.js';
import { Attendance } from './attendance.js';
import type { RoomId, RoomRef, UserId, UserRef } from './ids.js';
import { NameIndex } from './name-index.js';
import { lookOf } from './names.js';
import type { Access, Change, Identity, Membership, RecordKind, Records, Room, Server, User } from './records.js';
import { type Bookmark } from './records.js';
import { Standings } from './standings.js';
import { Table } from './table.js';

const NEW_SERVER: Server = { guests: 'limited', purgedThrough: 0, skipped: [] };

const pairKey = ({ room, user }: Membership): string => `${room}/${user}`;

export const bookmarkKey = ({ user, via }: Pick<Bookmark, 'user' | 'via'>): string => `${user}/${via}`;
export const identityKey = ({ issuer, subject }: Identity): string => JSON.stringify([issuer, subject]);

/** An access that stands by itself is one by which everyone with the role is in. */
export function wayInto({ deleted, optional, access }: Room): Access | 'optional' | 'deleted' {
  if (deleted) return 'deleted';
  return optional && access !== 'private' ? 'optional' : access;
}

/** Who and what exists: all the records, and the ways to look them up. It holds no rules. */
export class Directory {
  readonly tables: { readonly [Kind in RecordKind]: Table<Records[Kind]> } = {
    server: new Table(() => 'server'),
    user: new Table((user) => user.id),
    room: new Table((room) => room.id),
    membership: new Table(pairKey),
    session: new Table((session) => session.id),
    credential: new Table((credential) => credential.hash),
    invitation: new Table((invitation) => invitation.hash),
    subscription: new Table((subscription) => subscription.id),
    round: new Table(() => 'round'),
    key: new Table((key) => key.purpose),
    bookmark: new Table<Bookmark>(bookmarkKey),
    ticket: new Table((ticket) => ticket.hash),
    erasure: new Table((erasure) => erasure.user),
  };

  readonly userNames = new NameIndex(this.tables.user);
  readonly usersByRole = this.tables.user.index((user) => user.role);
  readonly usersByIdentity = this.tables.user.index(({ identity }) => identity && identityKey(identity));
  readonly usersByDisplayName = this.tables.user.index(
    ({ displayName }) => displayName && lookOf(displayName.toLowerCase()),
  );
  readonly roomNames = new NameIndex(this.tables.room, (room) => !room.deleted);
  readonly roomsByTitle = this.tables.room.index(({ title, deleted }) =>
    title && !deleted ? nameKey(title) : undefined,
  );
  readonly roomsByAccess = this.tables.room.index(wayInto);
  readonly roomsByHost = this.tables.room.index((room) => (room.deleted ? undefined : room.host));
  readonly watchedRooms = this.tables.room.index(
    (room) => (room.enteredAt !== undefined && !room.deleted) || undefined,
  );
  readonly purgedRooms = this.tables.room.index((room) => room.purged && true);
  readonly membershipsByUser = this.tables.membership.index((membership) => membership.user);
  readonly membershipsByRoom = this.tables.membership.index((membership) => membership.room);
  readonly standings = this.tables.membership.watch(new Standings());
  readonly standingsByUser = this.tables.membership.index(({ standing, user }) => standing && user);
  readonly followersByRoom = this.tables.membership.index(({ notify, room }) => (notify === 'all' ? room : undefined));
  readonly attendance = new Attendance(this.tables.user, this.tables.session);
  readonly sessionsByUser = this.tables.session.index((session) => session.user);
  readonly sessionsByGateway = this.tables.session.index((session) => session.gateway);
  readonly sessionsByNickname = this.tables.session.index(({ nickname }) => nickname && lookOf(nickname.toLowerCase()));
  readonly credentialsByUser = this.tables.credential.index((credential) => credential.user);
  readonly subscriptionsByUser = this.tables.subscription.index((subscription) => subscription.user);

  constructor(changes: Iterable<Change>) {
    for (const change of changes) this.apply(change);
  }

  apply<Kind extends RecordKind>({ kind, record, key }: Change<Kind>): void {
    this.tables[kind].set(key, record);
  }

  /** The change that would store `record`. */
  saving<Kind extends RecordKind>(kind: Kind, record: Records[Kind]): Change<Kind> {
    return { kind, key: this.tables[kind].keyOf(record), record };
  }

  copy(): Directory {
    const kinds = Object.keys(this.tables) as RecordKind[];
    return new Directory(kinds.flatMap((kind) => this.tables[kind].all().map((record) => this.saving(kind, record))));
  }

  get server(): Server {
    return this.tables.server.get('server') ?? NEW_SERVER;
  }

  findUser(ref: UserRef): User | undefined {
    return typeof ref === 'string' ? this.userNames.find(ref) : this.tables.user.get(ref);
  }

  /** By id, a deleted room is found until it is purged. Its name is free at once. */
  findRoom(ref: RoomRef): Room | undefined {
    return typeof ref === 'string' ? this.roomNames.find(ref) : this.tables.room.get(ref);
  }

  /** A user whom a record or an event names. An anonymous guest may have been removed since; they get a stand-in. */
  user(id: UserId): User {
    return this.findUser(id) ?? { id, name: 'guest-gone', handle: 'guest-gone', role: 'guest', kind: 'anonymous' };
  }

  /** A room that a record or an event names. */
  room(id: RoomId): Room {
    const room = this.findRoom(id);
    if (!room) throw new Error(`Room ${id} is not in the directory`);
    return room;
  }

  /** If nothing is on record, it says no more than when they came in. */
  membership(room: RoomId, user: UserId): Membership {
    const blank = { room, user };
    const recorded = this.tables.membership.get(pairKey(blank));
    if (recorded) return recorded;
    const since = this.findRoom(room)?.openedTo?.[this.user(user).role] ?? 0;
    return since > user ? { room, user, since } : blank;
  }
}
