import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Room } from '../api/shapes.js';
import { Icon } from '../controls/icon.js';
import type { Conversation } from '../messages/conversation.js';
import { MessageList } from '../messages/message-list.js';
import { keepPlace, type Spot } from '../state/places.js';
import { isKeptUnread } from '../state/kept-unread.js';
import { formatCount, markRead, readingOf } from '../state/readings.js';
import { peopleOf, titleOf } from '../state/rooms.js';
import { isWatched } from '../state/screen.js';
import type { Timeline } from '../state/timeline.js';
import { ACCESS } from './access-choice.js';
import { RoomMark } from './room-mark.js';

interface Props {
  room: Room;
  timeline: Timeline;
  conversation: Conversation;
  isCovered: boolean;
  /** Under which the reader's place is kept. */
  visit: string;
}

/** A room's timeline. What has been on screen while someone was looking counts as read. */
export function RoomMessages({ room, timeline, conversation, isCovered, visit }: Props): JSX.Element {
  const [isAway, setAway] = useState(false);
  const isLooking = isWatched.value && !isCovered;

  function seen(id: string | undefined, spot: Spot | undefined): void {
    const { messages = [], hasNewer = false } = timeline.stretch.value ?? {};
    const message = messages.findLast((each) => each.id === id);
    const isNewest = !hasNewer && message === messages.at(-1);
    setAway(!isNewest && (hasNewer || !timeline.isFollowing));
    keepPlace(visit, spot && (hasNewer || !timeline.isFollowing) ? spot : 'end');
    if (message && isLooking && !isKeptUnread(timeline.room)) markRead(message, { isNewest });
  }

  return (
    <div class="timeline">
      <MessageList
        conversation={conversation}
        label="Messages"
        beginning={<Beginning room={room} />}
        newAfter={timeline.newAfter.value}
        onSeen={seen}
      />
      {isAway && <ToLatest timeline={timeline} />}
    </div>
  );
}

function ToLatest({ timeline }: { timeline: Timeline }): JSX.Element {
  const { unread } = readingOf(timeline.room);
  return (
    <button class="to-latest" data-unread={unread > 0} onClick={() => timeline.catchUp()}>
      <Icon name="down" /> {unread > 0 && `${formatCount(unread)} new · `}Jump to latest
    </button>
  );
}

function Beginning({ room }: { room: Room }): JSX.Element {
  return (
    <div class="beginning">
      <RoomMark room={room} />
      <h2>
        <bdi>{titleOf(room)}</bdi>
      </h2>
      <p>
        {peopleOf(room)
          ? `This is the start of your conversation. Only the ${room.group?.length ?? 'two'} of you can read it.`
          : `This is the start of the room. ${ACCESS[room.access].meaning}`}
      </p>
    </div>
  );
}
