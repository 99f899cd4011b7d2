import type { Ledger } from '../ledger/ledger.js';
import { accountHolder, type Caller } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { Credential, Session } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { publicIdOf } from '../model/secrets.js';
import type { Micros } from '../model/time.js';
import { requirePerson } from '../people/accounts.js';
import { revoke } from '../people/credentials.js';
import { isLive } from '../people/lapses.js';
import { endSessions } from '../people/sessions.js';
import { noteSignOut } from '../people/sign-outs.js';

/** Somewhere that a person is signed in: a token with its connections, or a connection that gave a password. */
export interface Place {
  readonly id: string;
  readonly token?: Credential;
  readonly sessions: readonly Session[];
  /** The browser, or the app password's name. */
  readonly label?: string;
  readonly isCallers: boolean;
}

export class Devices {
  constructor(private readonly ledger: Ledger) {}

  /** Those that are connected first, and then the last used. */
  list(caller: Caller): Place[] {
    const rank = ({ sessions, token }: Place): number =>
      sessions.length > 0 ? Number.MAX_SAFE_INTEGER : (token?.usedAt ?? 0);
    return placesOf(this.ledger.directory, caller, this.ledger.clock.now()).sort((a, b) => rank(b) - rank(a));
  }

  end(caller: Caller, id: string): Promise<void> {
    return this.ledger.submit((batch) => {
      const place = placesOf(batch.directory, caller, batch.now).find((each) => each.id === id);
      if (!place) throw new Refusal('no-sign-in', 'There is no such sign-in');
      if (place.token) noteSignOut(batch, [place.token], 'ended');
      if (place.token) revoke(batch, place.token, 'revoked');
      else endSessions(batch, caller.user, 'revoked', (session) => session.id === id);
    });
  }
}

function placesOf(directory: Directory, caller: Caller, now: Micros): Place[] {
  const user = accountHolder(directory, caller);
  requirePerson(user);
  const labelOf = (hash: Credential['parent']): string | undefined =>
    hash && directory.tables.credential.get(hash)?.label;
  const sessions = [...directory.sessionsByUser.get(user.id)];
  const tokens = [...directory.credentialsByUser.get(user.id)].filter(
    (each) => each.kind !== 'app' && isLive(directory, each, now),
  );
  const bare = sessions.filter(({ credential }) => !tokens.some(({ hash }) => hash === credential));
  return [
    ...tokens.map((token) => ({
      id: publicIdOf(token),
      token,
      sessions: sessions.filter(({ credential }) => credential === token.hash),
      label: token.label ?? labelOf(token.parent),
      isCallers: token.hash === caller.credential,
    })),
    ...bare.map((session) => ({
      id: session.id,
      sessions: [session],
      label: labelOf(session.credential),
      isCallers: false,
    })),
  ];
}
