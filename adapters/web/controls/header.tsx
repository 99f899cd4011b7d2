import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { allUrgent, hasAnyNews } from '../state/attention.js';
import { formatCount } from '../state/readings.js';
import { isDrawerOpen, openDrawer } from '../state/route.js';
import { isNarrow } from '../state/screen.js';
import { Count } from './count.js';
import { IconButton } from './icon.js';

interface HeaderProps {
  title: string;
  mark?: ComponentChildren;
  subtitle?: string;
  /** Buttons, at the far end. */
  children?: ComponentChildren;
}

/** The top of a page. It gives the tab its title too, with the count of what calls on this person. */
export function Header({ title, mark, subtitle, children }: HeaderProps): JSX.Element {
  const urgent = allUrgent.value;
  const news = urgent > 0 ? `(${formatCount(urgent)}) ` : hasAnyNews.value ? '• ' : '';
  useLayoutEffect(() => {
    document.title = `${news}${title} · Trivium`;
  }, [title, news]);

  return (
    <header class="header">
      {isNarrow.value && (
        <span class="drawer-button" data-unread={urgent === 0 && hasAnyNews.value}>
          <IconButton icon="menu" label="Rooms" isExpanded={isDrawerOpen.value} onClick={openDrawer} />
          <Count count={urgent} of="for you" isUrgent />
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
