import type { Directory } from './directory.js';
import type { SessionId, TokenHash, UserId, UserRef } from './ids.js';
import type { Credential, User } from './records.js';
import { Refusal } from './refusal.js';

/** Who is asking, and on what grounds. The grounds are checked again inside every command. */
export interface Caller {
  readonly user: UserId;
  readonly session?: SessionId;
  readonly credential?: TokenHash;
  /** The hash that their password was just checked against. */
  readonly passwordHash?: string;
}

export interface SessionCaller extends Caller {
  readonly session: SessionId;
}

/** Whoever can run commands on the database itself. They may do all that an admin may, in every room. */
export const OPERATOR = 'operator';
export type Authority = Caller | typeof OPERATOR;

export function callerOf(authority: Authority): Caller | undefined {
  return authority === OPERATOR ? undefined : authority;
}

export function signedIn(directory: Directory, caller: Caller): User {
  const user = directory.findUser(caller.user);
  if (user?.banned) throw new Refusal('banned', 'This account is banned');
  const { session, credential } = directory.tables;
  if (
    !user ||
    (caller.session !== undefined && !session.get(caller.session)) ||
    (caller.credential !== undefined && credential.get(caller.credential)?.user !== user.id) ||
    (caller.passwordHash !== undefined && caller.passwordHash !== user.passwordHash)
  ) {
    throw new Refusal('signed-out', 'You are no longer signed in');
  }
  return user;
}

function credentialOf({ tables }: Directory, caller: Caller): Credential | undefined {
  return caller.credential && tables.credential.get(caller.credential);
}

/** The app password that the caller came in by, if they did. */
export function appPasswordOf(directory: Directory, caller: Caller): TokenHash | undefined {
  const credential = credentialOf(directory, caller);
  return credential?.kind === 'app' ? credential.hash : credential?.parent;
}

/** Like `signedIn`, for a change to the account itself. */
export function accountHolder(directory: Directory, caller: Caller): User {
  const user = signedIn(directory, caller);
  if (appPasswordOf(directory, caller))
    throw new Refusal('forbidden', 'An app password cannot change the account; use the web client');
  return user;
}

export function requireAdmin(directory: Directory, authority: Authority): void {
  if (authority !== OPERATOR && signedIn(directory, authority).role !== 'admin') {
    throw new Refusal('forbidden', 'Only an admin may do that');
  }
}

export function existingUser(directory: Directory, ref: UserRef): User {
  const user = directory.findUser(ref);
  if (!user) throw noSuchUser();
  return user;
}

/** Leaves out an anonymous guest who has not been introduced. */
export function knownUser(directory: Directory, ref: UserRef): User {
  const user = directory.findUser(ref);
  if (!user?.introduced) throw noSuchUser();
  return user;
}

export function noSuchUser(which = ''): Refusal {
  return new Refusal('no-user', `There is no such user${which}`);
}
