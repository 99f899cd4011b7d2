import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Room, User } from '../api/shapes.js';
import { Dialog } from '../controls/dialog.js';
import { Icon } from '../controls/icon.js';
import { matching } from '../controls/matching.js';
import type { Option } from '../controls/options.js';
import { Picker } from '../controls/picker.js';
import { personOptions } from '../people/person.js';
import { useUsers } from '../people/use-found.js';
import { RoomMark } from '../room/room-mark.js';
import { formatCount, readingOf } from '../state/readings.js';
import { talkTo } from '../state/room-actions.js';
import { partnerIn, sortedRooms, titleOf } from '../state/rooms.js';
import { navigate, openRoomId, roomPath, searchPath } from '../state/route.js';
import { attempt } from '../state/toast.js';

const MOST_PLACES = 7;

/** Goes to a room, a person or a search, by keyboard. */
export function Switcher(): JSX.Element {
  const [query, setQuery] = useState('');
  const places = [...roomOptions(query), ...strangers(useUsers(query).people, query)];
  const options = [...places.slice(0, MOST_PLACES), ...searchOption(query)];
  return (
    <Dialog title="Go to">
      <Picker label="A room, a person or a search" query={query} setQuery={setQuery} options={options} />
    </Dialog>
  );
}

function roomOptions(query: string): Option[] {
  const unreadIn = ({ id }: Room): number => readingOf(id).unread;
  // Unread rooms come first, and the one that is open comes last.
  const rank = (room: Room): number => (room.id === openRoomId() ? 1 : -Math.sign(unreadIn(room)));
  const ranked = sortedRooms.value.toSorted((a, b) => rank(a) - rank(b));
  return matching(ranked, query, titleOf).map((room) => ({
    key: room.id,
    choose: () => navigate(roomPath(room.id)),
    label: (
      <>
        <RoomMark room={room} />
        <bdi class="clipped">{titleOf(room)}</bdi>
        {unreadIn(room) > 0 && <small>{formatCount(unreadIn(room))} unread</small>}
      </>
    ),
  }));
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
