import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { actionIn } from '../../../core/syntax/index.js';
import type { Message } from '../api/shapes.js';
import { Name } from '../people/person.js';
import { roomsByHandle } from '../state/joinable.js';
import { userById } from '../state/users.js';
import { markNames, markWords } from './markers.js';
import { renderMarkup } from './markup.js';

const ONLY_EMOJI = /^(?:\p{Emoji_Presentation}|\p{Extended_Pictographic}\ufe0f|\u200d|\s){1,12}$/u;
/** A longer message is folded to this much, so that one paste does not bury a conversation. */
const BEGINNING = /^(?:[^\n]*\n){0,29}[^\n]*/;
const BEGINNING_LENGTH = 3000;

interface BodyProps {
  message: Pick<Message, 'body' | 'sender' | 'alias' | 'mentions' | 'calls_all'>;
  /** What was searched for. */
  words?: string;
  /** Then it needs no text. */
  hasFiles?: boolean;
}

export function Body({ message, words = '', hasFiles }: BodyProps): JSX.Element | null {
  const { body, sender, alias, mentions = [], calls_all: callsAll } = message;
  const action = actionIn(body);
  const text = action ?? body;
  const [isUnfolded, setUnfolded] = useState(false);
  const beginning = BEGINNING.exec(text.slice(0, BEGINNING_LENGTH).replace(/[\ud800-\udbff]$/, ''))?.[0] ?? '';
  const isLong = beginning.length < text.trimEnd().length;
  const shown = isLong && !isUnfolded ? `${beginning} …` : text;
  const content = useMemo(
    () => renderMarkup(shown, words ? markWords(words) : markNames(mentions, callsAll), text),
    [
      text,
      shown,
      mentions.map((id) => userById(id).handle).join(),
      callsAll,
      words,
      /[#＃]/.test(text) && roomsByHandle.value,
    ],
  );
  if (text.trim() === '') return hasFiles ? null : <i class="quiet">Empty message</i>;
  return (
    <>
      <div class={ONLY_EMOJI.test(body) ? 'body emoji' : 'body'} dir="auto" data-action={action !== undefined}>
        {action && [
          <span class="strong">
            <Name user={userById(sender)} alias={alias} />
          </span>,
          ' ',
        ]}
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
