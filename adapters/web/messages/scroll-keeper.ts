import type { Aim } from '../state/message-window.js';
import type { Spot } from '../state/places.js';

/** This close to the end counts as being there. */
const END_SLACK_PX = 8;
const ABOVE_NEWS_PX = 64;
/** A heading and a line. */
const LEGIBLE_PX = 48;
const ANCHORS = 3;

/**
 * Keeps what is being read in place while rows come and go around it, and at the end follows. The browsers' own scroll
 * anchoring is missing from some, and stops at the very top, which is where older rows arrive.
 */
export class ScrollKeeper {
  isAtEnd = true;
  /** The first rows in view, with the place of their lower edges: a row may gain or lose its heading, or be deleted. */
  #anchors: { row: HTMLElement; bottom: number }[] = [];
  #scrollTop = 0;

  constructor(private readonly list: HTMLElement) {}

  /** Takes in any scrolling since the last call. Call it before the rows change. */
  notice(): void {
    if (this.list.scrollTop !== this.#scrollTop) this.#measure();
  }

  /** Call it after the rows or the list have changed size. */
  restore({ mayFollow }: { mayFollow: boolean }): void {
    const anchor = this.#anchors.find(({ row }) => row.isConnected);
    if (this.isAtEnd && mayFollow) this.list.scrollTop = this.list.scrollHeight;
    else if (anchor) this.#scrollBy(this.#edgesOf(anchor.row).bottom - anchor.bottom);
    this.#measure();
  }

  goTo(aim: Aim): void {
    const { list } = this;
    const news = aim.to === 'unread' && list.querySelector('.news');
    const row = 'id' in aim && this.#rows().find(({ dataset }) => (dataset.id ?? '') >= aim.id);
    if (news) {
      // If all that is new fits, the end is the better place: from there the view follows.
      list.scrollTop = list.scrollHeight;
      if (this.#edgesOf(news).top < 0) this.#scrollBy(this.#edgesOf(news).top - ABOVE_NEWS_PX);
    } else if (row && aim.to === 'spot') {
      this.#scrollBy(this.#edgesOf(row).bottom - aim.bottom);
    } else if (row && aim.to === 'message') {
      this.#scrollBy(this.#edgesOf(row).top - Math.max(0, (list.clientHeight - row.offsetHeight) / 2));
      if (row.dataset.id === aim.id) highlight(row);
    } else {
      list.scrollTop = aim.to === 'start' ? 0 : list.scrollHeight;
    }
    this.#measure();
  }

  /** The first message in view. */
  spot(): Spot | undefined {
    const [first] = this.#anchors;
    return first && { id: first.row.dataset.id ?? '', bottom: first.bottom };
  }

  /** The ids of the messages that are in view, from the top. */
  inView(): string[] {
    const isLegible = (row: HTMLElement): boolean => {
      const { top, bottom } = this.#edgesOf(row);
      const least = Math.min(row.offsetHeight, LEGIBLE_PX);
      return top + least <= this.list.clientHeight && bottom >= least / 2;
    };
    return this.#rows().flatMap((row) => (isLegible(row) ? (row.dataset.id ?? []) : []));
  }

  /** Within a screen or so of that edge, which is the time to load more. */
  isNear(edge: 'start' | 'end'): boolean {
    return (edge === 'start' ? this.list.scrollTop : this.#distanceToEnd()) < this.list.clientHeight;
  }

  #measure(): void {
    const rows = this.#rows();
    const first = rows.findIndex((row) => this.#edgesOf(row).bottom > 0);
    this.#anchors = rows.slice(first, first + ANCHORS).map((row) => ({ row, bottom: this.#edgesOf(row).bottom }));
    this.#scrollTop = this.list.scrollTop;
    this.isAtEnd = this.#distanceToEnd() <= END_SLACK_PX;
  }

  /** Setting the position, even to what it is, would stop a scroll that is gliding. */
  #scrollBy(distance: number): void {
    if (Math.abs(distance) >= 0.5) this.list.scrollTop += distance;
  }

  #distanceToEnd(): number {
    return this.list.scrollHeight - this.list.scrollTop - this.list.clientHeight;
  }

  #edgesOf(row: Element): { top: number; bottom: number } {
    const origin = this.list.getBoundingClientRect().top;
    const { top, bottom } = row.getBoundingClientRect();
    return { top: top - origin, bottom: bottom - origin };
  }

  #rows(): HTMLElement[] {
    return [...this.list.querySelectorAll<HTMLElement>('[data-id]')];
  }
}

function highlight(row: HTMLElement): void {
  row.parentElement?.querySelector('[aria-current]')?.removeAttribute('aria-current');
  row.setAttribute('aria-current', 'true');
}
