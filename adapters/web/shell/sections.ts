import { computed, signal } from '@preact/signals';
import type { Room } from '../api/shapes.js';
import { urgentIn } from '../state/attention.js';
import { readingOf } from '../state/readings.js';
import { peopleOf, rooms, sortedRooms } from '../state/rooms.js';
import { openRoomId } from '../state/route.js';
import { preferencesOf } from '../state/wishes.js';

const RECENT_DIRECT = 8;

export const showsAllDirect = signal(false);

// These two are strings, so that the sections are sorted again only when one of them really changes.

let calling: string[] = [];
/** The latest first. The open room stays where it is, so that it does not move from under the pointer. */
const callingIds = computed(() => {
  const [open, before] = [openRoomId(), new Set(calling)];
  const now = sortedRooms.value.filter((room) =>
    room.id === open ? before.has(open) && !room.archived : urgentIn(room) > 0,
  );
  const ids = new Set(now.map(({ id }) => id));
  calling = [...[...ids].filter((id) => !before.has(id)), ...calling.filter((id) => ids.has(id))];
  return calling.join();
});

/** The direct rooms that were last read or made, and the open one. */
const recentIds = computed(() => {
  const lastUse = ({ id }: Room): string => (id === openRoomId() ? '~' : (readingOf(id).read_through ?? id).slice(1));
  const direct = sortedRooms.value.filter((room) => peopleOf(room) && !preferencesOf(room.id).starred);
  const recent = direct.sort((a, b) => (lastUse(a) < lastUse(b) ? 1 : -1)).slice(0, RECENT_DIRECT);
  return recent
    .map(({ id }) => id)
    .sort()
    .join();
});

/** The sidebar's rooms, from the top. None is in two sections, and an archived one is in none. */
export const sections = computed(() => {
  const first = callingIds.value.split(',').flatMap((id) => rooms.value.get(id) ?? []);
  const isFirst = new Set(first);
  const rest = sortedRooms.value.filter((room) => !room.archived && !isFirst.has(room));
  const unstarred = rest.filter(({ id }) => !preferencesOf(id).starred);
  const direct = unstarred.filter(peopleOf);
  const recent = direct.filter(({ id }) => recentIds.value.includes(id));
  return {
    calling: first,
    starred: rest.filter(({ id }) => preferencesOf(id).starred),
    direct: showsAllDirect.value ? direct : recent,
    olderDirect: direct.length - recent.length,
    others: unstarred.filter((room) => !peopleOf(room)),
  };
});
