import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { isWide } from '../state/screen.js';
import { IconButton } from './icon.js';
import { handleKey } from './keys.js';

interface PanelProps {
  title: 'People' | 'Pins' | 'Thread';
  actions?: ComponentChildren;
  onClose: () => void;
  children: ComponentChildren;
}

/** Beside the messages or, on a small screen, over them. */
export function Panel({ title, actions, onClose, children }: PanelProps): JSX.Element {
  const panel = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (!isWide.value && !panel.current?.contains(document.activeElement)) panel.current?.focus();
  }, []);

  return (
    <section
      class="panel"
      ref={panel}
      tabIndex={-1}
      aria-label={title}
      onKeyDown={(event) => handleKey(event, { Escape: onClose })}
    >
      <div class="header">
        <h2 class="header-text">{title}</h2>
        {actions}
        <IconButton icon="close" label={`Close ${title.toLowerCase()}`} onClick={onClose} />
      </div>
      {children}
    </section>
  );
}
