import { introduce } from '../access/announcements.js';
import { requireWritable } from '../access/writing.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Caller } from '../model/caller.js';
import type { MessageId } from '../model/ids.js';
import { Refusal } from '../model/refusal.js';
import { findLive } from './messages.js';

const MAX_PINS = 100;

/** Whoever may write in a room may pin and unpin there. `History` lists the pins. */
export class Pins {
  constructor(private readonly ledger: Ledger) {}

  set(caller: Caller, id: MessageId, isPinned: boolean): Promise<void> {
    return this.ledger.submit(async (batch) => {
      const { user, room } = await findLive(batch, caller, { id });
      requireWritable(batch.directory, user, room);
      const { pins = [] } = room;
      if (pins.includes(id) === isPinned) return;
      const others = pins.filter((pin) => pin !== id);
      if (others.length >= MAX_PINS) {
        throw new Refusal('forbidden', `Over the limit of ${MAX_PINS} pins in a room; unpin one first`);
      }
      introduce(batch, user);
      batch.save('room', { ...room, pins: isPinned ? [...others, id] : others });
      batch.emit({ type: 'pin-changed', room: room.id, pin: id, isPinned, by: user.id });
    });
  }
}
