import { nicknameOf } from '../access/announcements.js';
import type { Ledger } from '../ledger/ledger.js';
import { type SessionCaller, signedIn } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { SessionId, UserId } from '../model/ids.js';
import type { User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { boundedText } from '../model/text.js';
import { nameKey } from '../syntax/index.js';
import { freeName, holdersOf, rename } from './accounts.js';

const MAX_REAL_NAME_BYTES = 2048;

/** A nickname is a display name that no account has, and that one anonymous guest holds alone while connected. */
export class Nicknames {
  constructor(private readonly ledger: Ledger) {}

  of(user: UserId): string | undefined {
    return nicknameOf(this.ledger.directory, user);
  }

  realNameOf(user: UserId): string | undefined {
    return this.ledger.directory.sessionsByUser.first(user)?.realName;
  }

  holder(name: string): User | undefined {
    const { directory } = this.ledger;
    const session = holdersOf(directory, name).find(({ nickname = '' }) => nameKey(nickname) === nameKey(name));
    return session && directory.user(session.user);
  }

  /** Refuses what `take` would, at no cost. */
  check(name: string): void {
    freeNickname(this.ledger.directory, name);
  }

  /** Without a `realName`, the session keeps the one that it has. */
  take(caller: SessionCaller, name: string, realName?: string): Promise<void> {
    return this.ledger.submit((batch) => {
      const { directory } = batch;
      const [user, session] = [signedIn(directory, caller), directory.tables.session.get(caller.session)];
      if (user.kind !== 'anonymous' || !session) throw new Refusal('forbidden', 'An account goes by its handle');
      const nickname = freeNickname(directory, name, session.id);
      const given = realName ? boundedText(realName, 'The real name', MAX_REAL_NAME_BYTES) : session.realName;
      rename(batch, user, nickname);
      batch.save('session', { ...session, nickname, realName: given });
    });
  }
}

function freeNickname(directory: Directory, input: string, own?: SessionId): string {
  const name = freeName(directory, input);
  if (holdersOf(directory, name).some(({ id }) => id !== own)) throw new Refusal('name-taken', 'That name is in use');
  return name;
}
