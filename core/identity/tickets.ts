import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { existingUser, signedIn } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { UserRef } from '../model/ids.js';
import type { Ticket, User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { hashToken, newToken } from '../model/secrets.js';
import { type Micros, MINUTE } from '../model/time.js';
import { requirePerson } from '../people/accounts.js';
import { isDueToLapse, issueCredential, lapse, type SignIn } from '../people/credentials.js';
import { hasPassword } from '../people/lapses.js';
import { SIGN_OUT_KEPT } from '../people/sign-outs.js';

/** How long a ticket works, and a spent one is remembered. */
export const TICKET_LASTS = 15 * MINUTE;

/** The operator's way in for anyone, which needs neither a password nor the provider. */
export class Tickets {
  constructor(private readonly ledger: Ledger) {}

  /** For the operator alone. */
  issue(ref: UserRef): Promise<string> {
    return this.ledger.submit((batch) => {
      const user = signedIn(batch.directory, { user: existingUser(batch.directory, ref).id });
      requirePerson(user);
      const secret = newToken();
      batch.save('ticket', { hash: hashToken(secret), issuedAt: batch.now, user: user.id });
      return secret;
    });
  }

  redeem(secret: string, label?: string): Promise<SignIn> {
    return this.ledger.submit((batch) => {
      const { directory, now } = batch;
      const ticket = directory.tables.ticket.get(hashToken(secret));
      if (!ticket?.user || isStale(directory, ticket, now))
        throw new Refusal('no-sign-in', 'This link is unknown, used or expired');
      const user = signedIn(directory, { user: ticket.user });
      batch.drop('ticket', ticket);
      return issueCredential(batch, hasPassword(directory, user) ? user : vouchFor(batch, user), 'login', { label });
    });
  }
}

export function isStale(_: Directory, { issuedAt, signedOut }: Ticket, now: Micros): boolean {
  return Math.abs(now - issuedAt) > (signedOut ? SIGN_OUT_KEPT : TICKET_LASTS);
}

/** What has lapsed by now does not come back. */
export function vouchFor(batch: Batch, user: User): User {
  if (isDueToLapse(batch.directory, user, batch.now)) lapse(batch, user);
  return batch.save('user', { ...user, vouchedAt: batch.now });
}
