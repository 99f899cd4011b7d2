import { isIn, managed, mayRead } from '../access/access.js';
import { refuseIfArchived } from '../access/writing.js';
import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Authority, callerOf, OPERATOR, requireAdmin } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { RoomRef, UserRef } from '../model/ids.js';
import { directPeople, type Room, type User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { setStanding } from '../rooms/memberships.js';
import { createUser } from './accounts.js';
import { issueCredential, signOutEverywhere } from './credentials.js';

export interface Hook {
  readonly user: User;
  /** Absent if it is gone, or none of the asker's. */
  readonly room?: Room;
  readonly isRevoked: boolean;
}

/** A webhook is a bot whose token can only post, and only in one room. */
export class Hooks {
  constructor(private readonly ledger: Ledger) {}

  /** Oldest first. */
  list(authority: Authority): Hook[] {
    const { directory } = this.ledger;
    requireAdmin(directory, authority);
    const users = directory.tables.user.all().filter(({ hook }) => hook !== undefined);
    return users.sort((a, b) => a.id - b.id).map((user) => hookOf(directory, authority, user));
  }

  /** Makes one, or gives a revoked one a new token, perhaps for another room. */
  add(authority: Authority, name: string, ref: RoomRef): Promise<Hook & { token: string }> {
    return this.ledger.submit((batch) => {
      const { directory } = batch;
      requireAdmin(directory, authority);
      const { room } = managed(directory, authority, ref);
      if (directPeople(room)) throw new Refusal('forbidden', 'A direct room cannot have a webhook');
      refuseIfArchived(room);
      const known = directory.findUser(name);
      if (known?.hook && directory.credentialsByUser.count(known.id) > 0) {
        throw new Refusal('name-taken', 'That name is taken by a webhook; to give it a new address, revoke it first');
      }
      if (known?.hook && known.banned) throw new Refusal('forbidden', 'That webhook is banned; unban it first');
      const user = known?.hook
        ? batch.save('user', { ...known, hook: room.id })
        : createUser(batch, name, { role: 'member', kind: 'bot', hook: room.id });
      setStanding(batch, user, room, 'added', { caller: callerOf(authority), added: true });
      const { token } = issueCredential(batch, user, 'hook');
      return { ...hookOf(directory, authority, user), token };
    });
  }

  /** Its messages stay. */
  revoke(authority: Authority, ref: UserRef): Promise<Hook> {
    return this.ledger.submit((batch) => {
      const { directory } = batch;
      requireAdmin(directory, authority);
      const user = directory.findUser(ref);
      if (!user?.hook) throw new Refusal('no-user', 'There is no such webhook');
      signOutEverywhere(batch, user, 'revoked');
      leave(batch, user, directory.findRoom(user.hook));
      return hookOf(directory, authority, user);
    });
  }
}

function leave(batch: Batch, user: User, room: Room | undefined): void {
  if (room && isIn(batch.directory, user, room)) setStanding(batch, user, room, 'left', { reason: 'left' });
}

function hookOf(directory: Directory, authority: Authority, user: User): Hook {
  const room = user.hook && directory.findRoom(user.hook);
  const isSeen =
    room && !room.deleted && (authority === OPERATOR || mayRead(directory, directory.user(authority.user), room.id));
  return { user, room: isSeen ? room : undefined, isRevoked: directory.credentialsByUser.count(user.id) === 0 };
}
