import type { Logger } from 'pino';
import type { Subscription } from 'rxjs';
import {
  type Core,
  type EndReason,
  type Event,
  Index,
  Refusal,
  type RoomId,
  type SessionCaller,
  type SessionId,
  type UserId,
} from '../../core/index.js';

/** A signed-in connection. */
export interface Listener {
  readonly caller: SessionCaller;
  /** The core has ended the session, and the router has let go of the listener. Close the connection. */
  sessionEnded(reason: EndReason): void;
}

const NOBODY: ReadonlySet<never> = new Set();

/** An adapter's one subscription to the core, and who is listening to which room. */
export class Router<L extends Listener> {
  dropped = 0;

  readonly #bySession = new Map<SessionId, L>();
  readonly #byUser = new Index<UserId, L>((listener) => listener.caller.user);
  readonly #byRoom = new Map<RoomId, Set<L>>();
  readonly #roomsOf = new Map<L, RoomId[]>();
  readonly #subscription: Subscription;

  /** `translate` sees each event in order, while those who lose a room by it are still listening there. */
  constructor(
    private readonly context: { readonly core: Core; readonly log: Logger },
    translate: (event: Event) => void,
  ) {
    this.#subscription = context.core.committed$.subscribe((batch) => {
      try {
        for (const event of batch) {
          translate(event);
          this.#follow(event);
        }
      } catch (error) {
        // Going on would leave a gap that nobody knew of. Clients that connect again resume from the log.
        context.log.error({ err: error }, 'Could not deliver a batch');
        for (const listener of [...this.all()]) this.#end(listener, 'lapsed');
      }
    });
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
    const listeners = this.#byRoom.get(room) ?? new Set();
    if (listeners.has(listener) || !this.#bySession.has(listener.caller.session)) return;
    this.#byRoom.set(room, listeners.add(listener));
    const rooms = this.#roomsOf.get(listener);
    if (rooms) rooms.push(room);
    else this.#roomsOf.set(listener, [room]);
  }

  /** Joins every room that the listener's user is in. */
  joinAll(listener: L): void {
    for (const { id } of this.context.core.rooms.of(listener.caller)) this.join(listener, id);
  }

  leave(listener: L, room: RoomId): void {
    if (!this.#unlist(listener, room)) return;
    this.#roomsOf.set(listener, this.#roomsOf.get(listener)?.filter((other) => other !== room) ?? []);
  }

  leaveAll(listener: L): void {
    for (const room of this.#roomsOf.get(listener) ?? []) this.#unlist(listener, room);
    this.#roomsOf.delete(listener);
  }

  all(): Iterable<L> {
    return this.#bySession.values();
  }

  inRoom(room: RoomId): ReadonlySet<L> {
    return this.#byRoom.get(room) ?? NOBODY;
  }

  /** Each listener once. */
  inAnyOf(rooms: readonly RoomId[]): ReadonlySet<L> {
    const [only] = rooms;
    if (only !== undefined && rooms.length === 1) return this.inRoom(only);
    return new Set(rooms.flatMap((room) => [...this.inRoom(room)]));
  }

  ofUsers(users: readonly UserId[]): L[] {
    return users.flatMap((user) => [...this.#byUser.get(user)]);
  }

  close(): void {
    this.#subscription.unsubscribe();
  }

  #follow(event: Event): void {
    if (event.type === 'room-lost' || event.type === 'room-deleted') {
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

  #unlist(listener: L, room: RoomId): boolean {
    const listeners = this.#byRoom.get(room);
    if (!listeners?.delete(listener)) return false;
    if (listeners.size === 0) this.#byRoom.delete(room);
    return true;
  }
}
