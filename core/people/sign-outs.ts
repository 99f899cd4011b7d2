import { Batch } from '../ledger/batch.js';
import { Directory } from '../model/directory.js';
import type { Credential, SignOutReason } from '../model/records.js';
import { hashToken } from '../model/secrets.js';
import { DAY } from '../model/time.js';

// Why a token ended is kept for as long as it could have lain unused, so that a device which was off can say why.

export const SIGN_OUT_KEPT = 7 * DAY;

/** Call it before the tokens are ended. Only a login is ever shown the reason. */
export function noteSignOut(batch: Batch, tokens: Iterable<Credential>, signedOut: SignOutReason): void {
  for (const { kind, hash } of tokens)
    if (kind === 'login') batch.save('ticket', { hash, issuedAt: batch.now, signedOut });
}

export function signOutReasonOf({ tables }: Directory, token: string): SignOutReason | undefined {
  return tables.ticket.get(hashToken(token))?.signedOut;
}
