import { type Change, type Event, nameKey, type SessionId, type User, type UserId } from '../../../core/index.js';
import { can, type Capabilities } from '../wire/capabilities.js';
import type { Member } from './member.js';
import { Monitors } from './monitors.js';
import type { Network } from './network.js';
import { tell, tellAlone } from './tell.js';

const OFFLINE = 'Offline';

/** Tells members who is online and away, and what guests are called. It follows every gateway's sessions. */
export class Presence {
  readonly monitors: Monitors;
  /** What guests of this gateway gave with their `QUIT`. */
  readonly farewells = new Map<SessionId, string>();
  /** The end of a session does not say whose it was. */
  readonly #users = new Map<SessionId, UserId>();
  /** For those who are online, as members were last told. Empty if they are not away. */
  readonly #away = new Map<UserId, string>();

  constructor(private readonly network: Network) {
    const { core, names } = network;
    this.monitors = new Monitors(core, names);
    for (const { id, user, nickname } of core.sessions.all()) {
      this.#users.set(id, user);
      if (nickname) names.nicknames.set(user, nickname);
    }
  }

  /** Someone who is not connected still gets what is written to them, so they count as away. */
  awayText({ id }: User): string | undefined {
    const { sessions } = this.network.core;
    return sessions.isOnline(id) ? sessions.awayText(id) : OFFLINE;
  }

  translate(event: Event): void {
    if (event.type === 'status-changed') this.#status(event);
    else if (event.type === 'records-changed')
      for (const change of event.changes) if (isOfSession(change)) this.#session(change, event.at);
  }

  #status({ user: id, rooms, at }: Event<'status-changed'>): void {
    const { core, router, speech } = this.network;
    const user = core.directory.user(id);
    const [before, now] = [this.#away.get(id) ?? OFFLINE, this.awayText(user) ?? ''];
    const isOnline = core.sessions.isOnline(id);
    if (isOnline) this.#away.set(id, now);
    else this.#away.delete(id);
    // A guest joins and quits instead.
    if (before === now || (user.kind === 'anonymous' && (!isOnline || (before === OFFLINE && now === '')))) return;
    const others = [...router.inAnyOf(rooms)].filter(
      ({ caller, link }) => caller.user !== id && can(link.capabilities, 'away-notify'),
    );
    tell(others, (able) => speech.deed(able, { user: id, at }, 'AWAY', [], now || undefined));
  }

  #session({ key, record }: Change<'session'>, at: number): void {
    const { core, names, speech, router } = this.network;
    const session = key as SessionId;
    const [id, isKnown] = [record?.user ?? this.#users.get(session), this.#users.has(session)];
    const farewell = this.farewells.get(session);
    if (id === undefined || (isKnown && record && record.nickname === names.nicknames.get(id))) return;
    if (record) this.#users.set(session, id);
    else for (const map of [this.#users, this.farewells]) map.delete(session);

    const user = core.directory.user(id);
    const before = names.nickOf(user);
    const nickname = core.nicknames.of(id);
    if (user.kind === 'anonymous' && !core.sessions.isOnline(id)) {
      tell(this.#knowing(user), (able) =>
        speech.deed(able, { user: id, at }, 'QUIT', [], farewell ?? 'Connection closed'),
      );
    } else if (nickname !== names.nicknames.get(id)) {
      const words = (able: Capabilities): string[] => [
        speech.deed(able, { user: id, at }, 'NICK', [], nickname ?? user.handle),
      ];
      tell(this.#knowing(user), words);
      for (const member of router.ofUsers([id])) {
        const lines = words(member.link.capabilities);
        tellAlone(member, member.awaited?.get('NICK')?.(lines) ?? lines);
      }
    }
    if (nickname === undefined) names.nicknames.delete(id);
    else names.nicknames.set(id, nickname);
    for (const nick of new Set([before, names.nickOf(user)].map(nameKey))) this.monitors.check(nick);
  }

  /** Those who have seen a guest in a channel, or talked with them. */
  #knowing(guest: User): Set<Member> {
    const { core, router, channels } = this.network;
    const rooms = guest.introduced
      ? core.memberships.showing(guest).filter(({ id }) => !channels.isHidden(guest.id, id))
      : [];
    const members = rooms.flatMap(({ id, pair }) =>
      [...router.inRoom(id)].filter(({ joined }) => pair ?? joined.has(id)),
    );
    return new Set(members.filter(({ caller }) => caller.user !== guest.id));
  }
}

function isOfSession(change: Change): change is Change<'session'> {
  return change.kind === 'session';
}
