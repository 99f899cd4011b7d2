import { computed, signal } from '@preact/signals';
import type { Boot, Room, ServerEvent, User } from '../api/shapes.js';
import { me, userById } from './users.js';

const alphabet = new Intl.Collator(undefined, { numeric: true });

export const rooms = signal<ReadonlyMap<string, Room>>(new Map());

/** As the sidebar has them: by name, one-to-one rooms last. */
export const sortedRooms = computed(() =>
  [...rooms.value.values()].sort(
    (a, b) => Number(Boolean(a.pair)) - Number(Boolean(b.pair)) || alphabet.compare(titleOf(a), titleOf(b)),
  ),
);

export function byName(a: User, b: User): number {
  return alphabet.compare(a.name, b.name);
}

/** The other person of a one-to-one room. */
export function partnerIn({ pair }: Room): User | undefined {
  const other = pair?.find((id) => id !== me.value.id);
  return other === undefined ? undefined : userById(other);
}

export function titleOf(room: Room): string {
  return partnerIn(room)?.name ?? room.name;
}

export function moderates(room: Room | undefined): boolean {
  return !room?.pair && (me.value.role === 'admin' || room?.host === me.value.id);
}

/** Both people of a direct room may change it, though neither has power over the other. */
export function manages(room: Room): boolean {
  return room.pair !== undefined || moderates(room);
}

/** For a room that a request has just given, whose event may still be on its way. */
export function expectRoom(room: Room): void {
  if (!rooms.value.has(room.id)) rooms.value = new Map(rooms.value).set(room.id, room);
}

/** Likewise, for one that a request has just taken away. */
export function forgetRoom({ id }: Pick<Room, 'id'>): void {
  rooms.value = new Map([...rooms.value].filter(([each]) => each !== id));
}

export function resetRooms(boot: Boot): void {
  rooms.value = new Map(boot.channels.map((room) => [room.id, room]));
}

export function updateRooms(event: ServerEvent): void {
  if (event.type !== 'channel' || event.event === 'read') return;
  if (event.event === 'deleted' || 'deleted_at' in event) forgetRoom(event);
  else rooms.value = new Map(rooms.value).set(event.id, event);
}
