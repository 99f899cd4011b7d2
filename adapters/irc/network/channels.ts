import {
  type Caller,
  type Core,
  isRefusal,
  type Micros,
  type Room,
  type RoomId,
  SECOND,
  type User,
  type UserId,
} from '../../../core/index.js';
import { can } from '../wire/capabilities.js';
import { line, listed, SERVER, timeOf } from '../wire/format.js';
import { numeric } from '../wire/numerics.js';
import { type Member, PROTOCOL } from './member.js';
import { isSecret, ToldModes } from './modes.js';
import { channelOf, type Names } from './names.js';
import type { Speech } from './speech.js';
import { partsOf } from './verbatim.js';

/** A room of more people lists only some of those who are online, and not to the minute. */
const LARGE = { people: 500, listed: 200, keptMs: 60_000 };

/** Rooms as channels: who shows in them, and what a client is told on joining. */
export class Channels {
  readonly told: ToldModes;
  readonly #large = new Map<RoomId, { people: User[]; count: number; at: number }>();

  constructor(
    private readonly core: Core,
    private readonly names: Names,
    private readonly speech: Speech,
  ) {
    this.told = new ToldModes(core);
  }

  isHidden(user: UserId, room: RoomId): boolean {
    return this.core.directory.membership(room, user).hiddenOn?.includes(PROTOCOL) === true;
  }

  /** They are in it, and have not hidden it. */
  isOpenTo(user: UserId, room: Room): boolean {
    return this.core.rooms.isIn({ user }, room) && !this.isHidden(user, room.id);
  }

  /** An account is in its rooms whether or not it is connected. A guest goes with their connection, or with `PART`. */
  shows(user: User, room: Room): boolean {
    return this.core.memberships.shows(user, room) && !this.#isGone(user, room);
  }

  /** For someone who is in the room. They are always among them. */
  peopleIn(caller: Caller, room: Room): { people: User[]; count: number } {
    const { people, count } = this.#look(caller, room);
    const isListed = people.some(({ id }) => id === caller.user);
    return isListed
      ? { people, count }
      : { people: [...people, this.core.directory.user(caller.user)], count: Math.max(count, people.length + 1) };
  }

  /** However large the room is. */
  everyoneShown(caller: Caller, room: Room): User[] {
    return this.#everyoneIn(caller, room).filter((user) => !this.#isGone(user, room));
  }

  statusOf({ id, role }: User, room: Room): string {
    return room.host === id || (role === 'admin' && !room.group) ? '@' : '';
  }

  /** A group's name says nothing, so it has its people instead. */
  topicOf({ title, topic, topicSet, group }: Room): string {
    const people = group?.map((user) => this.names.nickOf(this.core.directory.user(user))).join(', ');
    return topic ? partsOf(topic, topicSet?.verbatim).join('') : (title ?? people ?? '');
  }

  topic({ link }: Member, room: Room): string[] {
    const topic = this.topicOf(room);
    if (topic === '') return [];
    // The server stands in for the operator, and for a setter who is not on record.
    const { by, at = room.createdAt } = room.topicSet ?? {};
    const setter = by === undefined ? SERVER : this.names.nickOf(this.core.directory.user(by));
    return [
      numeric(link, 'TOPIC', [channelOf(room)], topic),
      numeric(link, 'TOPICWHOTIME', [channelOf(room), setter, Math.floor(at / SECOND)]),
    ];
  }

  list({ caller, link }: Member, room: Room): string[] {
    const start = numeric(link, 'NAMREPLY', [isSecret(room) ? '@' : '=', channelOf(room)]);
    const nicks = this.peopleIn(caller, room).people.map((user) => this.statusOf(user, room) + this.names.nickOf(user));
    return [...listed(start, nicks), numeric(link, 'ENDOFNAMES', [channelOf(room)])];
  }

  /** Notes that the member has joined, and gives the lines that say so. */
  join(member: Member, room: Room, readAt?: Micros): string[] {
    const { caller, link } = member;
    member.joined.add(room.id);
    this.told.noteJoin(room);
    return [
      this.speech.deed(link.capabilities, { user: caller.user, at: this.core.now }, 'JOIN', [channelOf(room)]),
      ...this.topic(member, room),
      ...(can(link.capabilities, 'draft/read-marker') ? [markRead(channelOf(room), readAt)] : []),
      ...this.list(member, room),
    ];
  }

  /** The moment through which the member has read, if their client cares. */
  async readAt({ caller, link }: Pick<Member, 'caller' | 'link'>, room: RoomId): Promise<Micros | undefined> {
    const { readThrough, readAt } = this.core.directory.membership(room, caller.user);
    if (readThrough === undefined || !can(link.capabilities, 'draft/read-marker')) return undefined;
    const page = await this.core.history
      .messages(caller, room, { before: readThrough + 1, limit: 1 })
      .catch(() => undefined);
    return Math.max(page?.items[0]?.at ?? 0, readAt ?? 0) || undefined;
  }

  #look(caller: Caller, room: Room): { people: User[]; count: number } {
    const now = performance.now();
    const kept = this.#large.get(room.id);
    if (kept && now - kept.at < LARGE.keptMs) return kept;
    this.#large.delete(room.id);
    const all = this.everyoneShown(caller, room);
    if (all.length <= LARGE.people) return { people: all, count: all.length };
    const people: User[] = [];
    for (const user of all) if (this.core.sessions.isOnline(user.id) && people.push(user) === LARGE.listed) break;
    this.#large.set(room.id, { people, count: all.length, at: now });
    return { people, count: all.length };
  }

  /** While a batch is told of, they may already have lost the room again. */
  #everyoneIn(caller: Caller, room: Room): User[] {
    try {
      return this.core.memberships.list(caller, room.id);
    } catch (error) {
      if (isRefusal(error, 'no-room', 'signed-out', 'banned')) return [];
      throw error;
    }
  }

  #isGone({ id, kind }: User, room: Room): boolean {
    return kind === 'anonymous' && (!this.core.sessions.isOnline(id) || this.isHidden(id, room.id));
  }
}

export function markRead(target: string, at: Micros | undefined): string {
  return line(SERVER, 'MARKREAD', [target, at === undefined ? '*' : `timestamp=${timeOf(at)}`]);
}
