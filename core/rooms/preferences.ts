import { inside } from '../access/access.js';
import type { Ledger } from '../ledger/ledger.js';
import type { Caller } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { RoomId, RoomRef, UserId } from '../model/ids.js';
import { directPeople, type Notify } from '../model/records.js';

export interface RoomPreferences {
  readonly notify: Notify;
  readonly starred: boolean;
}

/** What each person wants of each room, on all their devices. It outlasts leaving the room. */
export class Preferences {
  constructor(private readonly ledger: Ledger) {}

  /** It checks nobody's access. */
  of(user: UserId, room: RoomId): RoomPreferences {
    return preferencesOf(this.ledger.directory, user, room);
  }

  /** On one protocol only. They stay in the room. */
  hide(caller: Caller, ref: RoomRef, via: string, isHidden: boolean): Promise<void> {
    return this.ledger.submit((batch) => {
      const { user, room } = inside(batch.directory, caller, ref);
      const old = batch.directory.membership(room.id, user.id);
      const { hiddenOn = [] } = old;
      if (hiddenOn.includes(via) === isHidden) return;
      batch.save('membership', {
        ...old,
        hiddenOn: isHidden ? [...hiddenOn, via] : hiddenOn.filter((each) => each !== via),
      });
      batch.emit({ type: 'room-hidden', room: room.id, user: user.id, via, isHidden, origin: caller.session });
    });
  }

  /** What is absent stays as it is. */
  set(caller: Caller, ref: RoomRef, wanted: Partial<RoomPreferences>): Promise<RoomPreferences> {
    return this.ledger.submit((batch) => {
      const { directory } = batch;
      const { user, room } = inside(directory, caller, ref);
      const old = directory.membership(room.id, user.id);
      const [notify, starred] = [wanted.notify ?? old.notify, (wanted.starred ?? old.starred) === true || undefined];
      if (notify !== old.notify || starred !== old.starred) {
        batch.save('membership', { ...old, notify, starred });
        batch.emit({ type: 'preferences-changed', room: room.id, user: user.id });
      }
      return preferencesOf(directory, user.id, room.id);
    });
  }
}

export function preferencesOf(directory: Directory, user: UserId, room: RoomId): RoomPreferences {
  const { notify, starred = false } = directory.membership(room, user);
  return { notify: notify ?? (directPeople(directory.findRoom(room) ?? {}) ? 'all' : 'mentions'), starred };
}
