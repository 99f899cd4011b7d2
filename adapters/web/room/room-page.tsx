import type { JSX } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type { Room } from '../api/shapes.js';
import { openDialog } from '../controls/dialog.js';
import { Header } from '../controls/header.js';
import { IconButton } from '../controls/icon.js';
import type { Conversation } from '../messages/conversation.js';
import { NobodyLeft } from '../messages/unheard.js';
import { PeoplePanel } from '../people/people-panel.js';
import { showsPeople } from '../state/browser-settings.js';
import { rooms, titleOf } from '../state/rooms.js';
import { Roster } from '../state/roster.js';
import { closePanel, hasPanel, navigate, roomPath, type RoomRoute, searchPath } from '../state/route.js';
import { isNarrow, isWide } from '../state/screen.js';
import { remember } from '../state/storage.js';
import type { Timeline } from '../state/timeline.js';
import { timelineOf } from '../state/timelines.js';
import { myKey } from '../state/users.js';
import { useArrival } from './arrival.js';
import { Composer } from './composer.js';
import { NoRoomPage } from './no-room.js';
import { PinsPanel } from './pins-panel.js';
import { RoomDialog } from './room-dialog.js';
import { RoomMark } from './room-mark.js';
import { RoomMessages } from './room-messages.js';
import { StarButton } from './room-preferences.js';
import { ThreadPanel } from './thread-panel.js';

export function RoomPage({ route }: { route: RoomRoute }): JSX.Element {
  const room = rooms.value.get(route.room);
  if (!room) return <NoRoomPage id={route.room} thread={route.thread} />;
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
  useArrival(timeline, route);
  useLayoutEffect(() => {
    remember(myKey('room'), room.id);
    const stop = roster.watch();
    return () => {
      stop();
      timeline.leave();
    };
  }, []);

  // Where there is room for it, the list of people stays open from room to room.
  const hasPeople = hasPanel(route) ? route.panel === 'people' : isWide.value && showsPeople.value;
  const hasPins = route.panel === 'pins';
  function showPeople(isShown: boolean): void {
    if (isWide.value) showsPeople.value = isShown;
    if (isShown && !isWide.value) navigate(roomPath(room.id, { panel: 'people' }));
    else if (hasPanel(route)) closePanel(room.id);
  }
  const togglePins = (): void => (hasPins ? closePanel(room.id) : navigate(roomPath(room.id, { panel: 'pins' })));
  const isCovered = !isWide.value && hasPanel(route);

  return (
    <div class="room">
      <div class="conversation" inert={isCovered}>
        <Header title={titleOf(room)} subtitle={room.topic} mark={<RoomMark room={room} />}>
          {!isNarrow.value && <StarButton room={room} />}
          <IconButton icon="search" label="Search this room" onClick={() => navigate(searchPath(undefined, room.id))} />
          <IconButton icon="pin" label="Pins" isExpanded={hasPins} onClick={togglePins} />
          <IconButton icon="people" label="People" isExpanded={hasPeople} onClick={() => showPeople(!hasPeople)} />
          <IconButton icon="settings" label="Room settings" onClick={() => openDialog(<RoomDialog id={room.id} />)} />
        </Header>
        <RoomMessages
          room={room}
          timeline={timeline}
          conversation={conversation}
          isCovered={isCovered}
          visit={route.visit}
        />
        <NobodyLeft room={room} />
        <Composer
          conversation={conversation}
          label={`Message ${titleOf(room)}`}
          wantsFocus={!route.thread && !isCovered}
          onEscape={() => timeline.catchUp()}
          onSend={() => timeline.catchUp()}
        />
      </div>
      {route.thread && <ThreadPanel key={route.thread} root={route.thread} room={room.id} roster={roster} />}
      {hasPins && <PinsPanel room={room.id} />}
      {hasPeople && <PeoplePanel room={room} roster={roster} onClose={() => showPeople(false)} />}
    </div>
  );
}
