import { changeAccess } from '../access/access-changes.js';
import { isIn, sharedRooms } from '../access/access.js';
import { announceListing, shownIn } from '../access/announcements.js';
import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Authority, existingUser, requireAdmin } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { UserRef } from '../model/ids.js';
import type { Role, User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { checkNewPassword, type PasswordHasher } from '../model/secrets.js';
import { passOnHost, readmitAdmins } from '../rooms/hosts.js';
import { releaseDemoted } from '../rooms/locks.js';
import { changeUser, createUser, requirePerson } from './accounts.js';
import { issueCredential, type SignIn, signOutEverywhere } from './credentials.js';
import { endSessions } from './sessions.js';
import { noteSignOut } from './sign-outs.js';

/** What admins and the operator do to accounts. */
export class Moderation {
  constructor(
    private readonly ledger: Ledger,
    private readonly passwords: PasswordHasher,
  ) {}

  /** Every user, oldest first, with anonymous guests who never wrote. */
  users(authority: Authority): User[] {
    const { directory } = this.ledger;
    requireAdmin(directory, authority);
    return directory.tables.user.all().sort((a, b) => a.id - b.id);
  }

  /** Any account, for a look at how it signs in. */
  user(authority: Authority, ref: UserRef): User {
    requireAdmin(this.ledger.directory, authority);
    return existingUser(this.ledger.directory, ref);
  }

  /** Every bot, and whether it has a token. */
  bots(authority: Authority): { bot: User; revoked: boolean }[] {
    const bots = this.users(authority).filter(isBot);
    return bots.map((bot) => ({ bot, revoked: this.ledger.directory.credentialsByUser.count(bot.id) === 0 }));
  }

  setRole(authority: Authority, ref: UserRef, role: Role): Promise<User> {
    return this.#moderate(authority, ref, (batch, user) => {
      requirePerson(user);
      if (role === user.role) return user;
      requireAnotherAdmin(batch.directory, user);
      return changeRole(batch, user, role);
    });
  }

  /** Closes the user's connections, refuses all their credentials, and voids their invitations. */
  ban(authority: Authority, ref: UserRef): Promise<User> {
    return this.#moderate(authority, ref, ban);
  }

  unban(authority: Authority, ref: UserRef): Promise<User> {
    return this.#moderate(authority, ref, (batch, user) => {
      if (!user.banned) return user;
      const unbanned = changeUser(batch, { ...user, banned: undefined });
      announceListing(batch, [user.id], shownIn(batch, unbanned), true);
      return unbanned;
    });
  }

  /** The account whose password `resetPassword` would set. It refuses what that would, before a password is asked for. */
  checkReset(authority: Authority, ref: UserRef): User {
    return resettable(this.ledger.directory, this.user(authority, ref));
  }

  /**
   * Ends every session and token of the account, and its app passwords. Its link to a provider ends too unless that is
   * kept, since whoever stole the old password may have made the link.
   */
  async resetPassword(authority: Authority, ref: UserRef, password: string, { keepsLink = false } = {}): Promise<User> {
    requireAdmin(this.ledger.directory, authority);
    const passwordHash = await this.passwords.hash(checkNewPassword(password));
    return this.#moderate(authority, ref, (batch, user) => {
      resettable(batch.directory, user);
      noteSignOut(batch, batch.directory.credentialsByUser.get(user.id), 'password-reset');
      signOutEverywhere(batch, user, 'password');
      return batch.save('user', { ...user, passwordHash, identity: keepsLink ? user.identity : undefined });
    });
  }

  /** Makes a bot, or gives a new token to one whose token was revoked. */
  addBot(authority: Authority, name: string): Promise<SignIn> {
    return this.ledger.submit((batch) => {
      const { directory } = batch;
      requireAdmin(directory, authority);
      const known = directory.findUser(name);
      const bot = known && isBot(known) ? known : createUser(batch, name, { role: 'member', kind: 'bot' });
      if (directory.credentialsByUser.count(bot.id) > 0) {
        throw new Refusal('name-taken', 'That name is taken by a bot; to give it a new token, revoke it first');
      }
      return issueCredential(batch, bot, 'bot');
    });
  }

  revokeBot(authority: Authority, ref: UserRef): Promise<User> {
    return this.#moderate(authority, ref, (batch, user) => {
      if (!isBot(user)) throw new Refusal('no-user', 'There is no such bot');
      signOutEverywhere(batch, user, 'revoked');
      return user;
    });
  }

  #moderate(
    authority: Authority,
    ref: UserRef,
    command: (batch: Batch, user: User) => User | Promise<User>,
  ): Promise<User> {
    return this.ledger.submit((batch) => {
      requireAdmin(batch.directory, authority);
      const user = existingUser(batch.directory, ref);
      if (user.erased) throw new Refusal('no-user', 'That account has been erased');
      return command(batch, user);
    });
  }
}

function resettable({ server }: Directory, user: User): User {
  requirePerson(user);
  if (server.passwordsOff) {
    throw new Refusal(
      'forbidden',
      'This server takes no passwords, so a reset would lock them out; the operator can give them a link that signs them in',
    );
  }
  return user;
}

/** A webhook only shows as one. With a bot's token it could read its room. */
function isBot({ kind, hook, erased }: User): boolean {
  return kind === 'bot' && hook === undefined && !erased;
}

export function changeRole(batch: Batch, user: User, role: Role): User {
  const [changed, rooms] = [{ ...user, role }, sharedRooms(batch.directory)];
  // When they came into such a room is looked up by their role, unless they have a membership on record.
  for (const room of rooms.filter((each) => each.openedTo && isIn(batch.directory, user, each)))
    batch.save('membership', batch.directory.membership(room.id, user.id));
  changeAccess(batch, { users: [user], rooms }, {}, () => changeUser(batch, changed));
  releaseDemoted(batch, changed);
  if (role === 'guest') voidInvitations(batch, user);
  if (role === 'admin') for (const room of rooms) readmitAdmins(batch, room);
  return changed;
}

export async function ban(batch: Batch, user: User): Promise<User> {
  if (user.banned) return user;
  requireAnotherAdmin(batch.directory, user);
  endSessions(batch, user.id, 'ban');
  voidInvitations(batch, user);
  announceListing(batch, [user.id], shownIn(batch, user), false);
  const banned = changeUser(batch, { ...batch.directory.user(user.id), banned: true });
  for (const room of [...batch.directory.roomsByHost.get(user.id)]) await passOnHost(batch, room);
  return banned;
}

/** A server without an admin would offer its set-up to whoever came next. */
export function requireAnotherAdmin(directory: Directory, user: User): void {
  const others = [...directory.usersByRole.get('admin')].filter(({ id, banned }) => id !== user.id && !banned);
  if (user.role === 'admin' && others.length === 0) {
    throw new Refusal('forbidden', 'That is the last admin; promote someone else first');
  }
}

function voidInvitations(batch: Batch, user: User): void {
  for (const invitation of batch.directory.tables.invitation.all()) {
    if (invitation.issuer === user.id) batch.drop('invitation', invitation);
  }
}
