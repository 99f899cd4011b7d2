import { isIn } from '../access/access.js';
import { hasGoneQuiet, markActive, markIdle, sessionsOf } from '../access/activity.js';
import { announceStatus, markSeen, statusOf } from '../access/announcements.js';
import { changePresence, noteEntry, presentIn } from '../access/presence.js';
import { roomsToTell } from '../access/reach.js';
import { checkRoomPosition } from '../catch-up/positions.js';
import type { Batch } from '../ledger/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import { type Caller, existingUser, type SessionCaller, signedIn } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { EndReason, Status } from '../model/events.js';
import type { GatewayId, RoomId, RoomRef, Seq, SessionId, UserId, UserRef } from '../model/ids.js';
import type { Room, Session, User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { newToken } from '../model/secrets.js';
import { boundedText } from '../model/text.js';
import { admit, joinable, type RoomKey } from '../rooms/memberships.js';

/** Answering a new connection costs about as much as delivering this many bytes of messages. */
const OPENING_WEIGHT = 8192;
const MAX_AWAY_BYTES = 1024;

export interface Entry {
  readonly key?: RoomKey;
  /** Where the client means to replay the room from. If that is stale, the room is not entered. */
  readonly after?: Seq;
}

/** Live connections: what each receives, and so who is present where. */
export class Sessions {
  readonly gateway = newToken(6) as GatewayId;
  /** The sessions whose connections this process holds. */
  readonly #held = new Set<SessionId>();
  readonly #closing = new Set<Promise<void>>();
  #opened = 0;

  constructor(private readonly ledger: Ledger) {}

  /** Starts a session that receives all its user's rooms, or only those that it enters. The adapter must close it. */
  async open(caller: Caller, via: string, receives: 'all' | 'entered'): Promise<SessionCaller> {
    const id = `${this.gateway}-${(this.#opened++).toString(36)}` as SessionId;
    this.#held.add(id);
    try {
      await this.ledger.submitPatiently((batch) => {
        const { directory, limits } = batch;
        const user = signedIn(directory, caller);
        if (directory.sessionsByUser.count(user.id) >= limits.sessionsPerUser) {
          throw new Refusal('rate-limited', `Over the limit of ${limits.sessionsPerUser} connections per user`, {
            retryAfterMs: 10_000,
          });
        }
        const session: Session = {
          id,
          user: user.id,
          gateway: this.gateway,
          via,
          receives: receives === 'all' ? 'all' : [],
          credential: caller.credential,
          activeUntil: batch.now + limits.activeFor,
        };
        changePresence(batch, [user.id], roomsReceived(directory, session), () => batch.save('session', session));
        announceStatus(batch, user, true);
      }, OPENING_WEIGHT);
    } catch (error) {
      this.#held.delete(id);
      throw error;
    }
    return { user: caller.user, session: id, credential: caller.credential };
  }

  /** Never rejects: a session that cannot be closed now is closed by the next `sweep`. */
  async close(id: SessionId): Promise<void> {
    if (!this.#held.delete(id)) return;
    const closing = this.#end(id).catch(() => undefined);
    this.#closing.add(closing);
    await closing;
    this.#closing.delete(closing);
  }

  /** Resolves once the sessions that this process is closing have ended, and their nicknames are free. */
  async closed(): Promise<void> {
    await Promise.all(this.#closing);
  }

  isOpen(id: SessionId): boolean {
    return this.ledger.directory.tables.session.get(id) !== undefined;
  }

  /** Starts receiving a room. It rejoins one that the user had left, and lets the holder of its key in. */
  enter(caller: SessionCaller, ref: RoomRef, { key, after }: Entry): Promise<Room> {
    // Whoever enters is told who is there, so the more are connected, the fewer entries fit a batch.
    const weight = this.#held.size;
    return this.ledger.submitPatiently((batch) => {
      const user = signedIn(batch.directory, caller);
      const room = joinable(batch.directory, user, ref, key);
      if (after !== undefined) checkRoomPosition(this.ledger, room.id, after);
      const entered = enteredBy(batch, caller);
      if (entered.includes(room.id)) return room;
      if (entered.length >= batch.limits.roomsEntered) {
        throw new Refusal('forbidden', `Over the limit of ${batch.limits.roomsEntered} rooms entered at once`);
      }
      admit(batch, caller, room);
      markSeen(batch, user, room);
      receive(batch, caller, room, [...entered, room.id]);
      return room;
    }, weight);
  }

  exit(caller: SessionCaller, room: RoomId): Promise<void> {
    return this.ledger.submit((batch) => {
      signedIn(batch.directory, caller);
      const entered = enteredBy(batch, caller);
      const rest = entered.filter((id) => id !== room);
      if (rest.length < entered.length) receive(batch, caller, batch.directory.room(room), rest);
    });
  }

  setActive(caller: Caller, active: boolean): Promise<void> {
    return this.ledger.submit((batch) => {
      signedIn(batch.directory, caller);
      if (active) markActive(batch, caller);
      else for (const session of sessionsOf(batch, caller)) markIdle(batch, session);
    });
  }

  /** Says why the caller has left their session, or without a text that they are back. */
  setAway(caller: SessionCaller, text: string | undefined): Promise<void> {
    return this.ledger.submit((batch) => {
      const user = signedIn(batch.directory, caller);
      const away = text && boundedText(text, 'The text', MAX_AWAY_BYTES);
      const activeUntil = away ? undefined : batch.now + batch.limits.activeFor;
      for (const session of sessionsOf(batch, caller)) batch.save('session', { ...session, away, activeUntil });
      announceStatus(batch, user, false);
    });
  }

  /** What they said on leaving, unless they are active somewhere else. */
  awayText(user: UserId): string | undefined {
    const sessions = [...this.ledger.directory.sessionsByUser.get(user)];
    return sessions.some(({ away, activeUntil }) => activeUntil && !away)
      ? undefined
      : sessions.find(({ away }) => away)?.away;
  }

  isOnline(user: UserId): boolean {
    return this.ledger.directory.sessionsByUser.count(user) > 0;
  }

  /** On every gateway. */
  all(): Session[] {
    return this.ledger.directory.tables.session.all();
  }

  statusOf(ref: UserRef): Status {
    const { directory } = this.ledger;
    return statusOf(directory, existingUser(directory, ref).id);
  }

  /** Who is present in a room, for someone who is in it. */
  presentIn(caller: Caller, room: Room): User[] {
    const { directory } = this.ledger;
    if (!isIn(directory, signedIn(directory, caller), room)) return [];
    return presentIn(directory, room);
  }

  /** Ends the sessions that no connection stands behind, here or on a dead gateway, and lets quiet ones go idle. */
  async sweep(): Promise<void> {
    const { ledger } = this;
    const others = [...ledger.directory.sessionsByGateway.groups()].filter((gateway) => gateway !== this.gateway);
    const dead = others.length > 0 ? await ledger.store.deadGateways(others) : [];
    const { sessionsByGateway } = ledger.directory;
    const work = dead.flatMap((gateway) =>
      Array.from(sessionsByGateway.get(gateway), ({ id }) => this.#end(id, 'lapsed')),
    );
    const now = ledger.clock.now();
    for (const session of sessionsByGateway.get(this.gateway)) {
      if (!this.#held.has(session.id)) work.push(this.#end(session.id));
      else if (hasGoneQuiet(session, now, ledger.limits.activeFor)) work.push(this.#idle(session.id));
    }
    await Promise.all(work);
  }

  #end(id: SessionId, reason?: EndReason): Promise<void> {
    return this.ledger.submitPatiently((batch) => {
      const session = batch.directory.tables.session.get(id);
      if (session) endSession(batch, session, reason);
    });
  }

  #idle(id: SessionId): Promise<void> {
    return this.ledger.submitPatiently((batch) => {
      const session = batch.directory.tables.session.get(id);
      if (session && hasGoneQuiet(session, batch.now, batch.limits.activeFor)) markIdle(batch, session);
    });
  }
}

function enteredBy({ directory }: Batch, caller: SessionCaller): readonly RoomId[] {
  const receives = directory.tables.session.get(caller.session)?.receives ?? [];
  if (receives === 'all') throw new Error('A session that receives every room enters none');
  return receives;
}

function receive(batch: Batch, caller: SessionCaller, room: Room, receives: readonly RoomId[]): void {
  noteEntry(batch, batch.directory.room(room.id));
  changePresence(batch, [caller.user], [batch.directory.room(room.id)], () => {
    for (const session of sessionsOf(batch, caller)) batch.save('session', { ...session, receives });
  });
}

/** Those of its rooms that may log its coming and going. */
function roomsReceived(directory: Directory, { receives }: Session): Iterable<Room> {
  return receives === 'all' ? directory.watchedRooms.get(true) : receives.map((id) => directory.room(id));
}

/** With a reason, whichever gateway holds the connection is told to close it. */
function endSession(batch: Batch, session: Session, reason?: EndReason): void {
  const { directory } = batch;
  const user = directory.user(session.user);
  // Asked first, so that the last to leave a crowd does so as unannounced as they came.
  const rooms = roomsToTell(batch, user);
  if (session.receives !== 'all') for (const room of session.receives) noteEntry(batch, directory.room(room));
  changePresence(batch, [user.id], roomsReceived(directory, session), () => {
    batch.drop('session', session);
    if (reason) batch.emit({ type: 'session-ended', session: session.id, reason });
    announceStatus(batch, user, true, rooms);
  });

  const credential = session.credential && directory.tables.credential.get(session.credential);
  if (credential) batch.save('credential', { ...credential, usedAt: batch.now });
  if (!user.introduced) batch.save('user', { ...user, seenAt: batch.now });
}

export function endSessions(
  batch: Batch,
  user: UserId,
  reason: EndReason,
  which?: (session: Session) => boolean,
): void {
  for (const session of [...batch.directory.sessionsByUser.get(user)]) {
    if (which?.(session) ?? true) endSession(batch, session, reason);
  }
}
