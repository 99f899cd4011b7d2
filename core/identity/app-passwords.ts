import type { Ledger } from '../ledger/ledger.js';
import { accountHolder, type Caller } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import { checkName } from '../model/names.js';
import type { Credential } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { publicIdOf, randomWord } from '../model/secrets.js';
import { requirePerson } from '../people/accounts.js';
import { issueCredential, revoke } from '../people/credentials.js';

const MAX_PER_USER = 50;
/** Too long to guess, so it needs no slow hash. */
const LENGTH = 28;

/** Passwords for single clients. They chat as the account, and cannot change it. */
export class AppPasswords {
  constructor(private readonly ledger: Ledger) {}

  /** Oldest first. */
  list(caller: Caller): Credential[] {
    return heldBy(this.ledger.directory, caller);
  }

  add(caller: Caller, name: string): Promise<{ credential: Credential; password: string }> {
    return this.ledger.submit((batch) => {
      const { directory } = batch;
      const user = accountHolder(directory, caller);
      requirePerson(user);
      if (heldBy(directory, caller).length >= MAX_PER_USER) {
        throw new Refusal('forbidden', `Over the limit of ${MAX_PER_USER} app passwords`);
      }
      const password = randomWord(LENGTH);
      return {
        credential: issueCredential(batch, user, 'app', { token: password, label: checkName(name) }).credential,
        password,
      };
    });
  }

  /** With all that it signed in. */
  revoke(caller: Caller, id: string): Promise<void> {
    return this.ledger.submit((batch) => {
      const credential = heldBy(batch.directory, caller).find((each) => publicIdOf(each) === id);
      if (!credential) throw new Refusal('no-sign-in', 'There is no such app password');
      revoke(batch, credential, 'revoked');
    });
  }
}

function heldBy(directory: Directory, caller: Caller): Credential[] {
  const all = [...directory.credentialsByUser.get(accountHolder(directory, caller).id)];
  return all.filter(({ kind }) => kind === 'app').sort((a, b) => (a.madeAt ?? 0) - (b.madeAt ?? 0));
}
