import { hasTwin } from '../access/titles.js';
import type { Ledger } from '../ledger/ledger.js';
import { readPage } from '../ledger/pages.js';
import { takeTurn } from '../ledger/turns.js';
import type { GatewayId, MessageId, RoomId, Seq, SubscriptionId } from '../model/ids.js';
import type { Message } from '../model/message.js';
import type { Owed, Round, Subscription } from '../model/records.js';
import { Index } from '../model/table.js';
import { isLive } from '../people/lapses.js';
import { isAway, isNewsTo, possibleRecipients } from './recipients.js';

/** About as many pairs of a person and a message as are looked at in one turn. */
const PAIRS_AT_ONCE = 2000;
/** Handing a person over costs about as much as this many. */
const PAIRS_PER_PERSON = 40;

/** Should the newest be deleted while a notification waits, the one before is still told of. */
export const MESSAGES_OWED = 3;

type OnFound = (...owed: Owed) => void;

export interface Notification {
  readonly subscription: Subscription;
  readonly message: Message;
  /** Another room of the recipient's goes by the same title. */
  readonly hasTwin: boolean;
}

/** What people who are away are to be told. One gateway at a time makes the round, and notes how far it has come. */
export class Notifications {
  constructor(
    private readonly ledger: Ledger,
    private readonly gateway: GatewayId,
  ) {}

  get hasRound(): boolean {
    const { round, subscription } = this.ledger.directory.tables;
    return subscription.size > 0 && round.get('round')?.gateway === this.gateway;
  }

  subscription(id: SubscriptionId): Subscription | undefined {
    return this.ledger.directory.tables.subscription.get(id);
  }

  /** Takes the round, if anyone is subscribed and no other live gateway has it. */
  async takeRound(): Promise<Round | undefined> {
    const { directory, store } = this.ledger;
    const round = directory.tables.round.get('round');
    if (!round || directory.tables.subscription.size === 0) return undefined;
    if (round.gateway === this.gateway) return round;
    if (round.gateway && (await store.deadGateways([round.gateway])).length === 0) return undefined;
    return this.ledger.submit((batch) => {
      const now = batch.directory.tables.round.get('round');
      return now && now.gateway === round.gateway ? batch.save('round', { ...now, gateway: this.gateway }) : undefined;
    });
  }

  noteProgress(progress: Omit<Round, 'gateway'>): Promise<void> {
    return this.ledger.submitPatiently((batch) => {
      const round = batch.directory.tables.round.get('round');
      if (round?.gateway === this.gateway && round.through <= progress.through)
        batch.save('round', { ...round, ...progress });
    });
  }

  /**
   * Goes through the next page of messages, and hands over the newest few that are due for each subscription and room. Gives
   * how far it came.
   */
  async find(after: Seq, through: Seq, onFound: OnFound): Promise<Seq> {
    const { store, limits } = this.ledger;
    const { items, more } = await readPage(
      limits,
      Infinity,
      (limit) => store.findMessages({ after, before: through + 1, deleted: false, from: 'oldest', limit }),
      (ids) => store.messages(ids),
    );
    const byRoom = new Index<RoomId, Message>(({ room }) => room);
    for (const message of items) {
      byRoom.add(message.callsAll === 'here' ? { ...message, online: await store.calledHere(message.id) } : message);
    }
    for (const room of byRoom.groups()) await this.#findIn(room, [...byRoom.get(room)], onFound);
    return more ? (items.at(-1)?.id ?? after) : through;
  }

  /** Asked just before sending, since it may have been read, deleted or lost meanwhile. */
  async stillDue(id: SubscriptionId, ids: readonly MessageId[]): Promise<Notification | undefined> {
    const messages = await this.ledger.store.messages(ids);
    const { directory, clock } = this.ledger;
    const subscription = directory.tables.subscription.get(id);
    const credential = subscription && directory.tables.credential.get(subscription.credential);
    if (!credential || !isLive(directory, credential, clock.now())) return undefined;
    const message = this.#dueFor(subscription.user, messages).at(-1);
    return (
      message && {
        subscription,
        message,
        hasTwin: hasTwin(directory, directory.user(subscription.user), directory.room(message.room)),
      }
    );
  }

  async #findIn(room: RoomId, messages: readonly Message[], onFound: OnFound): Promise<void> {
    let pairs = Infinity;
    for (const user of possibleRecipients(this.ledger.directory, messages)) {
      if ((pairs += PAIRS_PER_PERSON + messages.length) > PAIRS_AT_ONCE) {
        await takeTurn('notifications');
        pairs = 0;
      }
      const due = this.#dueFor(user, messages)
        .slice(-MESSAGES_OWED)
        .map(({ id }) => id);
      if (due.length === 0) continue;
      for (const { id } of this.ledger.directory.subscriptionsByUser.get(user)) onFound(id, room, ...due);
    }
  }

  #dueFor(id: Subscription['user'], messages: readonly Message[]): Message[] {
    const { directory, clock } = this.ledger;
    const [user, now] = [directory.user(id), clock.now()];
    return isAway(directory, user, now) ? messages.filter((each) => isNewsTo(directory, user, each, now)) : [];
  }
}
