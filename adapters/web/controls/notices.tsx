import type { ComponentChildren, JSX } from 'preact';
import { Icon, type IconName } from './icon.js';

export function Loading(): JSX.Element {
  return (
    <p class="loading" role="status">
      Loading…
    </p>
  );
}

export function Failed({ message, retry }: { message: string; retry: () => void }): JSX.Element {
  return (
    <div class="failed" role="alert">
      <span>{message}</span>
      <button class="button" onClick={retry}>
        Try again
      </button>
    </div>
  );
}

export function Empty({
  icon,
  title,
  children,
}: {
  icon: IconName;
  title: string;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <div class="empty">
      <Icon name={icon} />
      <h2>{title}</h2>
      {children}
    </div>
  );
}
