import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Room, User } from '../api/shapes.js';
import { Dialog } from '../controls/dialog.js';
import { Icon } from '../controls/icon.js';
import { exactFirst, matching } from '../controls/matching.js';
import type { Option } from '../controls/options.js';
import { Picker } from '../controls/picker.js';
import { personOptions } from '../people/person.js';
import { useUsers } from '../people/use-found.js';
import { RoomMark } from '../room/room-mark.js';
import { RoomTitle } from '../room/room-title.js';
import { hasNews, rankOf, urgentIn } from '../state/attention.js';
import { joinable, wantJoinable } from '../state/joinable.js';
import { formatCount, readingOf } from '../state/readings.js';
import { talkTo } from '../state/room-actions.js';
import { partnerIn, peopleOf, rooms, searchableTitle, sortedRooms } from '../state/rooms.js';
import { navigate, openRoomId, roomPath, searchPath } from '../state/route.js';
import { attempt } from '../state/toast.js';

const MOST_PLACES = 7;
/** Nobody needs to go where they are. */
const OPEN_RANK = 10;

/** Goes to a room, a person or a search, by keyboard. `#` asks for rooms alone, and `@` for people. */
export function Switcher(): JSX.Element {
  const [query, setQuery] = useState('');
  useLayoutEffect(wantJoinable, []);
  const sign = query.trim().normalize('NFKC').charAt(0);
  const isWanted = (room: Room): boolean => sign !== (peopleOf(room) ? '#' : '@');
  const rankIn = (room: Room): number => (room.id === openRoomId() ? OPEN_RANK : rankOf(room));
  const own = sortedRooms.value.filter(isWanted).sort((a, b) => rankIn(a) - rankIn(b));
  const { people } = useUsers(sign === '#' ? undefined : query);
  const places = [
    ...roomOptions(query === '' ? own.filter(({ archived }) => !archived) : own, query),
    ...(sign === '#' ? [] : strangers(people, query)),
    ...roomOptions(joinable.value.filter(isWanted), query),
  ];
  const options = [...exactFirst(places, query).slice(0, MOST_PLACES), ...searchOption(query)];
  return (
    <Dialog title="Go to">
      <Picker label="A #room, a @person or a search" query={query} setQuery={setQuery} options={options} />
    </Dialog>
  );
}

function roomOptions(list: Room[], query: string): Option[] {
  const found = matching(list, query, searchableTitle).map((room) => ({
    room,
    name: (partnerIn(room) ?? room).name,
    title: partnerIn(room)?.display_name ?? room.title,
  }));
  return exactFirst(found, query)
    .slice(0, MOST_PLACES)
    .map(({ room, name, title }) => ({
      key: room.id,
      name,
      title,
      choose: () => navigate(roomPath(room.id)),
      label: (
        <>
          <RoomMark room={room} />
          <RoomTitle room={room} />
          <small>{remarkOn(room)}</small>
        </>
      ),
    }));
}

function remarkOn(room: Room): string | false {
  if (room.archived) return 'archived';
  if (!rooms.value.has(room.id)) return 'to join';
  if (urgentIn(room) > 0) return `${formatCount(urgentIn(room))} for you`;
  return hasNews(room) && `${formatCount(readingOf(room.id).unread)} unread`;
}

/** Those with whom there is no one-to-one room yet. */
function strangers(people: User[], query: string): Option[] {
  const partners = new Set(sortedRooms.value.map(partnerIn));
  const others = people.filter((user) => !partners.has(user));
  return personOptions(others, query, (user) => attempt(talkTo(user)));
}

function searchOption(query: string): Option[] {
  if (query.trim() === '') return [];
  const label = (
    <>
      <Icon name="search" />
      <span class="clipped">Search for “{query}”</span>
    </>
  );
  return [{ key: 'search', label, choose: () => navigate(searchPath(query)) }];
}
