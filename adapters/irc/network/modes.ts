import type { Core, Room, RoomId, UserId } from '../../../core/index.js';

/** Private for its own sake, and not only while it has a key. */
export function isSecret({ access, accessBeforeLock }: Room): boolean {
  return access === 'private' && !accessBeforeLock;
}

/** Each letter is shown only while it holds. A password that members do not need is no key, and a key needs no invitation. */
export function modesOf(room: Room): string {
  const [isPrivate, hasPassword] = [room.access === 'private', room.passwordHash !== undefined];
  const modes = {
    i: isPrivate && !hasPassword,
    s: isSecret(room),
    m: room.archived,
    n: true,
    t: !room.group,
    k: isPrivate && hasPassword,
  };
  return Object.entries(modes)
    .flatMap(([letter, isSet]) => (isSet ? letter : []))
    .join('');
}

/** The parameters of one `MODE` line for each difference. `newKey` is what to show of a key that has just been set. */
export function modeChanges(old: Room, room: Room, newKey = '*'): string[][] {
  const [before, after] = [modesOf(old), modesOf(room)];
  return Array.from('kismt').flatMap((letter) => {
    const isSet = after.includes(letter);
    const isNewKey = letter === 'k' && isSet && old.passwordHash !== room.passwordHash;
    if (isSet === before.includes(letter) && !isNewKey) return [];
    return [[(isSet ? '+' : '-') + letter, ...(letter === 'k' ? [isSet ? newKey : '*'] : [])]];
  });
}

/** The rooms and admins as clients were last told of them, since an event does not say what there was before it. */
export class ToldModes {
  readonly #rooms = new Map<RoomId, Room>();
  #admins: Set<UserId> | undefined;

  constructor(private readonly core: Core) {}

  noteJoin(room: Room): void {
    if (!this.#rooms.has(room.id)) this.#rooms.set(room.id, room);
    this.#admins ??= new Set(this.core.roster.admins());
  }

  /** Gives the room as it was. Nothing if no client has joined it. */
  update(room: Room): Room | undefined {
    const old = this.#rooms.get(room.id);
    if (room.deleted) this.#rooms.delete(room.id);
    else if (old) this.#rooms.set(room.id, room);
    return old;
  }

  /** Gives whether that is news. */
  updateAdmin(user: UserId, isAdmin: boolean): boolean {
    if (!this.#admins || this.#admins.has(user) === isAdmin) return false;
    if (isAdmin) this.#admins.add(user);
    else this.#admins.delete(user);
    return true;
  }

  /** For while nobody is connected, and so no event is followed. */
  forget(): void {
    this.#rooms.clear();
    this.#admins = undefined;
  }
}
