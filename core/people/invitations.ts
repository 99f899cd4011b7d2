import type { Ledger } from '../ledger/ledger.js';
import { type Authority, OPERATOR, signedIn } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { Invitation, User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { hashToken, randomWord } from '../model/secrets.js';
import { DAY, LEAP, type Micros } from '../model/time.js';
import type { Accounts, NewAccount } from './accounts.js';
import { issueCredential, type SignIn } from './credentials.js';

const LIFETIME = DAY;
const CODE_LENGTH = 15;

/** An invitation makes one member. Its code is a secret, and is stored hashed. */
export class Invitations {
  constructor(
    private readonly ledger: Ledger,
    private readonly accounts: Accounts,
  ) {}

  issue(authority: Authority): Promise<{ code: string; invitation: Invitation }> {
    return this.ledger.submit((batch) => {
      const issuer = issuerOf(batch.directory, authority);
      const code = randomWord(CODE_LENGTH);
      return {
        code,
        invitation: batch.save('invitation', { hash: hashToken(code), issuer: issuer.id, issuedAt: batch.now }),
      };
    });
  }

  get(code: string): Invitation {
    return this.#find(this.ledger.directory, code);
  }

  async accept(code: string, account: NewAccount): Promise<SignIn> {
    const create = await this.accounts.prepare(account, 'member', (directory) => this.#find(directory, code));
    return this.ledger.submit((batch) => {
      const user = create(batch);
      batch.drop('invitation', this.#find(batch.directory, code, batch.now));
      return issueCredential(batch, user, 'login');
    });
  }

  #find(directory: Directory, code: string, now = this.ledger.clock.now()): Invitation {
    const invitation = directory.tables.invitation.get(hashToken(code));
    // One that a wrong clock dated in the future does not last until then.
    if (!invitation || isOutdated(invitation, now) || invitation.issuedAt - now > LEAP) {
      throw new Refusal('no-invitation', 'This invitation is unknown, used or expired');
    }
    return invitation;
  }
}

export function isOutdated({ issuedAt }: Invitation, now: Micros): boolean {
  return now - issuedAt > LIFETIME;
}

/** The operator invites in the name of the first admin. */
function issuerOf(directory: Directory, authority: Authority): User {
  if (authority === OPERATOR) {
    const [admin] = [...directory.usersByRole.get('admin')].filter(({ banned }) => !banned).sort((a, b) => a.id - b.id);
    if (!admin) throw new Refusal('forbidden', 'There is no admin yet to issue the invitation');
    return admin;
  }
  const user = signedIn(directory, authority);
  if (user.role === 'guest' || user.kind !== 'person') throw new Refusal('forbidden', 'Guests and bots cannot invite');
  return user;
}
