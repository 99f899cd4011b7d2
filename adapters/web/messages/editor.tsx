import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { reasonOf } from '../api/failure.js';
import { request } from '../api/request.js';
import { Reason } from '../controls/placeholders.js';
import { changeEdit, type Edit, editIn, endEdit } from '../state/editing.js';
import { isTouch } from '../state/screen.js';
import { askToDelete } from './actions.js';
import { type Conversation, focusComposer } from './conversation.js';
import { carriesFiles } from './transfers.js';
import { WritingBox } from './writing-box.js';

/** Edits a message in its place. It stays open until the server has the new text. */
export function Editor({ edit, conversation }: { edit: Edit; conversation: Conversation }): JSX.Element {
  const { id } = edit;
  const text = edit.text.value;
  const [failure, setFailure] = useState<string>();

  function close(): void {
    if (editIn(edit.place)?.id !== id) return;
    endEdit(id);
    if (!isTouch.value) focusComposer(conversation);
  }

  function save(): void {
    const hasFiles = conversation.window.stretch.value?.messages.some((message) => message.id === id && message.files);
    if (text.trim() === '' && !hasFiles) askToDelete(id, conversation);
    else {
      request('PATCH', `/messages/${id}`, { body: text.trimEnd() }).then(close, (error: unknown) =>
        setFailure(reasonOf(error)),
      );
    }
  }

  /** Otherwise they would go into the next message, out of sight. */
  function refuseFiles(event: ClipboardEvent | DragEvent): void {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setFailure('An edit changes only the text. To send a file, finish editing and add it to a new message');
  }

  return (
    <div class="editor" onPaste={refuseFiles} onDrop={refuseFiles}>
      <WritingBox
        label="Edit message"
        text={text}
        conversation={conversation}
        wantsFocus
        onChange={(text) => changeEdit(edit, text)}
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
