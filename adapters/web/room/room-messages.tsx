import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Message, Room } from '../api/shapes.js';
import { Icon } from '../controls/icon.js';
import type { Conversation } from '../messages/conversation.js';
import { MessageList } from '../messages/message-list.js';
import { keepPlace, type Spot } from '../state/places.js';
import { formatCount, markRead, readingOf } from '../state/readings.js';
import { peopleOf, titleOf } from '../state/rooms.js';
import { pagePath } from '../state/route.js';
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

  // Once the mark ends, what is on screen is reported again.
  const isMarkedUnread = useComputed(() => readingOf(timeline.room).marked_unread).value;

  function seen(inView: readonly Message[], spot: Spot | undefined): void {
    const { messages = [], hasNewer = false } = timeline.stretch.value ?? {};
    const isNewest = !hasNewer && inView.at(-1) === messages.at(-1);
    setAway(!isNewest && (hasNewer || !timeline.isFollowing));
    keepPlace(visit, spot && (hasNewer || !timeline.isFollowing) ? spot : 'end');
    if (isLooking && !isMarkedUnread) markRead(inView, { isNewest });
  }

  return (
    <div class="timeline">
      <StillUnread timeline={timeline} />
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

/** Says why a count stays, though the room is on screen. */
function StillUnread({ timeline }: { timeline: Timeline }): JSX.Element | null {
  const { marked_unread, skipped, unread, calls } = readingOf(timeline.room);
  if (marked_unread) {
    return (
      <p class="banner">
        <span>You marked this room unread.</span>
        <button class="link-button" onClick={() => timeline.catchUp()}>
          Mark as read
        </button>
      </p>
    );
  }
  if (!skipped?.length || unread > 0 || calls === 0) return null;
  return (
    <p class="banner">
      <span>{calls === 1 ? 'An earlier message calls' : `${formatCount(calls)} earlier messages call`} on you.</span>
      <a class="link-button" href={pagePath('inbox')}>
        Open the inbox
      </a>
    </p>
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
