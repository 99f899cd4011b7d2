import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Authority, type Caller, OPERATOR, signedIn } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { Invitation, User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { hashToken, publicIdOf, randomWord } from '../model/secrets.js';
import { DAY, LEAP, type Micros, SECOND } from '../model/time.js';
import type { Accounts, NewAccount } from './accounts.js';
import { issueCredential, requirePasswords, type SignIn } from './credentials.js';
import { hasLapsed } from './lapses.js';
import { changeRole } from './moderation.js';

const USUAL_LIFETIME = DAY;
const LONGEST_LIFETIME = 365 * DAY;
const MOST_USES = 100_000;
/** For one issuer, of those that last over a day. */
const MOST_LASTING = 100;
const CODE_LENGTH = 15;

/** An invitation makes members. Its code is a secret, and is stored hashed. */
export class Invitations {
  constructor(
    private readonly ledger: Ledger,
    private readonly accounts: Accounts,
  ) {}

  issue(
    authority: Authority,
    { uses, lasts }: Pick<Invitation, 'uses' | 'lasts'> = {},
  ): Promise<{ code: string; invitation: Invitation }> {
    return this.ledger.submit((batch) => {
      const issuer = issuerOf(batch.directory, authority);
      requirePasswords(batch.directory);
      if (uses !== undefined && !(Number.isInteger(uses) && uses >= 1 && uses <= MOST_USES)) {
        throw new Refusal('bad-request', `An invitation is for 1 to ${MOST_USES} people`);
      }
      if (lasts !== undefined && !(lasts >= SECOND && lasts <= LONGEST_LIFETIME)) {
        throw new Refusal('bad-request', `An invitation lasts from a second to ${LONGEST_LIFETIME / DAY} days`);
      }
      const isLasting = (each: Pick<Invitation, 'lasts'>): boolean => (each.lasts ?? 0) > USUAL_LIFETIME;
      if (
        isLasting({ lasts }) &&
        visibleTo(batch.directory, authority, batch.now).filter((each) => each.issuer === issuer.id && isLasting(each))
          .length >= MOST_LASTING
      ) {
        throw new Refusal(
          'forbidden',
          `Over the limit of ${MOST_LASTING} invitations that last over a day; revoke some`,
        );
      }
      const code = randomWord(CODE_LENGTH);
      const invitation = { hash: hashToken(code), issuer: issuer.id, issuedAt: batch.now, uses, lasts };
      return { code, invitation: batch.save('invitation', invitation) };
    });
  }

  /** Those that still work, oldest first: one's own, or for an admin everyone's. */
  list(authority: Authority): Invitation[] {
    return visibleTo(this.ledger.directory, authority, this.ledger.clock.now());
  }

  /** By its public id, or by its code. */
  revoke(authority: Authority, ref: string): Promise<void> {
    return this.ledger.submit((batch) => {
      const hash = hashToken(ref);
      const invitation = visibleTo(batch.directory, authority, batch.now).find(
        (each) => each.hash === hash || publicIdOf(each) === ref,
      );
      if (!invitation) throw noSuchInvitation();
      batch.drop('invitation', invitation);
    });
  }

  get(code: string): Invitation {
    return this.#find(this.ledger.directory, code);
  }

  async accept(code: string, account: NewAccount): Promise<SignIn> {
    const create = await this.accounts.prepare(account, 'member', (directory) => this.#find(directory, code));
    return this.ledger.submit((batch) => {
      const user = create(batch);
      useUp(batch, this.#find(batch.directory, code, batch.now));
      return issueCredential(batch, user, 'login', { label: account.label });
    });
  }

  /** Whether the name is that of a guest's account, which its owner can turn into a member's with `promote`. */
  isGuest(name: string): boolean {
    const user = this.ledger.directory.findUser(name);
    return user !== undefined && isPromotable(user);
  }

  /** Makes a member of a guest whose password was just checked. They keep their name and rooms. */
  promote(code: string, caller: Caller, label?: string): Promise<SignIn> {
    return this.ledger.submit((batch) => {
      const [invitation, guest] = [this.#find(batch.directory, code, batch.now), signedIn(batch.directory, caller)];
      if (!isPromotable(guest)) throw new Refusal('name-taken', 'That account is a member already; sign in');
      useUp(batch, invitation);
      return issueCredential(batch, changeRole(batch, guest, 'member'), 'login', { label });
    });
  }

  #find(directory: Directory, code: string, now = this.ledger.clock.now()): Invitation {
    requirePasswords(directory);
    const invitation = directory.tables.invitation.get(hashToken(code));
    // One that a wrong clock dated in the future does not last until then.
    if (!invitation || isOutdated(invitation, now) || invitation.issuedAt - now > LEAP) throw noSuchInvitation();
    if (hasLapsed(directory, directory.user(invitation.issuer), now)) throw noSuchInvitation();
    return invitation;
  }
}

function isPromotable({ role, kind }: User): boolean {
  return role === 'guest' && kind === 'person';
}

function useUp(batch: Batch, invitation: Invitation): void {
  const { uses = 1 } = invitation;
  if (uses > 1) batch.save('invitation', { ...invitation, uses: uses - 1 });
  else batch.drop('invitation', invitation);
}

export function expiryOf({ issuedAt, lasts = USUAL_LIFETIME }: Invitation): Micros {
  return issuedAt + lasts;
}

export function isOutdated(invitation: Invitation, now: Micros): boolean {
  return now > expiryOf(invitation);
}

function noSuchInvitation(): Refusal {
  return new Refusal('no-invitation', 'This invitation is unknown, used or expired');
}

function visibleTo(directory: Directory, authority: Authority, now: Micros): Invitation[] {
  const user = authority === OPERATOR ? undefined : signedIn(directory, authority);
  return directory.tables.invitation
    .all()
    .filter((each) => (!user || user.role === 'admin' || each.issuer === user.id) && !isOutdated(each, now))
    .sort((a, b) => a.issuedAt - b.issuedAt);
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
