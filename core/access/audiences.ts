import type { Directory } from '../model/directory.js';
import { ACCESS_EVENTS, type AccessEvent, type Event, isEvent, isGain } from '../model/events.js';
import type { RoomId, UserId } from '../model/ids.js';
import { type Roles, rolesIn, standsIn } from './access.js';

/** Who is in a room, without naming those who are there by their role. */
export interface Audience {
  readonly roles: Roles;
  /** Whether each of these is in it, whatever their role. */
  readonly exceptions: ReadonlyMap<UserId, boolean>;
}

/** Who was in which room at each point of a batch that has just been published. The directory knows only its end. */
export class Audiences {
  /** The changes that are still to come, the last first. */
  readonly #ahead = new Map<RoomId, AccessEvent[]>();

  constructor(
    private readonly directory: Directory,
    batch: readonly Event[],
  ) {
    for (const event of batch.toReversed()) {
      if (!isEvent(event, ACCESS_EVENTS)) continue;
      if (!this.#ahead.has(event.room)) this.#ahead.set(event.room, []);
      this.#ahead.get(event.room)?.push(event);
    }
  }

  /** Moves past the batch's next change of access. */
  pass({ room }: AccessEvent): void {
    this.#ahead.get(room)?.pop();
  }

  of(id: RoomId): Audience {
    const { directory } = this;
    const room = directory.findRoom(id);
    const exceptions = new Map<UserId, boolean>();
    if (room && !room.deleted)
      for (const [user, standing] of directory.standings.in(id))
        exceptions.set(user, standsIn(directory, user, room, standing));
    for (const event of this.#ahead.get(id) ?? []) for (const user of event.users) exceptions.set(user, !isGain(event));
    return { roles: room ? rolesIn(directory, room) : 'none', exceptions };
  }
}
