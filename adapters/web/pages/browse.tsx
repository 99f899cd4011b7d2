import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Room } from '../api/shapes.js';
import { QueryResult } from '../controls/answer.js';
import { Form } from '../controls/form.js';
import { matching } from '../controls/matching.js';
import { Page, Section } from '../controls/page.js';
import { AddRoomButton } from '../room/no-room.js';
import { RoomMark } from '../room/room-mark.js';
import { joinable, joinableQuery, roomsByHandle, wantJoinable } from '../state/joinable.js';
import { joinRoom } from '../state/room-actions.js';
import { byTitle, rooms, searchableTitle, titleOf } from '../state/rooms.js';
import { roomPath } from '../state/route.js';

const STEP = 50;

export function BrowsePage(): JSX.Element {
  const [query, setQuery] = useState('');
  useLayoutEffect(wantJoinable, []);
  const all = [...roomsByHandle.value.values()].sort(byTitle);
  const found = matching(all, query, (room) => `${searchableTitle(room)} ${room.topic}`);
  const live = found.filter(({ archived }) => !archived);
  const isMine = ({ id }: Room): boolean => rooms.value.has(id);
  const toJoin = live.filter((room) => !isMine(room));
  return (
    <Page title="Browse rooms">
      <div class="browse-form">
        <input
          type="search"
          dir="auto"
          aria-label="Find a room"
          placeholder="Find a room by name or topic"
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
        />
        <AddRoomButton />
      </div>
      <QueryResult query={joinableQuery}>
        {() => (
          <>
            {found.length === 0 && <p class="quiet">No room matches.</p>}
            {query === '' && joinable.value.length === 0 && (
              <p class="quiet">You are in every room that is open to you.</p>
            )}
            <Rooms title="To join" list={toJoin} />
            <Rooms title="Your rooms" list={live.filter(isMine)} />
            <Rooms title="Archived" list={found.filter(({ archived }) => archived)} />
          </>
        )}
      </QueryResult>
    </Page>
  );
}

function Rooms({ title, list }: { title: string; list: Room[] }): JSX.Element | null {
  const [shown, setShown] = useState(STEP);
  if (list.length === 0) return null;
  return (
    <Section title={title}>
      <ul class="rows">
        {list.slice(0, shown).map((room) => (
          <li key={room.id} aria-label={titleOf(room)}>
            <RoomMark room={room} />
            <div class="grows room-facts">
              <a class="clipped" href={roomPath(room.id)} dir="auto">
                {titleOf(room)}
              </a>
              <small class="clipped" dir="auto">
                {[room.title && `#${room.handle}`, room.topic].filter(Boolean).join(' · ')}
              </small>
            </div>
            {!rooms.value.has(room.id) && <Form action="Join" onSubmit={() => joinRoom(room.id)} />}
          </li>
        ))}
      </ul>
      {list.length > shown && (
        <button class="button" onClick={() => setShown(shown + STEP)}>
          Show more of the {list.length}
        </button>
      )}
    </Section>
  );
}
