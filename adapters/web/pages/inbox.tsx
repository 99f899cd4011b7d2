import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Room } from '../api/shapes.js';
import { Count } from '../controls/count.js';
import { Page } from '../controls/page.js';
import { Empty } from '../controls/placeholders.js';
import { FindingList } from '../room/findings.js';
import { urgentIn } from '../state/attention.js';
import { Inbox } from '../state/findings.js';
import { isUnread, markSeen, readingOf } from '../state/readings.js';
import { sortedRooms, titleOf } from '../state/rooms.js';
import { roomPath } from '../state/route.js';
import { boots } from '../state/session.js';
import { blocked, preferencesOf } from '../state/wishes.js';

export function InboxPage(): JSX.Element {
  const key = `${boots.value} ${blocked.value.join()}`;
  const inbox = useMemo(() => new Inbox(), [key]);
  // Every message there calls on this person, but the list holds only mentions, replies and calls on a room.
  const waiting = sortedRooms.value.filter((room) => preferencesOf(room.id).notify === 'all' && urgentIn(room) > 0);
  return (
    <Page title="Inbox">
      {waiting.length > 0 && <UnreadRooms rooms={waiting} />}
      <MarkAllRead inbox={inbox} />
      <FindingList key={key} find={() => inbox} label="Messages" isNew={isUnread}>
        <Empty icon="inbox" title={waiting.length > 0 ? 'No mentions or replies' : 'Nothing calls on you'}>
          <p>
            Mentions of you, replies to your messages, and @here or @room in your rooms come here. Direct messages stay
            in their rooms, which are listed at the top while they are unread.
          </p>
        </Empty>
      </FindingList>
    </Page>
  );
}

function UnreadRooms({ rooms }: { rooms: readonly Room[] }): JSX.Element {
  return (
    <section class="inbox-rooms" aria-label="Unread conversations">
      Unread messages in
      {rooms.map((room) => (
        <a key={room.id} class="button" href={roomPath(room.id)}>
          <bdi class="clipped">{titleOf(room)}</bdi> <Count count={readingOf(room.id).unread} of="unread" isUrgent />
        </a>
      ))}
    </section>
  );
}

function MarkAllRead({ inbox }: { inbox: Inbox }): JSX.Element | null {
  const unread = inbox.stretch.value?.messages.filter(isUnread) ?? [];
  if (unread.length === 0) return null;
  function markAll(): void {
    for (const room of new Set(unread.map(({ channel }) => channel)))
      markSeen(
        room,
        unread.filter(({ channel }) => channel === room),
      );
  }
  return (
    <p class="inbox-rooms">
      <button class="button" onClick={markAll}>
        Mark those below as read
      </button>
    </p>
  );
}
