import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { FileChooser } from '../controls/file-chooser.js';
import { Icon, IconButton } from '../controls/icon.js';
import { type Conversation, elementId, focusComposer, focusLastMessage, placeOf } from '../messages/conversation.js';
import { Quote } from '../messages/quote.js';
import { UnsentTray } from '../messages/unsent-row.js';
import { Uploads } from '../messages/uploads.js';
import { WritingBox } from '../messages/writing-box.js';
import { changeDraft, type Draft, draftOf } from '../state/drafts.js';
import { beginEdit, editIn } from '../state/editing.js';
import { send } from '../state/outbox.js';
import { rooms } from '../state/rooms.js';
import { closePanel } from '../state/route.js';
import { isTouch } from '../state/screen.js';
import { tellTyping } from '../state/typing.js';
import { me } from '../state/users.js';
import { attachTo, detachFrom, useFileDrop } from './attaching.js';
import { LeftDraft } from './left-draft.js';
import { Typists } from './typists.js';

interface Props {
  conversation: Conversation;
  label: string;
  wantsFocus: boolean;
  onSend: () => void;
  onEscape?: () => void;
}

export function Composer(props: Props): JSX.Element {
  const { conversation } = props;
  return (
    <>
      <UnsentTray conversation={conversation} />
      {rooms.value.get(conversation.room)?.archived ? (
        <>
          <LeftDraft place={placeOf(conversation)} />
          <p class="composer closed">This room is archived, so it can only be read.</p>
        </>
      ) : (
        <OpenComposer {...props} />
      )}
    </>
  );
}

function OpenComposer({ conversation, label, wantsFocus, onSend, onEscape }: Props): JSX.Element {
  const { room, root, window } = conversation;
  const place = placeOf(conversation);
  const { text, files, reply } = draftOf(place);
  const frame = useRef<HTMLDivElement>(null);
  useFileDrop(frame, addFiles);

  function addFiles(added: File[]): void {
    attachTo(place, added);
    // A panel that covers the composer would hide what came of them.
    if (frame.current?.closest('[inert]')) closePanel(room);
    if (!isTouch.value) focusComposer(conversation);
  }

  function write(text: string): void {
    changeDraft(place, { text });
    if (text !== '') tellTyping(room, root);
  }

  function submit(): void {
    const draft = draftOf(place);
    focusComposer(conversation);
    if (isBlank(draft)) return;
    send(room, {
      text: draft.text.trimEnd(),
      files: draft.files?.length ? draft.files : undefined,
      reply: draft.reply ?? (root ? { parent: root, thread: root } : undefined),
    });
    changeDraft(place, { text: '', files: undefined, reply: undefined });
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

  return (
    <div class="composer" ref={frame}>
      {reply && (
        <div class="replying">
          <div class="quote">
            <Quote id={reply.parent} />
          </div>
          <IconButton icon="close" label="Cancel reply" onClick={dropReply} />
        </div>
      )}
      <Uploads files={files} onRemove={(file) => detachFrom(place, file)} />
      <div class="composer-line">
        <WritingBox
          id={elementId(conversation, 'composer')}
          label={label}
          text={text}
          conversation={conversation}
          wantsFocus={wantsFocus && !isTouch.value && !editIn(place)}
          onChange={write}
          onSubmit={submit}
          keys={{
            Escape: reply ? dropReply : onEscape,
            ArrowUp: text === '' && editLast,
            'Ctrl+ArrowUp': () => focusLastMessage(conversation),
          }}
        />
        <FileChooser onChoose={addFiles}>
          {(open) => <IconButton icon="attach" label="Attach files" onClick={open} />}
        </FileChooser>
        <button class="send" aria-label="Send" title="Send" aria-disabled={isBlank({ text, files })} onClick={submit}>
          <Icon name="up" />
        </button>
      </div>
      <Typists conversation={conversation} />
    </div>
  );
}

function isBlank({ text, files }: Draft): boolean {
  return text.trim() === '' && !files?.length;
}
