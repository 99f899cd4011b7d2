import { inTurn, type Replay } from '../../core/index.js';
import type { Outbox } from './outbox.js';

export interface CatchingUp<Item> {
  readonly outbox: Outbox;
  readonly replay: Replay<Item>;
  encode(items: Item[]): string | Buffer;
  /** Whether the client still wants this. */
  isWanted(): boolean;
  /** Called at a moment when the next live event is the first that the client lacks. */
  goLive(): void;
}

/** Sends what a client has missed, as fast as it reads, and then hands it to the live stream. */
export async function catchUp<Item>(client: CatchingUp<Item>): Promise<void> {
  const { outbox, replay } = client;
  const isOver = (): boolean => !outbox.isOpen || !client.isWanted();
  while (!replay.caughtUp) {
    await outbox.drained();
    const reservation = await outbox.reserve('catch-up');
    if (!reservation) return;
    // Going live is part of the turn, or on a busy server the head would have moved on by then.
    const isDone = await inTurn('catching up', async () => {
      const items = isOver() ? [] : await replay.next();
      if (isOver()) return true;
      if (items.length > 0) outbox.answer(client.encode(items));
      if (!replay.caughtUp) return false;
      client.goLive();
      return true;
    }).finally(reservation.release);
    if (isDone) return;
  }
  if (!isOver()) client.goLive();
}
