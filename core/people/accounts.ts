import { roomsOf } from '../access/access.js';
import { announceListing, shownIn } from '../access/announcements.js';
import { isReceiving } from '../access/presence.js';
import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { accountHolder, type Authority, type Caller, requireAdmin, signedIn } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { UserId } from '../model/ids.js';
import {
  ANONYMOUS_PREFIX,
  checkDisplayName,
  checkName,
  lookOf,
  refuseServiceName,
  refuseTwins,
} from '../model/names.js';
import type { Role, Session, User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { checkNewPassword, type PasswordHasher, randomWord } from '../model/secrets.js';
import { handleOf, isAscii, nameKey, normalize } from '../syntax/index.js';
import { issueCredential, requirePasswords, type SignIn, signOutEverywhere } from './credentials.js';
import { noteSignOut } from './sign-outs.js';

export interface NewAccount {
  readonly name: string;
  readonly password: string;
  /** Of the sign-in that comes with it. */
  readonly label?: string;
}

/** Making accounts, and what their owners may change about them. */
export class Accounts {
  constructor(
    private readonly ledger: Ledger,
    private readonly passwords: PasswordHasher,
  ) {}

  get isSetUp(): boolean {
    return hasAdmin(this.ledger.directory);
  }

  /** Makes the first admin. */
  async setUp(account: NewAccount): Promise<SignIn> {
    const create = await this.prepare(account, 'admin', requireNoAdmin);
    return this.ledger.submit((batch) => issueCredential(batch, create(batch), 'login', { label: account.label }));
  }

  /** Refuses what `register` would, at no cost. */
  checkRegistration({ name }: NewAccount): void {
    requireRegistration(this.ledger.directory);
    freeName(this.ledger.directory, name);
  }

  /** Makes a guest account for anyone who asks. */
  async register(account: NewAccount): Promise<User> {
    return this.ledger.submit(await this.prepare(account, 'guest', requireRegistration));
  }

  async add(authority: Authority, account: NewAccount, role: Role): Promise<User> {
    const permitted = (directory: Directory): void => {
      requireAdmin(directory, authority);
    };
    return this.ledger.submit(await this.prepare(account, role, permitted));
  }

  /** An anonymous guest who cannot come back. */
  addAnonymous(): Promise<Caller> {
    return this.ledger.submit((batch) => ({ user: createAnonymous(batch).id }));
  }

  /** An anonymous guest who can come back with a token: a new one, or this one, which the server chose earlier. */
  startVisit(token?: string): Promise<SignIn> {
    return this.ledger.submit((batch) => issueCredential(batch, createAnonymous(batch), 'visit', { token }));
  }

  /** Ends every other session and token of the account, app passwords aside. For a connection that stays signed in. */
  async setPassword(caller: Caller, password: string): Promise<void> {
    await this.#changePassword(caller, password, () => undefined);
  }

  /** Asks for the current password, ends every session and token of the account, and signs in anew. */
  async replacePassword(caller: Caller, current: string, password: string, label?: string): Promise<SignIn> {
    const { passwordHash } = signedIn(this.ledger.directory, caller);
    requirePasswords(this.ledger.directory);
    if (!(await this.passwords.verify(passwordHash, normalize(current)))) {
      throw new Refusal('wrong-password', 'The current password is wrong');
    }
    return this.#changePassword({ ...caller, passwordHash }, password, (batch, user) =>
      issueCredential(batch, user, 'login', { label }),
    );
  }

  /** Without a name, the user goes by their own again. */
  setDisplayName(caller: Caller, name: string | undefined): Promise<User> {
    return this.ledger.submit((batch) => rename(batch, accountHolder(batch.directory, caller), name));
  }

  /**
   * Hashes the password, and returns the command that makes the account. `permitted` and the name are checked before
   * the hash, so that a refusal costs little, and again in the command, where it counts.
   */
  async prepare(
    { name, password }: NewAccount,
    role: Role,
    permitted: (directory: Directory) => void,
  ): Promise<(batch: Batch) => User> {
    permitted(this.ledger.directory);
    freeName(this.ledger.directory, name);
    const passwordHash = await this.passwords.hash(checkNewPassword(password));
    return (batch) => {
      permitted(batch.directory);
      return createUser(batch, name, { role, kind: 'person', passwordHash });
    };
  }

  async #changePassword<Result>(
    caller: Caller,
    password: string,
    then: (batch: Batch, user: User) => Result,
  ): Promise<Result> {
    requirePerson(accountHolder(this.ledger.directory, caller));
    requirePasswords(this.ledger.directory);
    const passwordHash = await this.passwords.hash(checkNewPassword(password));
    return this.ledger.submit((batch) => {
      const user = batch.save('user', { ...signedIn(batch.directory, caller), passwordHash });
      noteSignOut(batch, batch.directory.credentialsByUser.get(user.id), 'password-changed');
      signOutEverywhere(batch, user, 'password', { session: caller.session, appPasswords: true });
      return then(batch, user);
    });
  }
}

