import type { JSX } from 'preact';
import { Icon, IconButton } from '../controls/icon.js';
import { type Conversation, elementId, focusComposer, focusLastMessage, placeOf } from '../messages/conversation.js';
import { Quote } from '../messages/quote.js';
import { WritingBox } from '../messages/writing-box.js';
import { changeDraft, draftOf } from '../state/drafts.js';
import { beginEdit, editIn } from '../state/editing.js';
import { send } from '../state/outbox.js';
import { rooms } from '../state/rooms.js';
import { isTouch } from '../state/screen.js';
import { me } from '../state/users.js';

interface Props {
  conversation: Conversation;
  label: string;
  wantsFocus: boolean;
  onSend: () => void;
  onEscape?: () => void;
}

export function Composer({ conversation, label, wantsFocus, onSend, onEscape }: Props): JSX.Element {
  const { room, root, window } = conversation;
  const place = placeOf(conversation);
  const { text, reply } = draftOf(place);

  function submit(): void {
    const draft = draftOf(place);
    focusComposer(conversation);
    if (draft.text.trim() === '') return;
    send(room, {
      text: draft.text.trimEnd(),
      reply: draft.reply ?? (root ? { parent: root, thread: root } : undefined),
    });
    changeDraft(place, { text: '', reply: undefined });
    onSend();
  }

  function dropReply(): void {
    changeDraft(place, { reply: undefined });
    focusComposer(conversation);
  }

  function editLast(): void {
    const mine = window.stretch.value?.messages.findLast(
      ({ sender, deleted_at }) => sender === me.value.id && !deleted_at,
    );
    if (mine) beginEdit(place, mine);
  }

  if (rooms.value.get(room)?.archived)
    return <p class="composer closed">This room is archived, so it can only be read.</p>;
  return (
    <div class="composer">
      {reply && (
        <div class="replying">
          <div class="quote">
            <Quote id={reply.parent} />
          </div>
          <IconButton icon="close" label="Cancel reply" onClick={dropReply} />
        </div>
      )}
      <div class="composer-line">
        <WritingBox
          id={elementId(conversation, 'composer')}
          label={label}
          text={text}
          conversation={conversation}
          wantsFocus={wantsFocus && !isTouch.value && !editIn(place)}
          onChange={(text) => changeDraft(place, { text })}
          onSubmit={submit}
          keys={{
            Escape: reply ? dropReply : onEscape,
            ArrowUp: text === '' && editLast,
            'Ctrl+ArrowUp': () => focusLastMessage(conversation),
          }}
        />
        <button class="send" aria-label="Send" title="Send" aria-disabled={text.trim() === ''} onClick={submit}>
          <Icon name="up" />
        </button>
      </div>
    </div>
  );
}
