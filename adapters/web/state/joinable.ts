import { computed } from '@preact/signals';
import { nameKey } from '../../../core/syntax/index.js';
import { get } from '../api/request.js';
import type { Channels, Room } from '../api/shapes.js';
import { LiveQuery } from './live-query.js';
import { listedRooms, peopleOf, rooms } from './rooms.js';

// The rooms that this person may join. They are asked for once a screen needs them, and followed from then on.

export const joinableQuery = new LiveQuery(async () => {
  listedRooms.value = (await get<Channels>('/channels')).left;
}, ['joinable']);

let isWanted = false;

export const joinable = computed(() => listedRooms.value.filter(({ id }) => !rooms.value.has(id)));

/** Those that `#` can name. */
export const roomsByHandle = computed(() => {
  const named = [...joinable.value, ...rooms.value.values()].filter((room) => !peopleOf(room));
  return new Map(named.map((room) => [nameKey(room.handle), room]));
});

const titledRooms = computed(() =>
  [...roomsByHandle.value.values()].flatMap((room) => (room.title ? { room, key: nameKey(room.title) } : [])),
);

/** The room of this name or else those of this title, which may be several. */
export function roomsCalled(text: string): Room[] {
  const wanted = nameKey(text);
  const named = roomsByHandle.value.get(wanted);
  return named ? [named] : titledRooms.value.flatMap(({ room, key }) => (key === wanted ? room : []));
}

/** For a screen that does well enough until they have come. */
export function wantJoinable(): void {
  if (!isWanted) joinableQuery.watch();
  isWanted = true;
}
