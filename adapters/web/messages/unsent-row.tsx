import type { JSX } from 'preact';
import { MAX_FILES } from '../../../core/syntax/index.js';
import { copy } from '../controls/copy.js';
import { Avatar, Name } from '../people/person.js';
import { changeDraft, draftOf } from '../state/drafts.js';
import { canTakeBack, discard, isHeldUp, outbox, resend, takeOut, type Unsent } from '../state/outbox.js';
import { rooms } from '../state/rooms.js';
import { toast } from '../state/toast.js';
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

export function unsentIn({ room, root }: Conversation): Unsent[] {
  return outbox.value.filter((each) => each.room === room && !each.isEchoed && (!root || each.reply?.thread === root));
}

/** It has the shape of the message that will take its place. */
export function UnsentRow({ unsent, conversation, continues }: Props): JSX.Element {
  const { text, files, reply } = unsent;

  function takeBack(): void {
    const place = placeOf(conversation);
    const draft = draftOf(place);
    const all = [...(files ?? []), ...(draft.files ?? [])];
    changeDraft(place, {
      text: [text, draft.text].filter(Boolean).join('\n'),
      files: all,
      reply: reply ?? draft.reply,
    });
    takeOut(unsent);
    if (all.length > MAX_FILES) toast(`A message takes ${MAX_FILES} files, so the rest will follow in another`);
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
        <UnsentStatus unsent={unsent} onEdit={takeBack} />
      </div>
    </article>
  );
}

/** Why a message is not sent yet, and what can be done with it. */
export function UnsentStatus({ unsent, onEdit }: { unsent: Unsent; onEdit?: () => void }): JSX.Element | null {
  const { state, refusal, text, mayHaveArrived } = unsent;
  const room = rooms.value.get(unsent.room);
  const isWritable = room !== undefined && !room.archived;
  const isRefused = state === 'refused';
  const isWaiting = !isRefused && state !== 'uploading' && isHeldUp.value;
  if (!isWaiting && !canTakeBack(unsent)) return null;
  const button = (label: string, onClick: () => void): JSX.Element => (
    <button class="link-button" onClick={onClick}>
      {label}
    </button>
  );
  return (
    <p class="refusal">
      {isWaiting && <span class="quiet">Waiting to send…</span>}
      {isRefused && (
        <span role="alert">
          Not sent: {refusal}
          {mayHaveArrived && '. An earlier try got no answer, and may have arrived'}
        </span>
      )}
      {isRefused && isWritable && button('Retry', () => resend(unsent))}
      {canTakeBack(unsent) && isWritable && onEdit && button('Edit', onEdit)}
      {isRefused && text !== '' && button('Copy text', () => copy(text))}
      {canTakeBack(unsent) && button(isRefused ? 'Discard' : 'Cancel', () => discard(unsent))}
    </p>
  );
}

/** Where the end of a conversation is not loaded, what waits to go there shows under the messages that are. */
export function UnsentTray({ conversation }: { conversation: Conversation }): JSX.Element | null {
  const waiting = unsentIn(conversation);
  if (waiting.length === 0 || !conversation.window.stretch.value?.hasNewer) return null;
  return (
    <section class="message-list unsent-tray" aria-label="Not sent yet" tabIndex={0}>
      {waiting.map((unsent, n) => (
        <UnsentRow key={unsent.key} unsent={unsent} conversation={conversation} continues={n > 0} />
      ))}
    </section>
  );
}
