import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { formatCount, readingOf } from '../state/readings.js';
import { rooms } from '../state/rooms.js';
import { isDrawerOpen, isNarrow } from '../state/screen.js';
import { IconButton } from './icon.js';

interface HeaderProps {
  title: string;
  mark?: ComponentChildren;
  subtitle?: string;
  /** Buttons, at the far end. */
  children?: ComponentChildren;
}

/** The top of a page. It gives the tab its title too, with the unread count. */
export function Header({ title, mark, subtitle, children }: HeaderProps): JSX.Element {
  const readings = [...rooms.value.keys()].map(readingOf);
  const unread = readings.reduce((sum, reading) => sum + reading.unread, 0);
  const isMentioned = readings.some(({ mentions }) => mentions > 0);
  useLayoutEffect(() => {
    document.title = `${unread > 0 ? `(${formatCount(unread)}${isMentioned ? ' @' : ''}) ` : ''}${title} · Trivium`;
  }, [title, unread, isMentioned]);

  return (
    <header class="header">
      {isNarrow.value && (
        <span class="drawer-button" data-unread={unread > 0}>
          <IconButton
            icon="menu"
            label="Rooms"
            isExpanded={isDrawerOpen.value}
            onClick={() => (isDrawerOpen.value = true)}
          />
        </span>
      )}
      {mark}
      <div class="header-text">
        <h1 dir="auto" title={title}>
          {title}
        </h1>
        {subtitle && (
          <p dir="auto" title={subtitle}>
            {subtitle}
          </p>
        )}
      </div>
      {children}
    </header>
  );
}
