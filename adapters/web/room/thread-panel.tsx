import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { Panel } from '../controls/panel.js';
import { MessageList } from '../messages/message-list.js';
import { markSeen, readingOf, readOn } from '../state/readings.js';
import type { Roster } from '../state/roster.js';
import { closePanel } from '../state/route.js';
import { isWatched } from '../state/screen.js';
import { Thread } from '../state/thread.js';
import { Composer } from './composer.js';

export function ThreadPanel({ room, root, roster }: { room: string; root: string; roster: Roster }): JSX.Element {
  const conversation = useMemo(() => ({ room, root, roster, window: new Thread(root) }), []);
  useLayoutEffect(() => conversation.window.watch(), []);
  const isMarkedUnread = useComputed(() => readingOf(room).marked_unread).value;
  const isReading = isWatched.value && !isMarkedUnread;
  return (
    <Panel title="Thread" onClose={() => closePanel(room)}>
      <MessageList
        conversation={conversation}
        label="Messages in the thread"
        onSeen={isReading ? (inView) => markSeen(room, inView) : undefined}
      />
      <Composer
        conversation={conversation}
        label="Reply in thread"
        wantsFocus
        onSend={() => {
          readOn(room);
          conversation.window.showEnd();
        }}
      />
    </Panel>
  );
}
