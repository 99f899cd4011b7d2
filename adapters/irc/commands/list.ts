import { type Micros, type Room, SECOND, takeTurn } from '../../../core/index.js';
import { channelOf } from '../network/names.js';
import { SERVER } from '../wire/format.js';
import { isMask, matcher } from '../wire/masks.js';
import { numeric } from '../wire/numerics.js';
import type { Commands, MemberCall, Reply } from './command.js';

/** How many people, or how many minutes ago it was created (`C`) or its topic was set (`T`). */
const COMPARISON = /^([CT]?)([<>])(\d+)$/i;
const MINUTE = 60 * SECOND;

export const LIST: Commands = {
  LIST: {
    help: '[#channel|mask|!mask|>n|<n|C>n|C<n|T>n|T<n,…]: lists your rooms, and those that you may join',
    run: list,
  },
};

type Condition = (room: Room, people: number) => boolean;

/** A room is listed if it has one of the names or masks, and meets every condition. */
async function list(call: MemberCall): Promise<Reply> {
  const {
    network: { core, channels },
    member: { caller },
    client,
    params,
  } = call;
  const terms = params.flatMap((each) => each.split(',')).filter((term) => term !== '' && term !== SERVER);
  const conditions = terms.flatMap((term) => conditionIn(term, core.now) ?? []);
  const wanted = terms.filter((term) => !conditionIn(term, core.now)).map((term) => nameTest(call, term));
  const lines = [numeric(client, 'LISTSTART', ['Channel'])];
  for (const room of [...core.rooms.of(caller), ...core.rooms.joinable(caller)]) {
    await takeTurn('searches');
    if (room.pair || (wanted.length > 0 && !wanted.some((test) => test(room)))) continue;
    const people = core.rooms.isIn(caller, room)
      ? channels.peopleIn(caller, room).count
      : core.memberships.countJoined(room);
    const topic = `${room.archived ? '[archived] ' : ''}${channels.topicOf(room)}`;
    if (conditions.every((test) => test(room, people)))
      lines.push(numeric(client, 'LIST', [channelOf(room), people], topic));
  }
  return [...lines, numeric(client, 'LISTEND')];
}

function nameTest({ network }: MemberCall, term: string): (room: Room) => boolean {
  const [named, matches] = [network.names.findRoom(term), isMask(term) ? matcher(term) : undefined];
  return (room) => room.id === named?.id || matches?.(channelOf(room)) === true;
}

function conditionIn(term: string, now: Micros): Condition | undefined {
  if (term.startsWith('!')) {
    const matches = matcher(term.slice(1));
    return (room) => !matches(channelOf(room));
  }
  const [, kind = '', sign, bound] = COMPARISON.exec(term.toUpperCase()) ?? [];
  if (!sign) return undefined;
  return (room, people) => {
    const at = kind === 'C' ? room.createdAt : room.topic ? (room.topicSet?.at ?? room.createdAt) : NaN;
    const value = kind === '' ? people : (now - at) / MINUTE;
    return sign === '>' ? value > Number(bound) : value < Number(bound);
  };
}
