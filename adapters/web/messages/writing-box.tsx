import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { endsInOpenFence } from '../../../core/syntax/index.js';
import { handleKey } from '../controls/keys.js';
import { useOptions } from '../controls/options.js';
import { isTouch } from '../state/screen.js';
import { useCompletions } from './completions.js';
import type { Conversation } from './conversation.js';
import { replaceCode } from './emoji-codes.js';
import { replaceRange } from './replacing.js';

/** Browsers put no ellipsis on the placeholder of a text area. */
const PAST_ONE_LINE = /^(.{28}).{2,}$/u;

interface Props {
  id?: string;
  label: string;
  text: string;
  conversation: Conversation;
  wantsFocus: boolean;
  onChange: (text: string) => void;
  onSubmit: () => void;
  keys: Record<string, (() => void) | false | undefined>;
}

/** A field that grows with its text and completes `@name`, `#room` and `:emoji:`. */
export function WritingBox({
  id,
  label,
  text,
  conversation,
  wantsFocus,
  onChange,
  onSubmit,
  keys,
}: Props): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const [caret, setCaret] = useState<number>();
  const typed = caret === undefined ? '' : text.slice(0, caret);
  const { label: offered, query, options } = useCompletions(conversation, typed, complete);
  const completions = useOptions(offered, query, options);

  function complete(handle: string): void {
    if (!box.current || caret === undefined || query === undefined) return;
    replaceRange(box.current, `${handle} `, caret - query.length, caret);
    setCaret(undefined);
    onChange(box.current.value);
  }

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
        onInput={({ currentTarget, inputType, data }) => {
          // A paste that ends in a name or a code is not asking for a choice.
          setCaret(inputType === 'insertFromPaste' ? undefined : currentTarget.selectionStart);
          onChange(currentTarget.value);
          if (inputType === 'insertText' && data === ':') void replaceCode(currentTarget, onChange);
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
