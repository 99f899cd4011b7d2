import type { ComponentChild } from 'preact';
import { computed } from '@preact/signals';
import { mentionsIn, nameKey, ROOM_CALL_NAMES, type RoomCall, roomsIn, Search } from '../../../core/syntax/index.js';
import type { Room } from '../api/shapes.js';
import { roomsCalled, wantJoinable } from '../state/joinable.js';
import { roomPath } from '../state/route.js';
import { me, userById, users } from '../state/users.js';

/** Given each run of a message's text, to mark parts of it. */
export type Marker = (text: string, place: 'prose' | 'code' | 'link') => ComponentChild;

const accountsNamedLikeCalls = computed(
  () =>
    new Set(
      Array.from(users.value.values(), ({ handle }) => handle.toLowerCase()).filter((name) =>
        ROOM_CALL_NAMES.has(name),
      ),
    ),
);

/** Marks people and rooms. `mentions` and `callsAll` are what the server found in the text. */
export function markNames(mentions: readonly string[], callsAll: RoomCall | undefined): Marker {
  const classes = new Map(
    mentions.map((id) => [nameKey(userById(id).handle), id === me.value.id ? 'mention mine' : 'mention']),
  );
  for (const [name, call] of ROOM_CALL_NAMES)
    if (call === callsAll && !accountsNamedLikeCalls.value.has(name)) classes.set(name, 'mention mine');
  return (text, place) => {
    if (place !== 'prose') return text;
    const people = classes.size > 0 ? mentionsIn(text, (handle) => classes.get(nameKey(handle))) : [];
    const marked: ComponentChild[] = [];
    let done = 0;
    for (const { person: named, start, end } of [...people, ...roomsIn(text, findRoom)].sort(
      (a, b) => a.start - b.start,
    )) {
      if (start < done) continue;
      marked.push(text.slice(done, start), markName(text.slice(start, (done = end)), named));
    }
    return [marked, text.slice(done)];
  };
}

function markName(text: string, named: string | Room): ComponentChild {
  if (typeof named === 'string') return <bdi class={named}>{text}</bdi>;
  return (
    <a class="mention" href={roomPath(named.id)} title={named.title} dir="auto">
      {text}
    </a>
  );
}

function findRoom(handle: string): Room | undefined {
  const [room, twin] = roomsCalled(handle);
  if (!room && /^\p{L}/u.test(handle)) wantJoinable();
  return twin ? undefined : room;
}

/** What the search found. */
export function markWords(query: string): Marker {
  const search = new Search(query);
  return (text) => search.highlight(text).map((piece, index) => (index % 2 === 1 ? <mark>{piece}</mark> : piece));
}
