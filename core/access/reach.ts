import type { Batch } from '../ledger/batch.js';
import { MAX_COMMANDS } from '../ledger/jobs.js';
import { type Directory, wayInto } from '../model/directory.js';
import type { UserId } from '../model/ids.js';
import type { Room, User } from '../model/records.js';
import { isIn, isListed, roleAdmits, rolesIn, standsIn } from './access.js';
import { hasMorePresent, isCrowded } from './presence.js';

/**
 * Rooms whose people are all those who share a room with the user that is not crowded. A room that adds nobody is left
 * out, so someone in a thousand rooms is mostly announced in just the first.
 */
export function roomsToTell(batch: Batch, user: User): Room[] {
  const { directory } = batch;
  const rooms: Room[] = [];
  if (!user.introduced) return rooms;
  const reach = new Reach(directory);
  for (const some of widestFirst(batch, user)) {
    for (const room of some) {
      if (isCrowded(batch, room) || !isIn(directory, user, room) || !isListed(directory, user, room)) continue;
      if (reach.extendBy(room)) rooms.push(room);
      if (reach.isEveryone) return rooms;
    }
  }
  return rooms;
}

function* widestFirst(batch: Batch, user: User): Generator<Iterable<Room>> {
  const { directory } = batch;
  // A bot or an anonymous guest is listed only where they have a membership.
  const isPerson = user.kind === 'person';
  const own = Array.from(
    (isPerson ? directory.standingsByUser : directory.membershipsByUser).get(user.id),
    ({ room }) => directory.room(room),
  );
  for (const way of uncrowdedWays(batch)) {
    yield isPerson ? directory.roomsByAccess.get(way) : own.filter((room) => wayInto(room) === way);
  }
  yield own.filter((room) => rolesIn(directory, room) === 'none');
}

const waysByBatch = new WeakMap<Batch, ('open' | 'members')[]>();

/** Without one whose rooms all stay crowded throughout the batch, so that a flood of connections looks at them once. */
function uncrowdedWays(batch: Batch): ('open' | 'members')[] {
  const { directory, limits } = batch;
  const staysCrowded = (room: Room): boolean => hasMorePresent(directory, room, limits.crowd + MAX_COMMANDS);
  const ways =
    waysByBatch.get(batch) ??
    (['open', 'members'] as const).filter((way) => {
      const rooms = [...directory.roomsByAccess.get(way)];
      return rooms.length === 0 || !rooms.every(staysCrowded);
    });
  waysByBatch.set(batch, ways);
  return ways;
}

/** The people of some rooms together, which are taken from the widest to the narrowest. */
class Reach {
  /** The first that people are in by their role. */
  #widest: Room | undefined;
  /** Those whom its role admits, and who are in none of the rooms. */
  readonly #missed = { members: new Set<UserId>(), guests: new Set<UserId>() };
  /** Those whom its role does not admit, and who are in one of the rooms. */
  readonly #besides = new Set<UserId>();

  constructor(private readonly directory: Directory) {}

  get isEveryone(): boolean {
    const { members, guests } = this.#missed;
    return (
      this.#widest !== undefined && rolesIn(this.directory, this.#widest) === 'all' && members.size + guests.size === 0
    );
  }

  /** Gives whether the room adds anyone. */
  extendBy(room: Room): boolean {
    const { directory } = this;
    const { members, guests } = this.#missed;
    const [roles, standings] = [rolesIn(directory, room), directory.standings.in(room.id)];
    const isWidest = !this.#widest && roles !== 'none';
    const balance = (): number => this.#besides.size - members.size - guests.size;
    const before = balance();

    if (isWidest) this.#widest = room;
    for (const missed of roles === 'all' ? [members, guests] : roles === 'members' ? [members] : []) {
      for (const user of missed) if (!standings.has(user)) missed.delete(user);
    }
    for (const [id, standing] of standings) {
      const isInside = standsIn(directory, id, room, standing);
      if (!isInside && !isWidest) continue;
      const user = directory.user(id);
      const missed = user.role === 'guest' ? guests : members;
      if (!this.#widest || !roleAdmits(directory, user, this.#widest)) {
        if (isInside) this.#besides.add(id);
      } else if (isInside) missed.delete(id);
      else missed.add(id);
    }
    return isWidest || balance() > before;
  }
}
