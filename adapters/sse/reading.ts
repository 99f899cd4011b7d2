import type { z } from 'zod';
import type { Caller, Core, Room, Seq } from '../../core/index.js';
import { formatId } from './ids.js';
import type { Reading } from './shapes.js';

/** The caller's read marker in a room, and what they have not read up to `through`. */
export async function readingOf(
  core: Core,
  caller: Caller,
  room: Room,
  through: Seq,
): Promise<z.infer<typeof Reading>> {
  const { readThrough } = core.directory.membership(room.id, caller.user);
  const { messages, mentions } = await core.history.unread(caller, room.id, through);
  return {
    read_through: readThrough === undefined ? undefined : formatId('M', readThrough),
    unread: messages,
    mentions,
  };
}
