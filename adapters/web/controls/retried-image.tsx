import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { backoff } from '../api/backoff.js';
import { whenReachable } from '../state/reachable.js';

/** After these it waits for the next reconnection: the file may be one that this browser cannot read. */
const MOST_TRIES = 6;

interface Retries {
  /** For the element that loads. A browser asks again only for a new one. */
  readonly key: number;
  readonly hasFailed: boolean;
  readonly onError: () => void;
}

export function useRetries(): Retries {
  const [{ key, hasFailed }, setState] = useState({ key: 0, hasFailed: false });
  useLayoutEffect(() => {
    if (!hasFailed) return undefined;
    const retry = (): void => setState({ key: key + 1, hasFailed: false });
    const timer = key < MOST_TRIES ? setTimeout(retry, backoff(key)) : undefined;
    const stop = whenReachable(retry);
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [key, hasFailed]);
  return { key, hasFailed, onError: () => setState({ key, hasFailed: true }) };
}

/** An image that tries again when it fails to load. Meanwhile its `alt` stands in for it. */
export function RetriedImage({ src, alt }: { src: string; alt: string }): JSX.Element {
  const { key, hasFailed, onError } = useRetries();
  if (hasFailed) return <>{alt && <small class="unloaded">Could not load {alt}</small>}</>;
  return <img key={key} src={src} alt={alt} loading="lazy" decoding="async" onError={onError} />;
}
