import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { handleKey, isTyping } from '../controls/keys.js';
import { Failed, Loading } from '../controls/placeholders.js';
import { whenOnline } from '../state/live.js';
import { type Conversation, elementId, focusComposer, focusLastMessage } from './conversation.js';
import { rowsOf } from './rows.js';
import { type OnSeen, useScrolling } from './scrolling.js';

interface ListProps {
  conversation: Conversation;
  label: string;
  /** Shown above the first message there is. */
  beginning?: ComponentChildren;
  newAfter?: string;
  onSeen?: OnSeen;
}

export function MessageList({ conversation, label, beginning, newAfter, onSeen }: ListProps): JSX.Element {
  const { window } = conversation;
  const stretch = window.stretch.value;
  const failure = window.failure.value;
  const list = useRef<HTMLDivElement>(null);
  useScrolling(list, window, onSeen);
  useLayoutEffect(() => whenOnline(() => window.failure.value?.retry()), []);

  const isLive = stretch?.hasNewer === false && window.isFollowing;
  return (
    <>
      {failure && <Failed {...failure} />}
      <div
        id={elementId(conversation, 'messages')}
        class="message-list"
        ref={list}
        role="log"
        aria-label={label}
        aria-live={isLive ? 'polite' : 'off'}
        tabIndex={0}
        onKeyDown={(event) => moveFocus(event, conversation)}
      >
        <div class="message-rows">
          {stretch?.hasOlder === false ? beginning : !failure && <Loading />}
          {rowsOf(conversation, stretch, newAfter)}
          {stretch?.hasNewer && !failure && <Loading />}
        </div>
      </div>
    </>
  );
}

function moveFocus(event: KeyboardEvent, conversation: Conversation): void {
  if (isTyping(event)) return;
  const rows = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>('[data-id]')];
  const here = rows.findIndex((row) => row.contains(event.target as Node));
  const step = (by: number) => (): void => {
    if (here === -1) focusLastMessage(conversation);
    else if (here + by === rows.length) focusComposer(conversation);
    else rows[here + by]?.focus();
  };
  handleKey(event, { ArrowUp: step(-1), ArrowDown: step(1), Escape: () => focusComposer(conversation) });
}
