import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { toastText } from '../state/toast.js';

export function Toast(): JSX.Element {
  const text = toastText.value;
  const element = useRef<HTMLParagraphElement>(null);
  // Only a popover gets in front of an open dialog.
  useLayoutEffect(() => element.current?.showPopover(), [text]);
  return (
    <div role="status">
      {text && (
        <p key={text} class="toast" popover="manual" ref={element}>
          {text}
        </p>
      )}
    </div>
  );
}
