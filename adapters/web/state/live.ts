import { signal } from '@preact/signals';
import type { ServerEvent } from '../api/shapes.js';
import type { Connection } from '../stream/hub.js';

export const connection = signal<Connection>('connecting');

/** The last event that this tab has taken in, and when its stream last came to life. */
export const stream = { position: 0, liveSince: 0 };

const listeners = new Set<(event: ServerEvent) => void>();

/** Gives the function that stops it. */
export function listen(listener: (event: ServerEvent) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function publish(event: ServerEvent): void {
  for (const listener of listeners) listener(event);
}

/** Calls back each time that the stream is live again, which is the moment to retry what failed. */
export function whenLive(listener: () => void): () => void {
  let before = connection.peek();
  return connection.subscribe((now) => {
    if (now === 'live' && before !== 'live') listener();
    before = now;
  });
}

/** Like `whenLive`, and also when the device finds its network again, which the stream may have outlasted. */
export function whenOnline(listener: () => void): () => void {
  const stop = whenLive(listener);
  addEventListener('online', listener);
  return () => {
    stop();
    removeEventListener('online', listener);
  };
}
