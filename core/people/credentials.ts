import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Caller, signedIn } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { EndReason } from '../model/events.js';
import type { SessionId } from '../model/ids.js';
import type { Credential, User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { hashToken, newToken, type PasswordHasher } from '../model/secrets.js';
import { DAY, HOUR, type Micros } from '../model/time.js';
import { normalize } from '../syntax/index.js';
import { endSessions } from './sessions.js';

/** How long a token lives unused. */
const LIFETIMES: Record<Credential['kind'], Micros> = {
  login: 7 * DAY,
  visit: 90 * DAY,
  bot: Infinity,
  hook: Infinity,
};
const RECORD_USE_EVERY = HOUR;
const MAX_CREDENTIALS_PER_USER = 1000;

/** The only time that the token is known to the server. */
export interface SignIn {
  readonly token: string;
  readonly user: User;
  readonly caller: Caller;
}

/** Signing in and out, by password or by token. */
export class Credentials {
  constructor(
    private readonly ledger: Ledger,
    private readonly passwords: PasswordHasher,
  ) {}

  /** Takes as long, and says the same, whether or not the name exists. */
  async checkPassword(name: string, password: string): Promise<Caller> {
    const user = this.ledger.directory.findUser(name);
    const matches = await this.passwords.verify(user?.passwordHash, normalize(password));
    if (!user || !matches) throw new Refusal('wrong-password', 'Wrong name or password');
    const caller = { user: user.id, passwordHash: user.passwordHash };
    signedIn(this.ledger.directory, caller);
    return caller;
  }

  /** A token for someone whose password was just checked: a login, or a visit under a token that the server chose. */
  issue(caller: Caller, visit?: string): Promise<SignIn> {
    const kind = visit === undefined ? 'login' : 'visit';
    return this.ledger.submit((batch) => issueCredential(batch, signedIn(batch.directory, caller), kind, visit));
  }

  /** Whose token this is, if it is a live one of these kinds. Refuses a banned user's. */
  identify(token: string, kinds: readonly Credential['kind'][]): Caller | undefined {
    const { directory, clock } = this.ledger;
    const credential = directory.tables.credential.get(hashToken(token));
    if (!credential || !kinds.includes(credential.kind)) return undefined;
    if (hasExpired(directory, credential, clock.now()) && !clock.isInDoubt) return undefined;
    const caller = { user: credential.user, credential: credential.hash };
    if (signedIn(directory, caller).kind === 'anonymous' && directory.server.guests === 'off') return undefined;
    if (clock.now() - credential.usedAt > RECORD_USE_EVERY) this.#recordUse(credential);
    return caller;
  }

  exists(token: string): boolean {
    return this.ledger.directory.tables.credential.get(hashToken(token)) !== undefined;
  }

  /** Turns the caller's visit into one by `account`, and ends the visit's sessions. */
  bind(caller: Caller, account: Caller): Promise<User> {
    return this.ledger.submit((batch) => {
      const visit = credentialOf(batch, caller, ['visit']);
      const user = signedIn(batch.directory, account);
      endSessions(batch, visit.user, 'login', (session) => session.credential === visit.hash);
      batch.save('credential', { ...visit, user: user.id, guest: visit.guest ?? visit.user, usedAt: batch.now });
      return user;
    });
  }

  /** Ends the caller's token and its sessions. A visit goes back to its guest. */
  signOut(caller: Caller): Promise<void> {
    return this.ledger.submit((batch) => {
      const credential = credentialOf(batch, caller, ['login', 'visit']);
      endSessions(batch, credential.user, 'logout', (session) => session.credential === credential.hash);
      if (batch.directory.user(credential.user).kind !== 'anonymous') withdraw(batch, credential);
    });
  }

  #recordUse({ hash }: Credential): void {
    const record = (batch: Batch): void => {
      const credential = batch.directory.tables.credential.get(hash);
      if (credential) batch.save('credential', { ...credential, usedAt: batch.now });
    };
    // If this fails, the next use tries again.
    this.ledger.submit(record).catch(() => undefined);
  }
}

function credentialOf({ directory }: Batch, caller: Caller, kinds: Credential['kind'][]): Credential {
  signedIn(directory, caller);
  const credential = caller.credential && directory.tables.credential.get(caller.credential);
  if (!credential || !kinds.includes(credential.kind)) {
    throw new Refusal('forbidden', 'Only a session that can be resumed has a login to change, and a bot has none');
  }
  return credential;
}

export function hasExpired(directory: Directory, { kind, usedAt, user, hash }: Credential, now: Micros): boolean {
  if (now - usedAt <= LIFETIMES[kind]) return false;
  return ![...directory.sessionsByUser.get(user)].some((session) => session.credential === hash);
}

export function issueCredential(batch: Batch, user: User, kind: Credential['kind'], token = newToken()): SignIn {
  const held = [...batch.directory.credentialsByUser.get(user.id)];
  if (held.length >= MAX_CREDENTIALS_PER_USER) {
    const stalest = held.reduce((a, b) => (a.usedAt <= b.usedAt ? a : b));
    endSessions(batch, user.id, 'logout', (session) => session.credential === stalest.hash);
    dropCredential(batch, stalest);
  }
  const { hash } = batch.save('credential', { hash: hashToken(token), user: user.id, kind, usedAt: batch.now });
  return { token, user, caller: { user: user.id, credential: hash } };
}

/** Ends all the user's tokens, and all their sessions but `kept`. */
export function signOutEverywhere(batch: Batch, user: User, reason: EndReason, kept?: SessionId): void {
  endSessions(batch, user.id, reason, (session) => session.id !== kept);
  for (const credential of [...batch.directory.credentialsByUser.get(user.id)]) withdraw(batch, credential);
}

function withdraw(batch: Batch, credential: Credential): void {
  const guest = credential.guest && batch.directory.findUser(credential.guest);
  if (guest) batch.save('credential', { ...credential, user: guest.id, guest: undefined });
  else dropCredential(batch, credential);
}

export function dropCredential(batch: Batch, credential: Credential): void {
  for (const subscription of [...batch.directory.subscriptionsByUser.get(credential.user)]) {
    if (subscription.credential === credential.hash) batch.drop('subscription', subscription);
  }
  batch.drop('credential', credential);
}