export function rename(batch: Batch, old: User, name: string | undefined): User {
  const { directory } = batch;
  const chosen = name === undefined ? old.name : checkDisplayName(directory, old, name);
  const displayName = chosen === old.name ? undefined : chosen;
  if (displayName === old.displayName) return old;
  const user = changeUser(batch, { ...old, displayName });
  for (const room of roomsOf(directory, user)) {
    if (!isReceiving(directory, user.id, room)) continue;
    const { alias } = directory.membership(room.id, user.id);
    batch.emit({ type: 'renamed', room: room.id, user: user.id, alias, displayName });
  }
  return user;
}

export function requirePerson(user: User): void {
  if (user.kind !== 'person')
    throw new Refusal('forbidden', 'A bot or an anonymous guest has no password, and keeps its role');
}

function hasAdmin(directory: Directory): boolean {
  return directory.usersByRole.count('admin') > 0;
}

function requireNoAdmin(directory: Directory): void {
  if (hasAdmin(directory)) throw new Refusal('already-set-up', 'Set-up is already done');
}

function requireGuests(directory: Directory): void {
  if (directory.server.guests === 'off')
    throw new Refusal('forbidden', 'This server takes no guests; ask for an invitation');
}

function requireRegistration(directory: Directory): void {
  requirePasswords(directory);
  requireGuests(directory);
}

export function freeName(directory: Directory, input: string): string {
  const name = checkName(input);
  if ((isAscii(name) ? nameKey(name) : lookOf(name)).startsWith(ANONYMOUS_PREFIX)) {
    throw new Refusal('bad-name', `Names that start with ${ANONYMOUS_PREFIX} are kept for anonymous guests`);
  }
  refuseServiceName(name);
  if (directory.findUser(name)) throw new Refusal('name-taken', 'That name is taken');
  refuseTwins(directory.userNames.twinsOf(name));
  return name;
}

/** The sessions whose nickname is this name, or its twin. */
export function holdersOf({ sessionsByNickname }: Directory, name: string): Session[] {
  return [...sessionsByNickname.get(lookOf(name.toLowerCase()))].filter(
    ({ nickname = '' }) => nameKey(nickname) === nameKey(name) || !(isAscii(nickname) && isAscii(name)),
  );
}

/** A guest who holds the name as a nickname loses it. */
export function createUser(batch: Batch, input: string, traits: Omit<User, 'id' | 'name' | 'handle'>): User {
  const name = freeName(batch.directory, input);
  for (const holder of holdersOf(batch.directory, name)) batch.save('session', { ...holder, nickname: undefined });
  const introduced = batch.next;
  const user = batch.save('user', {
    id: introduced.seq as UserId,
    name,
    handle: handleOf(name),
    ...traits,
    introduced,
  });
  batch.emit({ type: 'user-introduced', user: user.id });
  announceListing(batch, [user.id], shownIn(batch, user), true);
  return user;
}

function createAnonymous(batch: Batch): User {
  requireGuests(batch.directory);
  const name = ANONYMOUS_PREFIX + randomWord(6);
  if (batch.directory.findUser(name)) return createAnonymous(batch);
  const id = batch.next.seq as UserId;
  batch.emit({ type: 'guest-admitted', user: id });
  return batch.save('user', { id, name, handle: name, role: 'guest', kind: 'anonymous', seenAt: batch.now });
}

export function changeUser(batch: Batch, user: User): User {
  if (user.introduced) batch.emit({ type: 'user-changed', user: user.id });
  return batch.save('user', user);
}
