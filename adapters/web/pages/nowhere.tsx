import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { openDialog } from '../controls/dialog.js';
import { Empty } from '../controls/notices.js';
import { AddRoomDialog } from '../room/add-room-dialog.js';
import { myKey, rooms } from '../state/directory.js';
import { navigate, pagePath, roomPath } from '../state/route.js';
import { recall } from '../state/storage.js';
import { Page } from './page.js';

/** Leads on to the room last visited, or else the oldest. */
export function HomePage(): JSX.Element | null {
  const [oldest] = rooms.value.values();
  const room = rooms.value.get(String(recall(myKey('room')))) ?? oldest;
  useLayoutEffect(() => {
    if (room) navigate(roomPath(room.id), { replace: true });
  });
  if (room) return null;
  return (
    <Page title="Welcome">
      <Empty icon="room" title="You are in no room yet">
        <AddRoomButton />
      </Empty>
    </Page>
  );
}

export function NoRoomPage(): JSX.Element {
  return (
    <Page title="No such room">
      <Empty icon="lock" title="You are not in this room">
        <p>It may be private or deleted, or you may have left it or been removed.</p>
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

function AddRoomButton(): JSX.Element {
  return (
    <button class="button" onClick={() => openDialog(<AddRoomDialog />)}>
      Create or join a room
    </button>
  );
}
