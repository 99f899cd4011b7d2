import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { accountHolder, type Authority, type Caller, existingUser, OPERATOR, signedIn } from '../model/caller.js';
import { type Directory, identityKey } from '../model/directory.js';
import type { UserRef } from '../model/ids.js';
import { checkDisplayName } from '../model/names.js';
import type { Identity, Server, User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { hashToken } from '../model/secrets.js';
import { createUser, freeName, requirePerson } from '../people/accounts.js';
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

/** An account belongs to an identity, and is never found by a name or an address. */
export class SingleSignOn {
  constructor(private readonly ledger: Ledger) {}

  /** It is stored, so that every process on the database follows the same one. */
  setPolicy({ provider, passwordsOff }: Pick<Server, 'provider' | 'passwordsOff'>): Promise<void> {
    return this.ledger.submit((batch) => {
      const { server } = batch.directory;
      if (server.provider !== provider || server.passwordsOff !== passwordsOff)
        batch.save('server', { ...server, provider, passwordsOff });
    });
  }

  /** A newcomer becomes a member under `name`, or is refused for that name and may try another. */
  signIn(arrival: Arrival, newcomer: { name: string; displayName?: string }): Promise<SignIn> {
    return this.#admit(arrival, (batch, known) => {
      if (known) return known;
      const { directory } = batch;
      const name = freeName(directory, newcomer.name);
      const displayName = fitDisplayName(directory, newcomer.displayName);
      return createUser(batch, name, {
        role: 'member',
        kind: 'person',
        displayName: displayName === name ? undefined : displayName,
      });
    });
  }

  link(arrival: Arrival, caller: Caller): Promise<SignIn> {
    return this.#admit(arrival, ({ directory }, known) => {
      const user = accountHolder(directory, caller);
      requirePerson(user);
      if (known && known !== user) throw new Refusal('already-in', 'That sign-in belongs to another account here');
      if (!known && user.identity?.issuer === arrival.identity.issuer) {
        throw new Refusal('already-in', 'Your account here is linked to another account of that provider');
      }
      return user;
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

  /** `choose` is given the identity's account, if it has one. */
  #admit({ identity, once, label }: Arrival, choose: (batch: Batch, known: User | undefined) => User): Promise<SignIn> {
    return this.ledger.submit((batch) => {
      const { directory } = batch;
      const hash = hashToken(once);
      if (directory.tables.ticket.get(hash)) throw new Refusal('no-sign-in', 'This sign-in has been used already');
      const known = directory.usersByIdentity.first(identityKey(identity));
      const user = choose(batch, known && signedIn(directory, { user: known.id }));
      batch.save('ticket', { hash, issuedAt: batch.now });
      return issueCredential(batch, vouchFor(batch, { ...user, identity }), 'login', { label });
    });
  }
}

function fitDisplayName(directory: Directory, wanted: string | undefined): string | undefined {
  try {
    return wanted === undefined ? undefined : checkDisplayName(directory, undefined, wanted);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
