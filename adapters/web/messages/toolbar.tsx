import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { isTouch } from '../state/screen.js';

const GAP_PX = 4;

/** A message's buttons. They sit on its upper edge, and move down where that is out of the list's view. */
export function Toolbar({ children }: { children: ComponentChildren }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const toolbar = element.current;
    const [row, list] = [toolbar?.parentElement, toolbar?.closest('.message-list')];
    if (!toolbar || !row || !list) return undefined;
    const place = (): void => keepInView(toolbar, row.getBoundingClientRect(), list.getBoundingClientRect());
    place();
    list.addEventListener('scroll', place, { passive: true });
    return () => list.removeEventListener('scroll', place);
  });
  return (
    <div class="actions" ref={element} role="group" aria-label="Message actions">
      {children}
    </div>
  );
}

function keepInView(toolbar: HTMLElement, row: DOMRect, view: DOMRect): void {
  toolbar.style.translate = '';
  const { top, height } = toolbar.getBoundingClientRect();
  if (top >= view.top) return;
  // On a phone it is as wide as the text, so it goes under a short message. It leaves the view with its row.
  const fitsBelow = isTouch.value && row.bottom + height <= view.bottom && row.bottom - view.top < 2 * height;
  const wanted = fitsBelow ? row.bottom - GAP_PX : Math.min(view.top + GAP_PX, row.bottom);
  toolbar.style.translate = `0 ${wanted - top}px`;
}
