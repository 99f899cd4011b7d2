import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { userById } from '../state/users.js';
import { markMentions, markWords } from './markers.js';
import { renderMarkup } from './markup.js';

const ONLY_EMOJI = /^(?:\p{Emoji_Presentation}|\p{Extended_Pictographic}\ufe0f|\u200d|\s){1,12}$/u;
/** A longer message is folded to this much, so that one paste does not bury a conversation. */
const BEGINNING = /^(?:[^\n]*\n){0,29}[^\n]*/;
const BEGINNING_LENGTH = 3000;

interface BodyProps {
  text: string;
  /** User ids. */
  mentions?: readonly string[];
  /** What was searched for. */
  words?: string;
}

export function Body({ text, mentions = [], words = '' }: BodyProps): JSX.Element {
  const [isUnfolded, setUnfolded] = useState(false);
  const beginning = BEGINNING.exec(text.slice(0, BEGINNING_LENGTH))?.[0] ?? '';
  const isLong = beginning.length < text.trimEnd().length;
  const shown = isLong && !isUnfolded ? `${beginning} …` : text;
  const content = useMemo(
    () => renderMarkup(shown, words ? markWords(words) : markMentions(mentions)),
    [shown, mentions.map((id) => userById(id).handle).join(), words],
  );
  if (text.trim() === '') return <i class="quiet">Empty message</i>;
  return (
    <>
      <div class={ONLY_EMOJI.test(text) ? 'body emoji' : 'body'} dir="auto">
        {content}
      </div>
      {isLong && (
        <button class="link-button unfold" onClick={() => setUnfolded(!isUnfolded)}>
          {isUnfolded ? 'Show less' : 'Show all'}
        </button>
      )}
    </>
  );
}
