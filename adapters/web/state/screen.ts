import { type ReadonlySignal, signal } from '@preact/signals';

/** The room list is a drawer. The style sheets have the same width. */
export const isNarrow = matches('(max-width: 720px)');
/** A side panel fits beside the messages. The style sheets have the same width. */
export const isWide = matches('(min-width: 1060px)');
/** The sidebar has no height to spare for anything that does not scroll. */
export const isShort = matches('(max-height: 600px)');
export const isTouch = matches('(pointer: coarse)');

/** Whether someone is looking at this tab. */
export const isWatched = signal(hasAttention());

for (const type of ['focus', 'blur', 'visibilitychange']) {
  addEventListener(type, () => (isWatched.value = hasAttention()));
}

function hasAttention(): boolean {
  return document.visibilityState === 'visible' && document.hasFocus();
}

function matches(query: string): ReadonlySignal<boolean> {
  const media = matchMedia(query);
  const result = signal(media.matches);
  media.addEventListener('change', () => (result.value = media.matches));
  return result;
}
