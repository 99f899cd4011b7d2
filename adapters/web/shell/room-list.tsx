import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Room } from '../api/shapes.js';
import { Count } from '../controls/count.js';
import { Icon } from '../controls/icon.js';
import { RoomMark } from '../room/room-mark.js';
import { RoomTitle } from '../room/room-title.js';
import { hasNews } from '../state/attention.js';
import { draftOf } from '../state/drafts.js';
import { readingOf } from '../state/readings.js';
import { openRoomId, roomPath } from '../state/route.js';
import { preferencesOf } from '../state/wishes.js';

/** A thousand rooms are drawn a hundred at a time, so that the open room does not wait for them. */
const ROOMS_AT_ONCE = 100;
const PAUSE_MS = 100;

interface Props {
  title: string;
  rooms: Room[];
  /** A button beside the title. Without one, an empty list is left out. */
  children?: ComponentChildren;
}

export function RoomList({ title, rooms, children }: Props): JSX.Element | null {
  const [drawn, setDrawn] = useState(ROOMS_AT_ONCE);
  const hasMore = drawn < rooms.length;
  useEffect(() => {
    const timer = hasMore ? setTimeout(() => setDrawn(drawn + ROOMS_AT_ONCE), PAUSE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [drawn, hasMore]);
  const open = openRoomId();
  if (rooms.length === 0 && !children) return null;
  return (
    <>
      <div class="list-heading">
        <h2>{title}</h2>
        {children}
      </div>
      <ul aria-label={title}>
        {rooms.slice(0, drawn).map((room) => (
          <RoomLink key={room.id} room={room} isOpen={room.id === open} />
        ))}
      </ul>
    </>
  );
}

function RoomLink({ room, isOpen }: { room: Room; isOpen: boolean }): JSX.Element {
  const { unread, calls } = readingOf(room.id);
  const { notify } = preferencesOf(room.id);
  const item = useRef<HTMLLIElement>(null);
  useLayoutEffect(() => {
    if (isOpen) item.current?.scrollIntoView({ block: 'nearest' });
  }, [isOpen]);
  return (
    <li ref={item} data-unread={hasNews(room)}>
      <a class="nav-item" href={roomPath(room.id)} aria-current={isOpen && 'page'} data-muted={notify === 'none'}>
        <RoomMark room={room} />
        <RoomTitle room={room} />
        {!isOpen && (draftOf(room.id).text || draftOf(room.id).files?.[0]) && (
          <span role="img" aria-label="has a draft">
            <Icon name="edit" />
          </span>
        )}
        {notify !== 'all' && <Count count={calls} sign="@" of="calling on you" isUrgent />}
        {notify === 'none' ? (
          <span role="img" aria-label="muted">
            <Icon name="muted" />
          </span>
        ) : (
          <Count count={unread} of="unread" isUrgent={notify === 'all'} />
        )}
      </a>
    </li>
  );
}
