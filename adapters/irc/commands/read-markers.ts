import { MILLISECOND } from '../../../core/index.js';
import { markRead } from '../network/channels.js';
import { fail } from '../wire/numerics.js';
import { momentIn } from '../wire/parse.js';
import type { Commands, MemberCall, Reply } from './command.js';
import { conversation } from './messages.js';

export const READ_MARKERS: Commands = {
  MARKREAD: { help: '#channel|nick [timestamp=…]: gives or moves your read marker', run: markAsRead },
};

async function markAsRead(call: MemberCall): Promise<Reply> {
  const {
    network: { core, channels },
    member,
    params: [target, time],
  } = call;
  if (!target) return [fail('MARKREAD', 'NEED_MORE_PARAMS', [], 'Missing parameters')];
  if (time !== undefined && Number.isNaN(momentIn(time)))
    return [fail('MARKREAD', 'INVALID_PARAMS', [target], 'Expected timestamp=')];
  const { room } = conversation(call, target);
  // With someone whom one has never written to, there is nothing to mark.
  if (!room) return [markRead(target, time === undefined ? undefined : momentIn(time))];
  if (time !== undefined) {
    const last = await core.history.lastBefore(member.caller, room.id, momentIn(time) + MILLISECOND);
    await core.reading.mark(member.caller, room.id, last, { at: momentIn(time) });
  }
  return [markRead(target, await channels.readAt(member, room.id))];
}
