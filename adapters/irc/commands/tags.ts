import { Refusal } from '../../../core/index.js';
import { can } from '../wire/capabilities.js';
import { Refused } from '../wire/numerics.js';
import { type Commands, type MemberCall, type Reply, unless, userNamed } from './command.js';
import { cannotSend, channelToWrite, parentOf, toEach } from './messages.js';
import { isForService } from './services.js';

export const TAGS: Commands = {
  TAGMSG: {
    traits: ['local'],
    help: '#channel|nick: sends a reaction, or that you are typing',
    run: (call) => (isForService(call) ? [] : toEach(call, sendTags)),
  },
};

async function sendTags(call: MemberCall, target: string): Promise<Reply> {
  const {
    network: { core, speech },
    member: { caller },
    client,
    tags,
  } = call;
  const room = target.startsWith('#')
    ? channelToWrite(call, target)
    : core.rooms.findWith(caller, userNamed(call, target).id);
  const cannot = cannotSend(call, target);
  const refusals = unless({ forbidden: cannot, 'bad-request': cannot, 'no-message': cannot, 'no-room': cannot });
  const echo = (lines: string[]): Reply => (can(client.capabilities, 'echo-message') ? lines : []);
  const [emoji, id, typing] = [
    tags.get('+draft/react') ?? tags.get('+draft/unreact'),
    parentOf(call),
    tags.get('+typing'),
  ];
  if (emoji !== undefined) {
    if (!room || id === undefined)
      throw new Refused(cannot('A reaction needs +reply, with a message of this conversation'));
    const isAdded = tags.has('+draft/react');
    const reaction = await core.reactions.set(caller, { id, room: room.id }, emoji, isAdded).catch(refusals);
    return echo(
      speech.reaction(client.capabilities, {
        user: caller.user,
        at: core.now,
        room: room.id,
        emoji: reaction.emoji,
        isAdded,
        message: { id, text: '' },
      }),
    );
  }
  if (!room || typing === undefined) return [];
  try {
    if (typing === 'active') core.typing.announce(caller, room.id);
  } catch (error) {
    // A client sends these unasked, so an error would only puzzle its user.
    if (!(error instanceof Refusal)) throw error;
  }
  return echo(
    speech.tags(client.capabilities, { user: caller.user, at: core.now, room: room.id }, { '+typing': typing }),
  );
}
