import type { Logger } from 'pino';
import type { Subscription } from 'rxjs';
import {
  ACCESS_EVENTS,
  type Audiences,
  type Core,
  type EndReason,
  type Event,
  Index,
  hasBlocked,
  isEvent,
  isGain,
  Refusal,
  type RoomId,
  type SessionCaller,
  type SessionId,
  type Typist,
  type UserId,
} from '../../core/index.js';
import { AllRooms } from './all-rooms.js';
import { EnteredRooms } from './entered-rooms.js';

/** A signed-in connection. */
export interface Listener {
  readonly caller: SessionCaller;
  /** The core has ended the session, and the router has let go of the listener. Close the connection. */
  sessionEnded(reason: EndReason): void;
}

/** An adapter's one subscription to the core, and who is listening to which room. */
export class Router<L extends Listener> {
  dropped = 0;

  readonly #bySession = new Map<SessionId, L>();
  readonly #byUser = new Index<UserId, L>((listener) => listener.caller.user);
  readonly #entered = new EnteredRooms<L>();
  readonly #allRooms: AllRooms<L>;
  #audiences: Audiences;
  readonly #subscription: Subscription;

  /** `translate` sees each event in order, with the rooms' listeners as they were just before it. */
  constructor(
    private readonly context: { readonly core: Core; readonly log: Logger },
    translate: (event: Event) => void,
  ) {
    const { core } = context;
    this.#allRooms = new AllRooms(core);
    this.#audiences = core.audiences([]);
    this.#subscription = core.committed$.subscribe((batch) => {
      if (this.#bySession.size === 0) return;
      try {
        this.#audiences = core.audiences(batch);
        for (const event of batch) if (event.type === 'user-changed') this.#allRooms.sortByRole(event.user);
        for (const event of batch) {
          translate(event);
          this.#follow(event);
        }
      } catch (error) {
        // Going on would leave a gap that nobody knew of. Clients that connect again resume from the log.
        context.log.error({ err: error }, 'Could not deliver a batch');
        for (const listener of [...this.all()]) this.#end(listener, 'lapsed');
      }
      this.#allRooms.forget();
    });
  }

  /** Has `tell` called for each sign of typing, with those who are to hear of it. */
  relayTyping(tell: (typist: Typist, listeners: L[]) => void): void {
    const { core } = this.context;
    const hears = (typist: Typist, { caller: { user } }: L): boolean =>
      user !== typist.user && !hasBlocked(core.directory.user(user), typist.user);
    const relay = core.typing.typists$.subscribe((typist) => {
      this.#audiences = core.audiences([]);
      const listeners = [...this.inRoom(typist.room)].filter((listener) => hears(typist, listener));
      this.#allRooms.forget();
      if (listeners.length > 0) tell(typist, listeners);
    });
    this.#subscription.add(relay);
  }

  count(): { connections: number; dropped: number } {
    return { connections: this.#bySession.size, dropped: this.dropped };
  }

  /** For a listener whose session was just opened. Refuses one that was ended in that same batch. */
  add(listener: L): void {
    this.#bySession.set(listener.caller.session, listener);
    this.#byUser.add(listener);
    if (this.context.core.sessions.isOpen(listener.caller.session)) return;
    this.remove(listener);
    throw new Refusal('signed-out', 'You are no longer signed in');
  }

  /** Closes the listener's session too. Calling it again does nothing. */
  remove(listener: L): void {
    if (!this.#bySession.delete(listener.caller.session)) return;
    this.#byUser.remove(listener);
    this.leaveAll(listener);
    void this.context.core.sessions.close(listener.caller.session);
  }

  join(listener: L, room: RoomId): void {
    if (this.#bySession.has(listener.caller.session)) this.#entered.join(listener, room);
  }

  /** From now on it is in every room that its user is in. */
  joinAll(listener: L): void {
    if (this.#bySession.has(listener.caller.session)) this.#allRooms.add(listener);
  }

  leave(listener: L, room: RoomId): void {
    this.#entered.leave(listener, room);
  }

  leaveAll(listener: L): void {
    this.#entered.leaveAll(listener);
    this.#allRooms.remove(listener);
  }

  /** The listener of this gateway whose command an event was, if any. */
  find(session: SessionId | undefined): L | undefined {
    return session && this.#bySession.get(session);
  }

  all(): Iterable<L> {
    return this.#bySession.values();
  }

  /** For `translate` alone. */
  inRoom(room: RoomId): Iterable<L> {
    const entered = this.#entered.in(room);
    if (this.#allRooms.everyone.size === 0) return entered;
    const others = this.#allRooms.in(room, this.#audiences);
    return entered.size === 0 ? others : [...entered, ...others];
  }

  /** Each listener once. */
  inAnyOf(rooms: readonly RoomId[]): Iterable<L> {
    const audiences = new Set(rooms.map((room) => this.inRoom(room)));
    const [only] = audiences;
    return only && audiences.size === 1 ? only : new Set([...audiences].flatMap((audience) => [...audience]));
  }

  ofUsers(users: readonly UserId[]): L[] {
    const listeners: L[] = [];
    if (this.#bySession.size > 0) for (const user of users) listeners.push(...this.#byUser.get(user));
    return listeners;
  }

  close(): void {
    this.#subscription.unsubscribe();
  }

  #follow(event: Event): void {
    if (isEvent(event, ACCESS_EVENTS)) {
      this.#audiences.pass(event);
      this.#allRooms.forget();
      if (isGain(event) || this.#entered.in(event.room).size === 0) return;
      for (const listener of this.ofUsers(event.users)) this.leave(listener, event.room);
    } else if (event.type === 'session-ended') {
      const listener = this.#bySession.get(event.session);
      if (listener) this.#end(listener, event.reason);
    }
  }

  #end(listener: L, reason: EndReason): void {
    this.remove(listener);
    listener.sessionEnded(reason);
  }
}
