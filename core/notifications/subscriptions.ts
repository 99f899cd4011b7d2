import type { Ledger } from '../ledger/ledger.js';
import { type Caller, signedIn } from '../model/caller.js';
import type { SubscriptionId } from '../model/ids.js';
import type { Subscription, User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { hashToken } from '../model/secrets.js';
import { DAY, type Micros } from '../model/time.js';

const MAX_PER_USER = 20;
const ID_LENGTH = 16;
const LONGEST_PAUSE = 30 * DAY;

export type Device = Pick<Subscription, 'endpoint' | 'keys' | 'hidesText'>;

/** Where and when each person wants to be notified. */
export class Subscriptions {
  constructor(private readonly ledger: Ledger) {}

  /** The device's earlier subscription is replaced, whoever made it. Over the limit, that of the stalest sign-in goes. */
  add(caller: Caller, device: Device): Promise<void> {
    return this.ledger.submit((batch) => {
      const { directory } = batch;
      const { tables, subscriptionsByUser } = directory;
      const { id: user } = signedIn(directory, caller);
      const credential = caller.credential && tables.credential.get(caller.credential);
      if (credential?.kind !== 'login') throw new Refusal('forbidden', 'Only a person who is signed in can subscribe');
      const subscription = { id: idOf(device.endpoint), user, credential: credential.hash, ...device };
      if (JSON.stringify(subscription) === JSON.stringify(tables.subscription.get(subscription.id))) return;

      const usedAt = (each: Subscription): Micros => tables.credential.get(each.credential)?.usedAt ?? 0;
      const others = [...subscriptionsByUser.get(user)].filter(({ id }) => id !== subscription.id);
      if (others.length >= MAX_PER_USER)
        batch.drop(
          'subscription',
          others.reduce((a, b) => (usedAt(a) <= usedAt(b) ? a : b)),
        );
      // While nobody is subscribed, no round is made.
      if (tables.subscription.size === 0) {
        batch.save('round', { ...tables.round.get('round'), through: batch.next.seq - 1, owed: [] });
      }
      batch.save('subscription', subscription);
    });
  }

  /** One of the caller's own. */
  find(caller: Caller, endpoint: string): Subscription | undefined {
    const { directory } = this.ledger;
    const subscription = directory.tables.subscription.get(idOf(endpoint));
    return subscription?.user === signedIn(directory, caller).id ? subscription : undefined;
  }

  async remove(caller: Caller, endpoint: string): Promise<void> {
    const subscription = this.find(caller, endpoint);
    if (subscription) await this.forget(subscription);
  }

  /** For one that leads nowhere any more. */
  forget({ id, credential }: Subscription): Promise<void> {
    return this.ledger.submitPatiently((batch) => {
      const subscription = batch.directory.tables.subscription.get(id);
      if (subscription?.credential === credential) batch.drop('subscription', subscription);
    });
  }

  /** On all the caller's devices. 0 ends a pause. */
  pause(caller: Caller, span: Micros): Promise<User> {
    return this.ledger.submit((batch) => {
      const user = signedIn(batch.directory, caller);
      if (span > LONGEST_PAUSE) throw new Refusal('bad-request', `A pause lasts at most ${LONGEST_PAUSE / DAY} days`);
      batch.emit({ type: 'pause-changed', user: user.id });
      return batch.save('user', { ...user, pausedUntil: span > 0 ? batch.now + span : undefined });
    });
  }
}

function idOf(endpoint: string): SubscriptionId {
  return hashToken(endpoint).slice(0, ID_LENGTH) as SubscriptionId;
}
