import { computed, signal } from '@preact/signals';
import type { Room } from '../api/shapes.js';
import { urgentIn } from '../state/attention.js';
import { readingOf } from '../state/readings.js';
import { peopleOf, rooms, sortedRooms } from '../state/rooms.js';
import { openRoomId } from '../state/route.js';
import { preferencesOf } from '../state/wishes.js';

const RECENT_DIRECT = 8;

export const showsAllDirect = signal(false);

// `callingIds` and `recentIds` are strings, so that the sections are sorted again only when one of them really changes.

/** Those of the section as it last was, in its order, each with its count then. */
let calling = new Map<string, number>();

/** A room goes to the top when its count rises. The open one stays as it is, so that it does not move from under the pointer. */
const callingIds = computed(() => {
  const open = openRoomId();
  const belongs = (room: Room): boolean =>
    room.id === open ? calling.has(open) && !room.archived : urgentIn(room) > 0;
  const counts = new Map(sortedRooms.value.filter(belongs).map((room) => [room.id, urgentIn(room)]));
  const risen = [...counts].filter(([id, count]) => id !== open && count > (calling.get(id) ?? 0));
  const before = [...calling].filter(([id]) => counts.has(id));
  // A key keeps its first place, and takes its last value.
  calling = new Map([...risen, ...before, ...counts]);
  return [...calling.keys()].join();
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
  const isRecent = new Set(recentIds.value.split(','));
  const recent = direct.filter(({ id }) => isRecent.has(id));
  return {
    calling: first,
    starred: rest.filter(({ id }) => preferencesOf(id).starred),
    direct: showsAllDirect.value ? direct : recent,
    olderDirect: direct.length - recent.length,
    others: unstarred.filter((room) => !peopleOf(room)),
  };
});
