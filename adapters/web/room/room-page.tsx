import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Room } from '../api/shapes.js';
import { openDialog } from '../controls/dialog.js';
import { Header } from '../controls/header.js';
import { IconButton } from '../controls/icon.js';
import type { Conversation } from '../messages/conversation.js';
import { PeoplePanel } from '../people/people-panel.js';
import { editIn } from '../state/editing.js';
import { showsPeople } from '../state/preferences.js';
import { rooms, titleOf } from '../state/rooms.js';
import { Roster } from '../state/roster.js';
import { navigate, roomPath, type RoomRoute, searchPath } from '../state/route.js';
import { isWide } from '../state/screen.js';
import { remember } from '../state/storage.js';
import { type Timeline, timelineOf } from '../state/timeline.js';
import { myKey } from '../state/users.js';
import { Composer } from './composer.js';
import { NoRoomPage } from './no-room.js';
import { RoomDialog } from './room-dialog.js';
import { RoomMark } from './room-mark.js';
import { RoomMessages } from './room-messages.js';
import { ThreadPanel } from './thread-panel.js';

export function RoomPage({ route }: { route: RoomRoute }): JSX.Element {
  const room = rooms.value.get(route.room);
  if (!room) return <NoRoomPage />;
  // A room gets a new timeline at each boot, and when it is lost and gained again, which may be between two renders.
  const timeline = timelineOf(room.id);
  return <OpenRoom key={timeline} room={room} timeline={timeline} route={route} />;
}

function OpenRoom({ room, timeline, route }: { room: Room; timeline: Timeline; route: RoomRoute }): JSX.Element {
  const conversation = useMemo<Conversation>(
    () => ({ room: room.id, window: timeline, roster: new Roster(room.id) }),
    [],
  );
  const { roster } = conversation;
  useLayoutEffect(() => {
    remember(myKey('room'), room.id);
    const edit = editIn(room.id);
    if (!route.message) {
      if (edit) timeline.showMessage(edit.id);
      else timeline.showNews();
    }
    const stop = roster.watch();
    return () => {
      stop();
      timeline.leave();
    };
  }, []);
  useLayoutEffect(() => {
    if (route.message) timeline.showMessage(route.message);
  }, [route]);

  const [isPeopleOver, setPeopleOver] = useState(false);
  const hasPeople = !route.thread && (isWide.value ? showsPeople.value : isPeopleOver);
  const showPeople = (isShown: boolean): void => {
    if (route.thread) navigate(roomPath(room.id));
    if (isWide.value) showsPeople.value = isShown;
    else setPeopleOver(isShown);
  };
  const isCovered = !isWide.value && (hasPeople || route.thread !== undefined);

  return (
    <div class="room">
      <div class="conversation" inert={isCovered}>
        <Header title={titleOf(room)} subtitle={room.topic} mark={<RoomMark room={room} />}>
          <IconButton icon="search" label="Search this room" onClick={() => navigate(searchPath(undefined, room.id))} />
          <IconButton icon="people" label="People" isExpanded={hasPeople} onClick={() => showPeople(!hasPeople)} />
          <IconButton icon="settings" label="Room settings" onClick={() => openDialog(<RoomDialog id={room.id} />)} />
        </Header>
        <RoomMessages room={room} timeline={timeline} conversation={conversation} isCovered={isCovered} />
        <Composer
          conversation={conversation}
          label={`Message ${titleOf(room)}`}
          wantsFocus={!route.thread && !isCovered}
          onEscape={() => timeline.catchUp()}
          onSend={() => timeline.catchUp()}
        />
      </div>
      {route.thread && <ThreadPanel key={route.thread} root={route.thread} room={room.id} roster={roster} />}
      {hasPeople && <PeoplePanel room={room} roster={roster} onClose={() => showPeople(false)} />}
    </div>
  );
}
