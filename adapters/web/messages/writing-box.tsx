import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { endsInOpenFence } from '../../../core/syntax/index.js';
import type { User } from '../api/shapes.js';
import { handleKey } from '../controls/keys.js';
import { useOptions } from '../controls/options.js';
import { personOptions } from '../people/person.js';
import { useFoundIn } from '../people/use-found.js';
import type { Roster } from '../state/roster.js';
import { isTouch } from '../state/screen.js';
import { userById } from '../state/users.js';

const MENTION_BEGUN = /(?<![\p{sc=Latin}\p{N}])[@＠]([^\s@]{0,63})$/u;
const MOST_COMPLETIONS = 6;
/** Browsers put no ellipsis on the placeholder of a text area. */
const PAST_ONE_LINE = /^(.{28}).{2,}$/u;

interface Props {
  id?: string;
  label: string;
  text: string;
  roster: Roster;
  wantsFocus: boolean;
  onChange: (text: string) => void;
  onSubmit: () => void;
  keys: Record<string, (() => void) | false | undefined>;
}

/** A field that grows with its text and completes @mentions. */
export function WritingBox({ id, label, text, roster, wantsFocus, onChange, onSubmit, keys }: Props): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const [caret, setCaret] = useState<number>();
  const query = caret === undefined ? undefined : MENTION_BEGUN.exec(text.slice(Math.max(0, caret - 70), caret))?.[1];

  function complete({ handle }: User): void {
    if (!box.current || caret === undefined || query === undefined) return;
    box.current.setRangeText(`${handle} `, caret - query.length, caret, 'end');
    setCaret(undefined);
    onChange(box.current.value);
  }

  const found = useFoundIn(roster, query)?.people.map(({ user }) => user) ?? [];
  const people =
    query === undefined ? [] : Array.from(new Set([...(roster.people.value?.keys() ?? []), ...found]), userById);
  const completions = useOptions(
    'People',
    query,
    personOptions(people, query ?? '', complete).slice(0, MOST_COMPLETIONS),
  );

  useLayoutEffect(() => {
    if (box.current) fitToText(box.current);
  }, [text]);
  useLayoutEffect(() => {
    if (!wantsFocus) return;
    box.current?.focus();
    box.current?.setSelectionRange(text.length, text.length);
  }, [wantsFocus]);

  function onKeyDown(event: KeyboardEvent): void {
    if (completions.list)
      handleKey(event, { ...completions.keys, Tab: completions.keys.Enter, Escape: () => setCaret(undefined) });
    const isInCode = event.key === 'Enter' && endsInOpenFence(text.slice(0, box.current?.selectionStart));
    handleKey(event, { ...keys, Enter: !isTouch.value && !isInCode && onSubmit, 'Ctrl+Enter': onSubmit });
  }

  return (
    <div class="writing-box">
      {completions.list}
      <textarea
        id={id}
        ref={box}
        rows={1}
        dir="auto"
        aria-label={label}
        placeholder={label.replace(PAST_ONE_LINE, '$1…')}
        value={text}
        onInput={({ currentTarget }) => {
          setCaret(currentTarget.selectionStart);
          onChange(currentTarget.value);
        }}
        onKeyDown={onKeyDown}
        onKeyUp={({ currentTarget }) => setCaret((was) => (was === undefined ? was : currentTarget.selectionStart))}
        onClick={() => setCaret(undefined)}
        onBlur={() => setCaret(undefined)}
        {...completions.attributes}
      />
    </div>
  );
}

function fitToText(box: HTMLTextAreaElement): void {
  // The frame holds its height meanwhile, or the messages above would be scrolled to fill the gap.
  const frame = box.parentElement?.style;
  frame?.setProperty('min-height', `${box.offsetHeight}px`);
  box.style.height = '';
  if (box.value) box.style.height = `${box.scrollHeight}px`;
  frame?.removeProperty('min-height');
}
