import type { JSX } from 'preact';
import { openDialog } from '../controls/dialog.js';
import { Empty } from '../controls/notices.js';
import { Page } from '../controls/page.js';
import { AddRoomDialog } from './add-room-dialog.js';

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

export function AddRoomButton(): JSX.Element {
  return (
    <button class="button" onClick={() => openDialog(<AddRoomDialog />)}>
      Create or join a room
    </button>
  );
}
