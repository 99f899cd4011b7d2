import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { request } from '../api/request.js';
import { openDialog } from '../controls/dialog.js';
import { Form } from '../controls/form.js';
import { Page } from '../controls/page.js';
import { Empty } from '../controls/placeholders.js';
import { joinable, wantJoinable } from '../state/joinable.js';
import { titleOf } from '../state/rooms.js';
import { AddRoomDialog } from './add-room-dialog.js';
import { LeftDraft } from './left-draft.js';

export function NoRoomPage({ id, thread }: { id: string; thread?: string }): JSX.Element {
  useLayoutEffect(wantJoinable, []);
  const room = joinable.value.find((each) => each.id === id);
  const drafts = (
    <>
      <LeftDraft place={id} />
      {thread && <LeftDraft place={thread} />}
    </>
  );
  if (room) {
    return (
      <Page title={titleOf(room)}>
        <Empty icon="room" title="You are not in this room yet">
          {room.topic && <p dir="auto">{room.topic}</p>}
          <Form action="Join room" onSubmit={() => request('POST', `/channels/${id}/join`, {})} />
        </Empty>
        {drafts}
      </Page>
    );
  }
  return (
    <Page title="No such room">
      <Empty icon="lock" title="You are not in this room">
        <p>It may be private or deleted, or you may have left it or been removed.</p>
        <AddRoomButton />
      </Empty>
      {drafts}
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
