import { type Authority, type Caller, OPERATOR, signedIn } from '../model/caller.js';
import type { Directory } from '../model/directory.js';
import type { RoomId, RoomRef, UserId } from '../model/ids.js';
import { directPeople, type Room, type Standing, type User } from '../model/records.js';
import { Refusal } from '../model/refusal.js';
import { nameKey } from '../syntax/index.js';

/** Whether the user counts as a member when it comes to rooms. */
export function isTrusted(directory: Directory, user: User): boolean {
  return user.role !== 'guest' || directory.server.guests === 'trusted';
}

/** Who is in a room by their role. `members` takes in admins. */
export type Roles = 'all' | 'members' | 'none';

function rolesAdmitted(directory: Directory, { access, deleted }: Room): Roles {
  if (deleted || access === 'private') return 'none';
  return access === 'open' || directory.server.guests === 'trusted' ? 'all' : 'members';
}

export function rolesIn(directory: Directory, room: Room): Roles {
  return room.optional ? 'none' : rolesAdmitted(directory, room);
}

export function roleAdmits(directory: Directory, user: User, room: Room): boolean {
  const roles = rolesAdmitted(directory, room);
  return roles === 'all' || (roles === 'members' && user.role !== 'guest');
}

/** Whether the user may read the room. A ban is no part of this: it stops them at sign-in. */
export function isIn(directory: Directory, user: User, room: Room): boolean {
  if (room.deleted) return false;
  const standing = directory.standings.in(room.id).get(user.id);
  return standing ? standsIn(directory, user.id, room, standing) : !room.optional && roleAdmits(directory, user, room);
}

export function standsIn(directory: Directory, user: UserId, room: Room, standing: Standing): boolean {
  return standing === 'added' || (standing === 'joined' && roleAdmits(directory, directory.user(user), room));
}

export function mayRead(directory: Directory, user: User, id: RoomId): boolean {
  const room = directory.findRoom(id);
  return room !== undefined && isIn(directory, user, room);
}

/** A deleted room holds only tombstones, which give nothing away to those who were in it. */
export function mayReplay(directory: Directory, user: User, id: RoomId): boolean {
  return mayRead(directory, user, id) || directory.findRoom(id)?.deleted?.users.includes(user.id) === true;
}

/** Whether someone who is not in the room may come in by themselves: they left it, or it is optional. */
export function mayJoin(directory: Directory, user: User, room: Room): boolean {
  const { standing } = directory.membership(room.id, user.id);
  if (room.deleted || !(standing === 'left' || (standing === undefined && room.optional))) return false;
  const isHost = room.access !== 'private' && room.host === user.id;
  return directPeople(room)?.includes(user.id) ?? (isHost || roleAdmits(directory, user, room));
}

/** Whether someone who is in the room shows among its people. */
export function isListed(directory: Directory, user: User, room: Room): boolean {
  if (user.banned) return false;
  if (user.kind === 'person') return true;
  const { standing, seen = false } = directory.membership(room.id, user.id);
  return standing === 'added' || standing === 'joined' || seen;
}

/** Whether others in the room may be told of them: an anonymous guest has to be introduced first. */
export function isShown(directory: Directory, user: User, room: Room): boolean {
  return user.introduced !== undefined && isListed(directory, user, room);
}

/** Whether the others see them among the room's people. Whoever left a direct room will read what is written there next. */
export function isAmongPeople(directory: Directory, user: User, room: Room): boolean {
  const willReturn = directPeople(room) !== undefined && mayJoin(directory, user, room);
  return (willReturn || isIn(directory, user, room)) && isShown(directory, user, room);
}

/** Whether the user has power over others in a room that they are in. In a direct room, nobody has. */
export function moderates(user: User, room: Room): boolean {
  return !directPeople(room) && (user.role === 'admin' || room.host === user.id);
}

/** Whether the user may change a room that they are in. In a direct room, all may. */
export function manages(user: User, room: Room): boolean {
  return directPeople(room) !== undefined || moderates(user, room);
}

/** The rooms that a role can give, or admit to. */
export function sharedRooms({ roomsByAccess }: Directory): Room[] {
  return [...roomsByAccess.get('open'), ...roomsByAccess.get('members'), ...roomsByAccess.get('optional')];
}

/** The rooms that the user is in, oldest first. */
export function roomsOf(directory: Directory, user: User): Room[] {
  const rooms = new Set([...directory.roomsByAccess.get('open'), ...directory.roomsByAccess.get('members')]);
  for (const { room } of directory.standingsByUser.get(user.id)) rooms.add(directory.room(room));
  return [...rooms].filter((room) => isIn(directory, user, room)).sort((a, b) => a.id - b.id);
}

/** The rooms that the user was in when they were deleted. */
export function formerRoomsOf(directory: Directory, user: UserId): Room[] {
  return [...directory.roomsByAccess.get('deleted')].filter((room) => room.deleted?.users.includes(user));
}

/** Everyone who is in the room, and perhaps others, in no order. */
export function candidatesFor(directory: Directory, room: Room): User[] {
  return rolesIn(directory, room) === 'none'
    ? Array.from(directory.standings.in(room.id).keys(), (user) => directory.user(user))
    : directory.tables.user.all();
}

/** Everyone who is in the room, oldest account first. */
export function usersIn(directory: Directory, room: Room): User[] {
  return candidatesFor(directory, room)
    .filter((user) => isIn(directory, user, room))
    .sort((a, b) => a.id - b.id);
}

export function noSuchRoom(): Refusal {
  return new Refusal('no-room', 'There is no such room');
}

/** The caller and a room that they are in. One that they could not join either is refused as one that does not exist. */
export function inside(directory: Directory, caller: Caller, ref: RoomRef): { user: User; room: Room } {
  const user = signedIn(directory, caller);
  const room = directory.findRoom(ref);
  if (room && isIn(directory, user, room)) return { user, room };
  throw room && mayJoin(directory, user, room)
    ? new Refusal('no-room', 'There is no such room among yours; join it first')
    : noSuchRoom();
}

/** Direct rooms aside, whose titles are their people's own. */
function onlyRoomTitled(directory: Directory, ref: RoomRef): Room | undefined {
  if (typeof ref !== 'string') return undefined;
  const [room, twin] = [...directory.roomsByTitle.get(nameKey(ref))].filter((each) => !directPeople(each));
  if (twin) throw new Refusal('bad-request', 'Several rooms have that title; give the name of one');
  return room;
}

/** A room that the authority may manage, and the user who does so. */
export function managed(directory: Directory, authority: Authority, ref: RoomRef): { user?: User; room: Room } {
  if (authority === OPERATOR) {
    const room = directory.findRoom(ref) ?? onlyRoomTitled(directory, ref);
    if (!room || room.deleted) throw noSuchRoom();
    return { room };
  }
  const { user, room } = inside(directory, authority, ref);
  if (!manages(user, room)) throw new Refusal('forbidden', "Only the room's host or an admin may do that");
  return { user, room };
}
