import type { Caller, Core, RoomKey, RoomRef } from '../../core/index.js';
import type { Guard } from './guard.js';

/** Checks a room's password, if one was given. A wrong one counts as a failed sign-in, however the room was named. */
export async function unlockRoom(
  { core, guard }: { readonly core: Core; readonly guard: Guard },
  address: string,
  caller: Caller,
  room: RoomRef,
  password: string | undefined,
): Promise<RoomKey | undefined> {
  if (password === undefined) return undefined;
  // No user can have this name.
  const name = `\0${core.directory.findRoom(room)?.id ?? 0}`;
  return guard.attempt(address, name, () => core.memberships.unlock(caller, room, password));
}
