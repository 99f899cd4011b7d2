import { signal } from '@preact/signals';
import { BASE } from '../api/base.js';
import { withQuery } from '../api/request.js';
import type { Message } from '../api/shapes.js';
import { isDrawerOpen } from './screen.js';

export interface RoomRoute {
  readonly page: 'room';
  readonly room: string;
  readonly message?: string;
  readonly thread?: string;
}

type Route =
  | RoomRoute
  | { readonly page: 'search'; readonly words: string; readonly room?: string }
  | { readonly page: 'invite'; readonly invitation: string }
  | { readonly page: 'home' | 'connect' | 'settings' | 'admin' | 'unknown' };

/** A new object after every navigation, even to the same place. */
export const route = signal(parse());

export function navigate(path: string, { replace = false } = {}): void {
  if (replace || path === location.pathname + location.search) history.replaceState(null, '', path);
  else history.pushState(null, '', path);
  arrive();
}

export function pagePath(page: '' | 'search' | 'connect' | 'settings' | 'admin' = ''): string {
  return `${BASE}/${page}`;
}

export function roomPath(room: string, thread?: string): string {
  return withQuery(`${BASE}/rooms/${room}`, { thread });
}

export function messagePath({ channel, id }: Pick<Message, 'channel' | 'id'>): string {
  return `${BASE}/rooms/${channel}/${id}`;
}

export function searchPath(words?: string, room?: string): string {
  return withQuery(`${BASE}/search`, { q: words, in: room });
}

export function openRoomId(): string | undefined {
  return route.value.page === 'room' ? route.value.room : undefined;
}

/** Makes the page's own links, and the Back button, work without a load. */
export function followLinks(): void {
  addEventListener('popstate', arrive);
  addEventListener('click', (event) => {
    const link = event.target instanceof Element ? event.target.closest('a') : null;
    const wantsElsewhere = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (link?.origin !== location.origin || link.target || wantsElsewhere || event.defaultPrevented) return;
    event.preventDefault();
    navigate(link.pathname + link.search);
  });
}

function arrive(): void {
  route.value = parse();
  isDrawerOpen.value = false;
}

function parse(): Route {
  const path = `${location.pathname}/`;
  const [page, id, message] = path
    .slice(path.startsWith(pagePath()) ? BASE.length : 0)
    .split('/')
    .filter(Boolean);
  const query = new URLSearchParams(location.search);
  if (page === undefined) return { page: 'home' };
  if (page === 'rooms' && id) {
    return { page: 'room', room: id, message, thread: query.get('thread')?.match(/^\w+$/)?.[0] };
  }
  if (page === 'invite' && id) return { page, invitation: id };
  if (page === 'search') return { page, words: query.get('q') ?? '', room: query.get('in') ?? undefined };
  return { page: page === 'connect' || page === 'settings' || page === 'admin' ? page : 'unknown' };
}
