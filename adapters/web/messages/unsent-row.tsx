import type { JSX } from 'preact';
import { Avatar, Name } from '../people/person.js';
import { changeDraft, draftOf } from '../state/drafts.js';
import { discard, resend, takeOut, type Unsent } from '../state/outbox.js';
import { uploadOf } from '../state/uploads.js';
import { me } from '../state/users.js';
import { Body } from './body.js';
import { type Conversation, focusComposer, placeOf } from './conversation.js';
import { Quote } from './quote.js';
import { Uploads } from './uploads.js';

interface Props {
  unsent: Unsent;
  conversation: Conversation;
  continues: boolean;
}

/** It has the shape of the message that will take its place. */
export function UnsentRow({ unsent, conversation, continues }: Props): JSX.Element {
  const { text, files, reply, refusal, isDelayed } = unsent;
  const isUploading = files?.some((file) => !uploadOf(file).file.value);

  function takeBack(): void {
    const place = placeOf(conversation);
    const draft = draftOf(place);
    changeDraft(place, {
      text: [text, draft.text].filter(Boolean).join('\n'),
      files: [...(files ?? []), ...(draft.files ?? [])],
      reply,
    });
    takeOut(unsent);
    focusComposer(conversation);
  }

  return (
    <article class="message unsent" data-continues={continues}>
      {continues ? <span /> : <Avatar user={me.value} />}
      <div>
        {!continues && (
          <div class="byline">
            <Name user={me.value} />
          </div>
        )}
        {reply && reply.parent !== conversation.root && (
          <div class="quote">
            <Quote id={reply.parent} />
          </div>
        )}
        <Body message={{ body: text, sender: me.value.id }} hasFiles={files !== undefined} />
        <Uploads files={files} />
        {refusal === undefined && !isUploading ? (
          isDelayed && <small class="quiet">Waiting to send…</small>
        ) : (
          <p class="refusal">
            {refusal !== undefined && (
              <>
                <span role="alert">Not sent: {refusal}</span>
                <button class="link-button" onClick={() => resend(unsent)}>
                  Retry
                </button>
              </>
            )}
            <button class="link-button" onClick={takeBack}>
              Edit
            </button>
            <button class="link-button" onClick={() => discard(unsent)}>
              {refusal === undefined ? 'Cancel' : 'Discard'}
            </button>
          </p>
        )}
      </div>
    </article>
  );
}
