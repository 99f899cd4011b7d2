import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { accountHolder, type Authority, type Caller, existingUser, OPERATOR, signedIn } from '../model/caller.js';
import { type Directory, identityKey } from '../model/directory.js';
import type { UserRef } from '../model/ids.js';
import { checkDisplayName } from '../model/names.js';
import type { Identity, User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { hashToken } from '../model/secrets.js';
import { createUser, requirePerson } from '../people/accounts.js';
import { issueCredential, type SignIn } from '../people/credentials.js';
import { hasPassword } from '../people/lapses.js';
import { vouchFor } from './tickets.js';

/** Someone whom the provider has just vouched for. */
export interface Arrival {
  readonly identity: Identity;
  /** Unique to this sign-in, and at most as old as a ticket may be. It works once. */
  readonly once: string;
  readonly label?: string;
}

interface Newcomer {
  readonly name: string;
  readonly displayName?: string;
}

/** An account belongs to an identity, and is never found by a name or an address. */
export class SingleSignOn {
  constructor(private readonly ledger: Ledger) {}

  /** It is stored, so that every process on the database follows the same one. */
  setPolicy(provider: string | undefined, takesPasswords: boolean): Promise<void> {
    return this.ledger.submit((batch) => {
      const { server } = batch.directory;
      const passwordsOff = takesPasswords ? undefined : (server.passwordsOff ?? batch.now);
      if (server.provider !== provider || server.passwordsOff !== passwordsOff)
        batch.save('server', { ...server, provider, passwordsOff });
    });
  }

  /** A newcomer becomes a member under `name`, or is refused for that name and may try another. */
  signIn(arrival: Arrival, newcomer: Newcomer): Promise<SignIn> {
    return this.ledger.submit((batch) => {
      const user = ownerOf(batch.directory, arrival) ?? createMember(batch, newcomer);
      return issueCredential(batch, admit(batch, user, arrival), 'login', { label: arrival.label });
    });
  }

  link(arrival: Arrival, caller: Caller): Promise<User> {
    return this.ledger.submit((batch) => {
      const [owner, user] = [ownerOf(batch.directory, arrival), accountHolder(batch.directory, caller)];
      requirePerson(user);
      if (owner && owner !== user) throw new Refusal('already-in', 'That sign-in belongs to another account here');
      if (!owner && user.identity?.issuer === arrival.identity.issuer) {
        throw new Refusal('already-in', 'Your account here is linked to another account of that provider');
      }
      return admit(batch, user, arrival);
    });
  }

  /** By its owner, if they have a password to go on with; or by the operator. */
  unlink(authority: Authority, ref: UserRef): Promise<User> {
    return this.ledger.submit((batch) => {
      const { directory } = batch;
      const user = authority === OPERATOR ? existingUser(directory, ref) : accountHolder(directory, authority);
      if (authority !== OPERATOR && !hasPassword(directory, user)) {
        throw new Refusal('forbidden', 'Without a password you could not sign in again');
      }
      return batch.save('user', { ...user, identity: undefined });
    });
  }
}

function ownerOf(directory: Directory, { identity, once }: Arrival): User | undefined {
  if (directory.tables.ticket.get(hashToken(once)))
    throw new Refusal('no-sign-in', 'This sign-in has been used already');
  const owner = directory.usersByIdentity.first(identityKey(identity));
  return owner && signedIn(directory, { user: owner.id });
}

function admit(batch: Batch, user: User, { identity, once }: Arrival): User {
  batch.save('ticket', { hash: hashToken(once), issuedAt: batch.now });
  return vouchFor(batch, { ...user, identity });
}

function createMember(batch: Batch, { name, displayName: wanted }: Newcomer): User {
  const displayName = fitDisplayName(batch.directory, wanted);
  return createUser(batch, name, {
    role: 'member',
    kind: 'person',
    displayName: displayName === name ? undefined : displayName,
  });
}

function fitDisplayName(directory: Directory, wanted: string | undefined): string | undefined {
  try {
    return wanted === undefined ? undefined : checkDisplayName(directory, undefined, wanted);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
