import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Message } from '../api/shapes.js';
import type { MessageWindow } from '../state/message-window.js';
import type { Spot } from '../state/places.js';
import { ScrollKeeper } from './scroll-keeper.js';

/** Told of the messages in view and of where the first is, whenever they may have changed. */
export type OnSeen = (inView: readonly Message[], first: Spot | undefined) => void;

/** Ties a list's scrolling to its window: holds the reader's place, goes where the window aims, and loads ahead. */
export function useScrolling(list: RefObject<HTMLElement | null>, window: MessageWindow, onSeen?: OnSeen): void {
  const stretch = window.stretch.value;
  const keeper = useRef<ScrollKeeper>(null);
  // An aim that the window has from an earlier visit has been met.
  const shown = useRef({ stretch, onSeen, isPlaced: false });
  // The rows are about to change, and the event of a scroll may not have come yet.
  keeper.current?.notice();

  function report(): void {
    if (!keeper.current || !shown.current.isPlaced || shown.current.stretch !== window.stretch.peek()) return;
    window.isFollowing = keeper.current.isAtEnd;
    const ids = keeper.current.inView();
    const inView = shown.current.stretch?.messages.filter(({ id }) => ids.includes(id)) ?? [];
    shown.current.onSeen?.(inView, keeper.current.spot());
    if (keeper.current.isNear('end')) window.loadNewer();
    if (keeper.current.isNear('start')) window.loadOlder();
  }

  useLayoutEffect(() => {
    const element = list.current;
    if (!element?.firstElementChild) return;
    const own = (keeper.current = new ScrollKeeper(element));
    const resizes = new ResizeObserver(() => {
      own.notice();
      own.restore({ mayFollow: !shown.current.stretch?.hasNewer });
      report();
    });
    resizes.observe(element);
    resizes.observe(element.firstElementChild);
    element.addEventListener('scroll', () => {
      own.notice();
      report();
    });
    return () => resizes.disconnect();
  }, []);

  useLayoutEffect(() => {
    const before = shown.current;
    const aim = stretch?.aim === before.stretch?.aim ? undefined : stretch?.aim;
    shown.current = { stretch, onSeen, isPlaced: before.isPlaced || aim !== undefined };
    if (aim) keeper.current?.goTo(aim);
    else keeper.current?.restore({ mayFollow: !before.stretch?.hasNewer });
    report();
  });
}
