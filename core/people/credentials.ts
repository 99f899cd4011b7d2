import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { accountHolder, appPasswordOf, type Caller, signedIn } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { EndReason } from '../model/events.js';
import type { SessionId } from '../model/ids.js';
import type { Credential, SignOutReason, User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { hashToken, newToken, type PasswordHasher } from '../model/secrets.js';
import { HOUR, type Micros } from '../model/time.js';
import { normalize } from '../syntax/index.js';
import { hasLapsed, isLive } from './lapses.js';
import { endSessions } from './sessions.js';
import { signOutReasonOf } from './sign-outs.js';

const RECORD_USE_EVERY = HOUR;
const MAX_CREDENTIALS_PER_USER = 1000;

/** The only time that the token is known to the server. */
export interface SignIn {
  readonly token: string;
  readonly user: User;
  readonly caller: Caller;
  readonly credential: Credential;
}

/** Signing in and out, by password or by token. */
export class Credentials {
  constructor(
    private readonly ledger: Ledger,
    private readonly passwords: PasswordHasher,
  ) {}

  /** Takes as long, and says the same, whether or not the name exists. */
  async checkPassword(name: string, password: string): Promise<Caller> {
    requirePasswords(this.ledger.directory);
    const user = this.ledger.directory.findUser(name);
    const matches = await this.passwords.verify(user?.passwordHash, normalize(password));
    if (!user || !matches) throw new Refusal('wrong-password', 'Wrong name or password');
    const caller = { user: user.id, passwordHash: user.passwordHash };
    signedIn(this.ledger.directory, caller);
    return caller;
  }

  /** Like `checkPassword`, for clients in which an app password may stand in for it. */
  async checkEitherPassword(name: string, password: string): Promise<Caller> {
    const { directory, clock } = this.ledger;
    const credential = directory.tables.credential.get(hashToken(password.trim()));
    if (credential?.kind !== 'app' || credential.user !== directory.findUser(name)?.id) {
      // It counts as a failed sign-in either way.
      if (directory.server.passwordsOff)
        throw new Refusal('wrong-password', 'Wrong name or app password; make one in the web client');
      return this.checkPassword(name, password);
    }
    const caller = { user: credential.user, credential: credential.hash };
    if (hasLapsed(directory, signedIn(directory, caller), clock.now()) && !clock.isInDoubt) {
      throw new Refusal('forbidden', 'Sign in on the web again, and this app password will work once more');
    }
    this.#recordUse(credential);
    return caller;
  }

  /** A token for someone whose password was just checked. */
  issue(caller: Caller, label?: string): Promise<SignIn> {
    return this.ledger.submit((batch) =>
      issueCredential(batch, accountHolder(batch.directory, caller), 'login', { label }),
    );
  }

  /** The same, as a visit under a token that the server chose. */
  issueVisit(caller: Caller, token: string): Promise<SignIn> {
    return this.ledger.submit((batch) =>
      issueCredential(batch, signedIn(batch.directory, caller), 'visit', {
        token,
        parent: appPasswordOf(batch.directory, caller),
      }),
    );
  }

  /** Whose token this is, if it is a live one of these kinds. Refuses a banned user's. */
  identify(token: string, kinds: readonly Credential['kind'][]): Caller | undefined {
    const { directory, clock } = this.ledger;
    const credential = directory.tables.credential.get(hashToken(token));
    if (!credential || !kinds.includes(credential.kind)) return undefined;
    if (!isLive(directory, credential, clock.now()) && !clock.isInDoubt) return undefined;
    const caller = { user: credential.user, credential: credential.hash };
    if (signedIn(directory, caller).kind === 'anonymous' && directory.server.guests === 'off') return undefined;
    this.#recordUse(credential);
    return caller;
  }

  /** Why a token no longer works, if someone ended it lately. */
  signOutReason(token: string): SignOutReason | undefined {
    return signOutReasonOf(this.ledger.directory, token);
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
      batch.save('credential', {
        ...visit,
        user: user.id,
        guest: guestOf(batch.directory, visit)?.id,
        parent: appPasswordOf(batch.directory, account),
        usedAt: batch.now,
      });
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

  #recordUse({ hash, usedAt }: Credential): void {
    if (this.ledger.clock.now() - usedAt <= RECORD_USE_EVERY) return;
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
    throw new Refusal('forbidden', 'Only a session that can be resumed has a login to change');
  }
  return credential;
}

export function issueCredential(
  batch: Batch,
  user: User,
  kind: Credential['kind'],
  { token = newToken(), label, parent }: { token?: string } & Pick<Credential, 'label' | 'parent'> = {},
): SignIn {
  const held = [...batch.directory.credentialsByUser.get(user.id)].filter((each) => each.kind !== 'app');
  if (held.length >= MAX_CREDENTIALS_PER_USER)
    revoke(
      batch,
      held.reduce((a, b) => (a.usedAt <= b.usedAt ? a : b)),
      'logout',
    );
  const { now } = batch;
  const credential = batch.save('credential', {
    hash: hashToken(token),
    user: user.id,
    kind,
    label,
    parent,
    madeAt: now,
    usedAt: now,
  });
  return { token, user, credential, caller: { user: user.id, credential: credential.hash } };
}

/** Ends a token, the tokens that it signed in, and the sessions of them all. */
export function revoke(batch: Batch, credential: Credential, reason: EndReason): void {
  const { user, hash } = credential;
  for (const each of [...batch.directory.credentialsByUser.get(user)])
    if (each.parent === hash) revoke(batch, each, reason);
  endSessions(batch, user, reason, (session) => session.credential === hash);
  withdraw(batch, credential);
}

/** Ends all the user's tokens and sessions, apart from those that are kept. */
export function signOutEverywhere(
  batch: Batch,
  { id }: User,
  reason: EndReason,
  keep: { session?: SessionId; appPasswords?: boolean } = {},
): void {
  const all = [...batch.directory.credentialsByUser.get(id)];
  const kept = all.filter(({ kind, parent }) => keep.appPasswords && (kind === 'app' || parent));
  endSessions(
    batch,
    id,
    reason,
    (session) => session.id !== keep.session && !kept.some(({ hash }) => hash === session.credential),
  );
  for (const credential of all) if (!kept.includes(credential)) withdraw(batch, credential);
}

/** Whether a lapse has left anything of theirs to end. */
export function isDueToLapse(directory: Directory, user: User, now: Micros): boolean {
  if (!hasLapsed(directory, user, now)) return false;
  return (
    directory.sessionsByUser.count(user.id) > 0 ||
    [...directory.credentialsByUser.get(user.id)].some(({ kind }) => kind !== 'app')
  );
}

/** Their app passwords stay, and work again once they have come through the provider. */
export function lapse(batch: Batch, { id }: User): void {
  endSessions(batch, id, 'revoked');
  for (const credential of [...batch.directory.credentialsByUser.get(id)])
    if (credential.kind !== 'app') withdraw(batch, credential);
}

export function requirePasswords({ server }: Directory): void {
  if (server.passwordsOff) {
    throw new Refusal(
      'forbidden',
      'This server takes no passwords: use single sign-on, and an app password in other clients',
    );
  }
}

/** Never an account, to which a token must not come back. */
function guestOf(directory: Directory, { guest, user }: Credential): User | undefined {
  const found = directory.findUser(guest ?? user);
  return found?.kind === 'anonymous' ? found : undefined;
}

function withdraw(batch: Batch, credential: Credential): void {
  const guest = credential.guest && guestOf(batch.directory, credential);
  if (guest) batch.save('credential', { ...credential, user: guest.id, guest: undefined, parent: undefined });
  else dropCredential(batch, credential);
}

export function dropCredential(batch: Batch, credential: Credential): void {
  for (const subscription of [...batch.directory.subscriptionsByUser.get(credential.user)]) {
    if (subscription.credential === credential.hash) batch.drop('subscription', subscription);
  }
  batch.drop('credential', credential);
}
