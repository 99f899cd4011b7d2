import { type Audience, type Core, Index, type RoomId, type UserId } from '../../core/index.js';

/** The listeners that receive all their user's rooms. They are kept by role, so that none is listed under any room. */
export class AllRooms<L extends { readonly caller: { readonly user: UserId } }> {
  readonly #byRoles = { all: new Set<L>(), members: new Set<L>(), none: new Set<L>() };
  readonly #byUser = new Index<UserId, L>((listener) => listener.caller.user);
  /** Worked out once for all the events of a batch. */
  readonly #byRoom = new Map<RoomId, Iterable<L>>();

  constructor(private readonly core: Core) {}

  get everyone(): ReadonlySet<L> {
    return this.#byRoles.all;
  }

  add(listener: L): void {
    if (this.everyone.has(listener)) return;
    this.#byRoles.all.add(listener);
    this.#byUser.add(listener);
    this.sortByRole(listener.caller.user);
  }

  remove(listener: L): void {
    if (!this.#byRoles.all.delete(listener)) return;
    this.#byRoles.members.delete(listener);
    this.#byUser.remove(listener);
    this.forget();
  }

  sortByRole(user: UserId): void {
    const { members } = this.#byRoles;
    for (const listener of this.#byUser.get(user)) {
      if (this.core.directory.user(user).role === 'guest') members.delete(listener);
      else members.add(listener);
    }
    this.forget();
  }

  /** Call it whenever an audience may have changed. */
  forget(): void {
    if (this.#byRoom.size > 0) this.#byRoom.clear();
  }

  in(room: RoomId, audiences: { of(room: RoomId): Audience }): Iterable<L> {
    let listeners = this.#byRoom.get(room);
    if (!listeners) this.#byRoom.set(room, (listeners = this.#among(audiences.of(room))));
    return listeners;
  }

  #among({ roles, exceptions }: Audience): Iterable<L> {
    const byRole = this.#byRoles[roles];
    const besides: L[] = [];
    const without = new Set<L>();
    for (const [user, isIn] of exceptions) {
      if (!isIn && byRole.size === 0) continue;
      for (const listener of this.#byUser.get(user)) {
        if (isIn && !byRole.has(listener)) besides.push(listener);
        else if (!isIn && byRole.has(listener)) without.add(listener);
      }
    }
    if (besides.length + without.size === 0) return byRole;
    for (const listener of byRole) if (!without.has(listener)) besides.push(listener);
    return besides;
  }
}
