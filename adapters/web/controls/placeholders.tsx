import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { whenReachable } from '../state/reachable.js';
import { Icon, type IconName } from './icon.js';

export function Loading(): JSX.Element {
  return (
    <p class="loading" role="status">
      Loading…
    </p>
  );
}

/** Why an action failed, if it did. */
export function Reason({ text }: { text: string | undefined }): JSX.Element | null {
  if (!text) return null;
  return (
    <p class="failure" role="alert">
      {text}
    </p>
  );
}

/** In the place of something that did not load. It tries again by itself once the server can be reached. */
export function Failed({ message, retry }: { message: string; retry: () => void }): JSX.Element {
  useLayoutEffect(() => whenReachable(retry), [retry]);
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
