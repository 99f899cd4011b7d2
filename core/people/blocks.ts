import { hasBlocked } from '../access/writing.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Caller, knownUser, signedIn } from '../model/caller.js';
import type { UserRef } from '../model/ids.js';
import type { User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';

const MAX_BLOCKED = 1000;

/** Someone blocked cannot write to the person directly, add them to a room, or call on them. Nobody else is told. */
export class Blocks {
  constructor(private readonly ledger: Ledger) {}

  of(caller: Caller): User[] {
    const { directory } = this.ledger;
    return (signedIn(directory, caller).blocked ?? []).map((id) => directory.user(id));
  }

  set(caller: Caller, ref: UserRef, isBlocked: boolean): Promise<User> {
    return this.ledger.submit((batch) => {
      const self = signedIn(batch.directory, caller);
      const other = knownUser(batch.directory, ref);
      if (other === self) throw new Refusal('bad-request', 'You cannot block yourself');
      if (hasBlocked(self, other.id) === isBlocked) return other;
      const rest = (self.blocked ?? []).filter((id) => id !== other.id);
      if (rest.length >= MAX_BLOCKED) throw new Refusal('forbidden', `Over the limit of ${MAX_BLOCKED} people blocked`);
      batch.save('user', { ...self, blocked: isBlocked ? [...rest, other.id] : rest });
      batch.emit({ type: 'blocks-changed', user: self.id });
      return other;
    });
  }
}
