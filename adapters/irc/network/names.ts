import {
  type Core,
  isServiceName,
  nameKey,
  type Room,
  type RoomId,
  type User,
  type UserId,
} from '../../../core/index.js';
import { idIn, nameFor } from '../wire/names.js';

const HOST = 'trivium';

/** A record never changes, so its name can be kept with it. */
const mapped = new WeakMap<User | Room, string>();

function nameOf(kind: 'nick' | 'channel', record: User | Room): string {
  let name = mapped.get(record);
  if (name === undefined) mapped.set(record, (name = nameFor(kind, record)));
  return name;
}

export function accountOf(user: User): string | undefined {
  return user.kind === 'anonymous' ? undefined : nameOf('nick', user);
}

export function channelOf(room: Room): string {
  return `#${nameOf('channel', room)}`;
}

/** The user and the host of a prefix. They say nothing of where anyone is. */
export function identOf({ id }: User): [string, string] {
  return [`u${id.toString(36)}`, HOST];
}

/** Nicks and channels, and whom they stand for. */
export class Names {
  /** The guests' nicks as clients know them. `Presence` changes them, and says so. */
  readonly nicknames = new Map<UserId, string>();

  constructor(private readonly core: Core) {}

  nickOf(user: User): string {
    return this.nicknames.get(user.id) ?? nameOf('nick', user);
  }

  realNameOf(user: User): string {
    return this.core.nicknames.realNameOf(user.id) ?? user.displayName ?? user.name;
  }

  prefixOf(user: User, nick = this.nickOf(user)): string {
    return `${nick}!${identOf(user).join('@')}`;
  }

  /** Also by a handle that IRC could not carry. */
  findAccount(nick: string): User | undefined {
    const { directory } = this.core;
    const byId = directory.findUser((idIn(nick) ?? 0) as UserId);
    return byId && nameKey(nameOf('nick', byId)) === nameKey(nick) ? byId : directory.findUser(nick);
  }

  /** Nobody goes by a service's name, not even an old account that has it as its handle. */
  findUser(nick: string): User | undefined {
    if (isServiceName(nick)) return undefined;
    const user = this.findAccount(nick);
    return user?.introduced && !user.banned ? user : this.core.nicknames.holder(nick);
  }

  /** It checks nobody's access. A direct room of two is no channel. */
  findRoom(channel: string): Room | undefined {
    if (!channel.startsWith('#')) return undefined;
    const { directory } = this.core;
    const byId = directory.findRoom((idIn(channel) ?? 0) as RoomId);
    const room = byId && nameKey(channelOf(byId)) === nameKey(channel) ? byId : directory.findRoom(channel.slice(1));
    return room?.deleted || room?.pair ? undefined : room;
  }

  /** Where a line from this person goes. */
  targetOf(room: Room, from: UserId): string {
    const other = room.pair?.find((user) => user !== from);
    return other === undefined ? channelOf(room) : this.nickOf(this.core.directory.user(other));
  }
}
