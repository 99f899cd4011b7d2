import { request } from '../api/request.js';
import type { Room, User } from '../api/shapes.js';
import { expectRoom, forgetRoom } from './rooms.js';
import { navigate, pagePath, roomPath } from './route.js';

/** `room` is an id or a name. */
export async function joinRoom(room: string, password?: string): Promise<void> {
  goInto(await request<Room>('POST', `/channels/${encodeURIComponent(room)}/join`, { password }));
}

export async function createRoom(room: { name: string; access: string; optional: boolean }): Promise<void> {
  const { id } = await request<Pick<Room, 'id'>>('POST', '/channels', room);
  // Joining a room that one is in changes nothing, and gives it in full.
  await joinRoom(id);
}

export async function talkTo(...users: User[]): Promise<void> {
  goInto(await request<Room>('POST', '/direct', { users: users.map(({ id }) => id) }));
}

export function setArchived({ id }: Room, archived: boolean): Promise<unknown> {
  return request('PATCH', `/channels/${id}`, { archived });
}

/** For a room that one has just left or deleted. */
export function goOutOf(room: Room): void {
  forgetRoom(room);
  navigate(pagePath(), { replace: true });
}

function goInto(room: Room): void {
  expectRoom(room);
  navigate(roomPath(room.id));
}
