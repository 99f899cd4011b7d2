import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Icon } from '../controls/icon.js';

const UNREAD = 'li[data-unread="true"]';
const EDGES = { above: 'up', below: 'down' } as const;

type Edge = keyof typeof EDGES;

/** A part of the sidebar that scrolls. It hints at unread rooms beyond either edge, and does not shrink past the open one. */
export function Scroller({ children }: { children: ComponentChildren }): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const [hints, setHints] = useState('');

  useLayoutEffect(() => {
    const element = list.current;
    if (!element) return;
    let frame: number | undefined;
    let [height, wasOpenInView] = [element.clientHeight, true];
    const look = (): void => {
      frame ??= requestAnimationFrame(() => {
        frame = undefined;
        const open = element.querySelector('li > [aria-current="page"]');
        if (element.clientHeight !== height && wasOpenInView) open?.scrollIntoView({ block: 'nearest' });
        [height, wasOpenInView] = [element.clientHeight, !open || !edgeOf(open, element)];
        const unread = element.querySelectorAll(UNREAD);
        setHints([unread[0], unread[unread.length - 1]].map((room) => room && edgeOf(room, element)).join());
      });
    };
    const [changes, resizes] = [new MutationObserver(look), new ResizeObserver(look)];
    changes.observe(element, { subtree: true, childList: true, attributeFilter: ['data-unread'] });
    resizes.observe(element);
    element.addEventListener('scroll', look, { passive: true });
    return () => [changes, resizes].forEach((observer) => observer.disconnect());
  }, []);

  function goPast(edge: Edge): void {
    const element = list.current;
    const beyond = [...(element?.querySelectorAll(UNREAD) ?? [])].filter(
      (room) => element && edgeOf(room, element) === edge,
    );
    beyond.at(edge === 'above' ? -1 : 0)?.scrollIntoView({ block: 'center' });
  }

  return (
    <div class="scroller">
      <div class="room-lists" ref={list}>
        {children}
      </div>
      {(Object.keys(EDGES) as Edge[])
        .filter((edge) => hints.includes(edge))
        .map((edge) => (
          <button key={edge} class="beyond" data-edge={edge} onClick={() => goPast(edge)}>
            <Icon name={EDGES[edge]} /> Unread {edge}
          </button>
        ))}
    </div>
  );
}

/** The edge that a room's middle lies beyond, if any. */
function edgeOf(room: Element, list: Element): Edge | undefined {
  const [{ top, height }, view] = [room.getBoundingClientRect(), list.getBoundingClientRect()];
  const middle = top + height / 2;
  return middle < view.top ? 'above' : middle > view.bottom ? 'below' : undefined;
}
