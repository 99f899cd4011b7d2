import { markActive } from '../access/activity.js';
import { introduce, markSeen } from '../access/announcements.js';
import { requireWritable } from '../access/writing.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Page } from '../ledger/pages.js';
import type { StoreReader } from '../ledger/store.js';
import type { Caller } from '../model/caller.js';
import type { MessageId, Seq, UserId } from '../model/ids.js';
import type { Reaction } from '../model/message.js';
import { Refusal } from '../model/refusal.js';
import { oneEmoji } from '../syntax/index.js';
import type { History } from './history.js';
import { findLive, type Target } from './messages.js';

const MAX_KINDS = 30;
/** A message names this many for each kind, so that it stays small however many react. */
export const REACTORS_NAMED = 20;
const MAX_PAGE = 200;

/** Whoever may write in a room may react there. */
export class Reactions {
  constructor(
    private readonly ledger: Ledger,
    private readonly history: History,
  ) {}

  /** Doing it twice is no error, and emits nothing. Gives that kind as it then stands. */
  set(caller: Caller, target: Target, given: string, isAdded: boolean): Promise<Reaction> {
    return this.ledger.submitPatiently(async (batch) => {
      const { user, room, message } = await findLive(batch, caller, target);
      const emoji = checkEmoji(given);
      requireWritable(batch.directory, user, room);
      const { id, reactions: kinds = [] } = message;
      const old = kinds.find((kind) => kind.emoji === emoji) ?? { emoji, count: 0, users: [] };
      const store = old.count > old.users.length ? await batch.stored() : undefined;
      if ((store ? await hasReacted(store, id, emoji, user.id) : old.users.includes(user.id)) === isAdded) return old;
      if (old.count === 0 && kinds.length >= MAX_KINDS) {
        throw new Refusal('forbidden', `Over the limit of ${MAX_KINDS} kinds of reaction to a message`);
      }

      const others = isAdded ? [user.id] : ((await store?.reactors(id, emoji, 0, REACTORS_NAMED + 1)) ?? []);
      const users = [...new Set([...old.users, ...others])].filter((each) => isAdded || each !== user.id);
      const kind = { emoji, count: old.count + (isAdded ? 1 : -1), users: users.slice(0, REACTORS_NAMED) };
      const all = (old.count === 0 ? [...kinds, kind] : kinds.with(kinds.indexOf(old), kind)).filter(
        ({ count }) => count > 0,
      );
      markSeen(batch, introduce(batch, user), room);
      batch.emit({
        type: 'message-reacted',
        room: room.id,
        message: { ...message, reactions: all.length > 0 ? all : undefined },
        user: user.id,
        alias: batch.directory.membership(room.id, user.id).alias,
        emoji,
        isAdded,
        count: kind.count,
        origin: caller.session,
      });
      markActive(batch, caller);
      return kind;
    });
  }

  /** Everyone who has reacted so, oldest account first, and whether the caller has. */
  async reactors(
    caller: Caller,
    id: MessageId,
    given: string,
    { after = 0, limit }: { after?: Seq; limit: number },
  ): Promise<Page<UserId> & { isMine: boolean }> {
    const { store } = this.ledger;
    const [emoji, wanted] = [checkEmoji(given), Math.min(limit, MAX_PAGE)];
    const [found, isMine] = [
      await store.reactors(id, emoji, after, wanted + 1),
      await hasReacted(store, id, emoji, caller.user),
    ];
    await this.history.message(caller, id);
    return { items: found.slice(0, wanted), more: found.length > wanted, isMine };
  }
}

function checkEmoji(given: string): string {
  const emoji = oneEmoji(given);
  if (emoji === undefined) throw new Refusal('bad-request', 'A reaction must be exactly one emoji');
  return emoji;
}

async function hasReacted(store: StoreReader, id: MessageId, emoji: string, user: UserId): Promise<boolean> {
  return (await store.reactors(id, emoji, user - 1, 1))[0] === user;
}
