import {
  announced,
  type Event,
  type Micros,
  type Room,
  type RoomId,
  type SessionId,
  type User,
  type UserId,
} from '../../../core/index.js';
import { can } from '../wire/capabilities.js';
import { line, SERVER } from '../wire/format.js';
import { type Member, PROTOCOL } from './member.js';
import { modeChanges } from './modes.js';
import { channelOf } from './names.js';
import type { Network } from './network.js';
import { tell, tellAlone, type Words } from './tell.js';

/** Tells members who comes into and goes from their rooms, and what changes there. */
export class RoomRelay {
  constructor(private readonly network: Network) {}

  translate(event: Event): void {
    switch (event.type) {
      case 'room-created':
      case 'room-gained':
        this.#gained(event);
        break;
      case 'room-lost':
      case 'room-deleted':
        this.#lost(event);
        break;
      case 'user-introduced':
        for (const room of event.addedTo ?? []) this.#announce('JOIN', room, event.user, event.at);
        break;
      case 'listing-changed':
        for (const room of event.rooms)
          for (const user of event.users) this.#announce(event.listed ? 'JOIN' : 'PART', room, user, event.at);
        break;
      case 'room-hidden':
        if (event.via === PROTOCOL) this.#hidden(event);
        break;
      case 'room-changed':
        this.#changed(event);
        break;
      case 'user-changed':
        this.#roleChanged(event.user);
        break;
      default:
    }
  }

  #gained(event: Event<'room-created' | 'room-gained'>): void {
    const { core, router, channels, speech } = this.network;
    const { users, by, at, origin } = event;
    const room = core.directory.room(event.room);
    const isAdded = event.type === 'room-gained' && event.added;
    if (isAdded) for (const user of announced(event)) this.#announce('JOIN', room.id, user, at);
    // What a role brings may be hundreds of rooms, and a new group may never be written in. Each comes with its next message.
    if (room.pair || room.deleted || !(isAdded || (event.type === 'room-created' && !room.group))) return;
    for (const member of router.ofUsers(users)) {
      const { caller, link, joined } = member;
      if (caller.session === origin || joined.has(room.id)) continue;
      const invitation =
        isAdded && by && by !== caller.user
          ? [speech.deed(link.capabilities, { user: by, at }, 'INVITE', [link.nick, channelOf(room)])]
          : [];
      tellAlone(
        member,
        channels.isHidden(caller.user, room.id) ? invitation : [...invitation, ...channels.join(member, room)],
      );
    }
  }

  #lost(event: Event<'room-lost' | 'room-deleted'>): void {
    const { core, router, speech, names, channels } = this.network;
    const { users, by, at, origin } = event;
    const room = core.directory.room(event.room);
    if (room.deleted) channels.told.update(room);
    const given = router.find(origin)?.reason;
    const cause = event.type === 'room-deleted' ? 'deleted' : event.reason;
    const wordsFor = (user: UserId): Words => {
      const nick = names.nickOf(core.directory.user(user));
      if (cause === 'left') return (able) => speech.deed(able, { user, at }, 'PART', [channelOf(room)], given);
      if (cause === 'removed' && by)
        return (able) =>
          speech.deed(
            able,
            { user: by, at },
            'KICK',
            [channelOf(room), nick],
            given ?? names.nickOf(core.directory.user(by)),
          );
      // A client would answer a kick by joining again, and so make a deleted room anew.
      return (able) =>
        speech.deed(
          able,
          { user, at },
          'PART',
          [channelOf(room)],
          cause === 'deleted' ? 'The room was deleted' : 'No longer admitted',
        );
    };
    const leavers = router.ofUsers(users).filter(({ joined }) => joined.delete(room.id));
    for (const member of leavers) if (member.caller.session !== origin) tell([member], wordsFor(member.caller.user));
    const others = this.#joined(room.id, origin);
    const hasParted = (user: UserId): boolean =>
      core.directory.user(user).kind === 'anonymous' && channels.isHidden(user, room.id);
    if (others.length > 0) for (const user of announced(event)) if (!hasParted(user)) tell(others, wordsFor(user));
  }

  /** All of one person's connections have the same channels. */
  #hidden({ room: id, user, at, origin, isHidden }: Event<'room-hidden'>): void {
    const { core, router, channels, speech } = this.network;
    const [room, reason] = [core.directory.room(id), router.find(origin)?.reason];
    for (const member of router.ofUsers([user])) {
      if (member.caller.session === origin) continue;
      if (!isHidden && !member.joined.has(id)) tellAlone(member, channels.join(member, room));
      if (isHidden && member.joined.delete(id))
        tell([member], (able) => speech.deed(able, { user, at }, 'PART', [channelOf(room)], reason));
    }
    const person = core.directory.user(user);
    if (person.kind === 'anonymous' && core.memberships.shows(person, room))
      this.#announce(isHidden ? 'PART' : 'JOIN', id, user, at, isHidden ? reason : undefined);
  }

  #changed({ room: id, by, at, origin, changes = [] }: Event<'room-changed'>): void {
    const { core, channels, speech } = this.network;
    const room = core.directory.room(id);
    const old = channels.told.update(room) ?? room;
    const say = (command: string, params: string[], text?: string): void => {
      const all = [channelOf(room), ...params];
      tell(this.#joined(id, origin), (able) =>
        by ? speech.deed(able, { user: by, at }, command, all, text) : line(SERVER, command, all, text),
      );
    };
    if (changes.includes('topic') || (changes.includes('title') && !room.topic))
      say('TOPIC', [], channels.topicOf(room));
    for (const params of modeChanges(old, room)) say('MODE', params);
    for (const host of old.host === room.host ? [] : [old.host, room.host]) {
      const user = host && core.directory.user(host);
      if (user && channels.statusOf(user, old) !== channels.statusOf(user, room)) this.#status(user, room);
    }
  }

  /** An admin shows as an operator wherever the role gives them power. */
  #roleChanged(id: UserId): void {
    const { core, channels } = this.network;
    const user = core.directory.user(id);
    if (!channels.told.updateAdmin(id, user.role === 'admin')) return;
    for (const room of core.memberships.showing(user)) if (room.host !== id && !room.group) this.#status(user, room);
  }

  #status(user: User, room: Room): void {
    const { channels, names } = this.network;
    if (!channels.shows(user, room)) return;
    const params = [channelOf(room), channels.statusOf(user, room) ? '+o' : '-o', names.nickOf(user)];
    tell(this.#joined(room.id), () => line(SERVER, 'MODE', params));
  }

  #announce(command: 'JOIN' | 'PART', id: RoomId, user: UserId, at: Micros, reason?: string): void {
    const { core, speech, channels, presence } = this.network;
    const room = core.directory.room(id);
    if (command === 'JOIN' && !channels.shows(core.directory.user(user), room)) return;
    const others = this.#joined(id).filter(({ caller }) => caller.user !== user);
    tell(others, (able) => speech.deed(able, { user, at }, command, [channelOf(room)], reason));
    const away = command === 'JOIN' && presence.awayText(core.directory.user(user));
    if (!away) return;
    const watchers = others.filter(({ link }) => can(link.capabilities, 'away-notify'));
    tell(watchers, (able) => speech.deed(able, { user, at }, 'AWAY', [], away));
  }

  #joined(room: RoomId, except?: SessionId): Member[] {
    return [...this.network.router.inRoom(room)].filter(
      ({ joined, caller }) => joined.has(room) && caller.session !== except,
    );
  }
}
