import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { Page } from '../controls/page.js';
import { Empty } from '../controls/placeholders.js';
import { AddRoomButton } from '../room/no-room.js';
import { keepPlace } from '../state/places.js';
import { rooms } from '../state/rooms.js';
import { currentVisit, navigate, pagePath, roomPath } from '../state/route.js';
import { recall } from '../state/storage.js';
import { myKey } from '../state/users.js';

/** Leads on to the room last visited, or else the oldest. */
export function HomePage(): JSX.Element | null {
  const oldest = [...rooms.value.values()].find(({ archived }) => !archived);
  const room = rooms.value.get(String(recall(myKey('room')))) ?? oldest;
  useLayoutEffect(() => {
    if (!room) return;
    navigate(roomPath(room.id), { replace: true });
    // Nobody asked for this room, so it counts as a return, and stays marked unread if it is.
    keepPlace(currentVisit(), 'end');
  });
  if (room) return null;
  return (
    <Page title="Welcome">
      <Empty icon="room" title="You are in no room yet">
        <a href={pagePath('browse')}>Browse rooms</a>
        <AddRoomButton />
      </Empty>
    </Page>
  );
}

export function UnknownPage(): JSX.Element {
  return (
    <Page title="Not found">
      <Empty icon="search" title="There is no such page">
        <a href={pagePath()}>Back to your rooms</a>
      </Empty>
    </Page>
  );
}
