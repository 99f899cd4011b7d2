import { computed } from '@preact/signals';
import type { Room } from '../api/shapes.js';
import { readingOf } from './readings.js';
import { rooms } from './rooms.js';
import { isMuted, preferencesOf } from './wishes.js';

// One measure of what deserves a look, for the sidebar, the tab's title and the switcher.

/** How many unread messages call on this person: all in a direct room, and elsewhere those of the inbox. */
export function urgentIn({ id, archived }: Room): number {
  const { unread, calls } = readingOf(id);
  if (archived) return 0;
  return preferencesOf(id).notify === 'all' ? unread : calls;
}

export function hasNews(room: Room): boolean {
  return urgentIn(room) > 0 || (readingOf(room.id).unread > 0 && !room.archived && !isMuted(room.id));
}

/** The lowest first. */
export function rankOf(room: Room): number {
  if (urgentIn(room) > 0) return 0;
  if (room.archived) return 5;
  if (preferencesOf(room.id).starred) return 1;
  if (isMuted(room.id)) return 4;
  return hasNews(room) ? 2 : 3;
}

const total = (countIn: (room: Room) => number): number =>
  [...rooms.value.values()].reduce((sum, room) => sum + countIn(room), 0);

export const allUrgent = computed(() => total(urgentIn));
export const allCalls = computed(() => total(({ id, archived }) => (archived ? 0 : readingOf(id).calls)));
export const hasAnyNews = computed(() => [...rooms.value.values()].some(hasNews));
