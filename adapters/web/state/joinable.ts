import { computed, signal } from '@preact/signals';
import { nameKey } from '../../../core/syntax/index.js';
import { get } from '../api/request.js';
import type { Channels, Room, ServerEvent } from '../api/shapes.js';
import { peopleOf, rooms } from './rooms.js';

// The rooms that this person may join. No event tells of those, so they are asked for when a screen needs them.

const FRESH_FOR_MS = 60_000;

const fetched = signal<readonly Room[]>([]);
let fetchedAt = -Infinity;

export const joinable = computed(() => fetched.value.filter(({ id }) => !rooms.value.has(id)));

/** Those that `#` can name. */
export const roomsByHandle = computed(() => {
  const named = [...joinable.value, ...rooms.value.values()].filter((room) => !peopleOf(room));
  return new Map(named.map((room) => [nameKey(room.handle), room]));
});

export async function fetchJoinable(): Promise<void> {
  fetchedAt = Date.now();
  fetched.value = (await get<Channels>('/channels')).left;
}

/** For a screen that does well enough without them. */
export function wantJoinable(): void {
  if (Date.now() - fetchedAt > FRESH_FOR_MS) fetchJoinable().catch(() => undefined);
}

export function resetJoinable(): void {
  fetchedAt = -Infinity;
}

export function updateJoinable(event: ServerEvent): void {
  if (event.type !== 'channel' || event.event !== 'deleted') return;
  fetched.value = fetched.value.filter(({ id }) => id !== event.id);
  resetJoinable();
}
