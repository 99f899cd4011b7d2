import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { reasonOf } from '../api/failure.js';
import { request } from '../api/request.js';
import type { Message } from '../api/shapes.js';
import { Reason } from '../controls/notices.js';
import { askToDelete } from '../messages/actions.js';
import { type Conversation, focusComposer } from '../messages/conversation.js';
import { isTouch } from '../state/screen.js';
import { WritingBox } from './writing-box.js';

/** Edits a message in its place. It stays open until the server has the new text. */
export function Editor({ message, conversation }: { message: Message; conversation: Conversation }): JSX.Element {
  const [text, setText] = useState(message.body);
  const [failure, setFailure] = useState<string>();

  function close(): void {
    conversation.window.editing.value = undefined;
    if (!isTouch.value) focusComposer(conversation);
  }

  function save(): void {
    if (text.trim() === '') askToDelete(message, conversation);
    else {
      request('PATCH', `/messages/${message.id}`, { body: text.trimEnd() }).then(close, (error: unknown) =>
        setFailure(reasonOf(error)),
      );
    }
  }

  return (
    <div class="editor">
      <WritingBox
        label="Edit message"
        text={text}
        roster={conversation.roster}
        wantsFocus
        onChange={setText}
        onSubmit={save}
        keys={{ Escape: close }}
      />
      <Reason text={failure} />
      <div class="buttons">
        <button class="button primary" onClick={save}>
          Save
        </button>
        <button class="button" onClick={close}>
          Cancel
        </button>
      </div>
    </div>
  );
}
