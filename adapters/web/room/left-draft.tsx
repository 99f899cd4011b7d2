import type { JSX } from 'preact';
import { Copyable } from '../controls/copy.js';
import { changeDraft, draftOf } from '../state/drafts.js';
import { withdraw } from '../state/uploads.js';

/** What was being written where nothing can be sent any more. */
export function LeftDraft({ place }: { place: string }): JSX.Element | null {
  const { text, files = [] } = draftOf(place);
  if (text.trim() === '' && files.length === 0) return null;
  function discard(): void {
    changeDraft(place, { text: '', files: undefined, reply: undefined });
    for (const file of files) withdraw(file);
  }
  return (
    <div class="left-draft">
      <Copyable label="Your draft" text={[text, ...files.map(({ name }) => name)].filter(Boolean).join('\n')} />
      <button class="link-button" onClick={discard}>
        Discard draft
      </button>
    </div>
  );
}
