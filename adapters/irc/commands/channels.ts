import type { Room } from '../../../core/index.js';
import { channelOf } from '../network/names.js';
import { toCore } from '../network/verbatim.js';
import { numeric } from '../wire/numerics.js';
import { type Commands, joinedRoom, type MemberCall, own, ownRoom, type Reply, unless } from './command.js';

export const CHANNELS: Commands = {
  TOPIC: { needs: 1, help: '#channel [topic]: shows or sets it', run: topic },
  NAMES: {
    help: '#channel: lists its people, online or not',
    run(call) {
      const [channel = '*'] = call.params;
      const room = ownRoom(call, channel);
      return room ? call.network.channels.list(call.member, room) : [numeric(call.client, 'ENDOFNAMES', [channel])];
    },
  },
};

export function notAllowed({ client }: MemberCall, room: Room): (error: unknown) => never {
  return unless({ forbidden: (why) => numeric(client, 'CHANOPRIVSNEEDED', [channelOf(room)], why) });
}

async function topic(call: MemberCall): Promise<Reply> {
  const {
    network: { core, channels },
    member,
    client,
    params: [channel = '', text],
  } = call;
  const room = joinedRoom(call, channel);
  if (text === undefined)
    return channels.topicOf(room) === ''
      ? [numeric(client, 'NOTOPIC', [channelOf(room)])]
      : channels.topic(member, room);
  const { text: topic, verbatim: verbatimTopic } = toCore([text]);
  const changed = await core.rooms
    .configure(member.caller, room.id, { topic, verbatimTopic })
    .catch(notAllowed(call, room));
  return [own(call, 'TOPIC', [channelOf(room)], channels.topicOf(changed))];
}
