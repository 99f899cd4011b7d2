import { computed, signal } from '@preact/signals';
import { nameKey } from '../../../core/syntax/index.js';
import type { Boot, Room, ServerEvent, User } from '../api/shapes.js';
import { me, nameOf, userById } from './users.js';

const alphabet = new Intl.Collator(undefined, { numeric: true });

export const rooms = signal<ReadonlyMap<string, Room>>(new Map());

/** Those that the server last said may be joined. */
export const listedRooms = signal<readonly Room[]>([]);

/** By title, and direct rooms first. */
export const sortedRooms = computed(() =>
  [...rooms.value.values()].sort((a, b) => Number(!peopleOf(a)) - Number(!peopleOf(b)) || byTitle(a, b)),
);

export function byTitle(a: Room, b: Room): number {
  return alphabet.compare(titleOf(a), titleOf(b));
}

export function byName(a: User, b: User): number {
  return alphabet.compare(nameOf(a), nameOf(b));
}

/** The ids of a direct room's people, and nothing for any other room. */
export function peopleOf(room: Room | undefined): readonly string[] | undefined {
  return room?.pair ?? room?.group;
}

/** The others in a direct room. */
export function othersIn(room: Room): User[] {
  const others = (peopleOf(room) ?? []).filter((id) => id !== me.value.id);
  return others.map(userById).sort(byName);
}

/** The other person of a one-to-one room. */
export function partnerIn(room: Room): User | undefined {
  return room.pair && othersIn(room)[0];
}

/** How many of the rooms that this person can see go by each title or name. */
const namesakes = computed(() => {
  const counts = new Map<string, number>();
  for (const { title, name, pair } of [
    ...rooms.value.values(),
    ...listedRooms.value.filter(({ id }) => !rooms.value.has(id)),
  ]) {
    const key = nameKey(title ?? name);
    if (!pair) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
});

/** What tells a room from another of the same title: its handle, or a group's people. Nothing if it has no twin. */
export function distinctionOf(room: Room): string | undefined {
  if (!room.title || room.pair || (namesakes.value.get(nameKey(room.title)) ?? 0) < 2) return undefined;
  return room.group ? namesIn(room) : `#${room.handle}`;
}

export function titleOf(room: Room): string {
  // Or the other could make the room pass for someone else's.
  if (room.pair && room.title) return `${namesIn(room)}: ${room.title}`;
  const [title, distinction] = [room.title ?? (namesIn(room) || room.name), distinctionOf(room)];
  return distinction ? `${title} (${distinction})` : title;
}

function namesIn(room: Room): string {
  return othersIn(room)
    .map((user) => nameOf(user))
    .join(', ');
}

/** All that it may be looked for by. */
export function searchableTitle(room: Room): string {
  const names = othersIn(room).map(({ name, display_name = '' }) => `${name} ${display_name}`);
  return [titleOf(room), ...(peopleOf(room) ? names : [room.name])].join(' ');
}

export function moderates(room: Room | undefined): boolean {
  return !peopleOf(room) && (me.value.role === 'admin' || room?.host === me.value.id);
}

/** All the people of a direct room may change it, though none has power over another. */
export function manages(room: Room): boolean {
  return peopleOf(room) !== undefined || moderates(room);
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
