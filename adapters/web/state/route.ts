import { signal } from '@preact/signals';
import { BASE } from '../api/base.js';
import { withQuery } from '../api/request.js';
import type { Message } from '../api/shapes.js';

/** `gateway/web-client.ts` and `bot/options.ts` know these too. */
const PLAIN_PAGES = ['inbox', 'browse', 'connect', 'settings', 'admin'] as const;
const PANELS = ['people', 'pins'] as const;

export type PageName = (typeof PLAIN_PAGES)[number] | 'search';

export interface RoomRoute {
  readonly page: 'room';
  readonly room: string;
  readonly message?: string;
  readonly thread?: string;
  readonly panel?: (typeof PANELS)[number];
  /** Names this entry of the browser's history, also after a reload. */
  readonly visit: string;
  readonly beneath?: string;
}

type Route =
  | RoomRoute
  | { readonly page: 'search'; readonly words: string; readonly room?: string }
  | { readonly page: 'file'; readonly file: string }
  | { readonly page: 'invite'; readonly invitation: string }
  | { readonly page: (typeof PLAIN_PAGES)[number] | 'home' | 'unknown' };

/** What is kept with an entry of the history. Back closes the drawer or a panel, since each has an entry of its own. */
interface Entry {
  readonly visit: string;
  /** The visit that its panel was opened over. */
  readonly beneath?: string;
  readonly isDrawer?: true;
  /**
   * It was added for a dialog. It stays when the dialog closes, since going back takes a while, and would overtake a
   * navigation that followed. The next entry takes its place, and Back passes over it.
   */
  readonly isDialog?: true;
  /** A visit that it was meant to replace, when it could only replace a dialog's entry. Back passes over that too. */
  readonly replaced?: string;
}

/** A new object after every navigation, even to the same place. */
export const route = signal(parse());
export const isDrawerOpen = signal(entry().isDrawer === true);
let shown = entry();
/** Closes the dialog that is open. */
let onBack: (() => void) | undefined;
/** Going back takes a while, and a second press meanwhile would go past the room. */
let isClosingPanel = false;

export function navigate(path: string, { replace = false } = {}): void {
  const { visit, beneath, replaced, isDrawer = false, isDialog = false } = entry();
  const [from, { pathname, search }] = [route.peek(), new URL(path, location.href)];
  const isPanel = from.page === 'room' && pathname === roomPath(from.room) && search !== '';
  const swapsPanel = isPanel && hasPanel(from);
  // Under a dialog's entry lies the old panel, so going back would not close the new one.
  const state: Entry = {
    ...newEntry(swapsPanel ? (isDialog ? undefined : beneath) : isPanel ? visit : undefined),
    replaced: replace ? (isDialog ? visit : replaced) : undefined,
  };
  const stays = replace || swapsPanel || isDrawer || isDialog || path === location.pathname + location.search;
  history[stays ? 'replaceState' : 'pushState'](state, '', path);
  arrive();
}

export function hasPanel({ thread, panel }: RoomRoute): boolean {
  return (thread ?? panel) !== undefined;
}

export function closePanel(room: string): void {
  if (!entry().beneath) navigate(roomPath(room), { replace: true });
  else if (!isClosingPanel) {
    isClosingPanel = true;
    history.back();
  }
}

export function openDrawer(): void {
  const { isDialog, ...beneath } = entry();
  history[isDialog ? 'replaceState' : 'pushState']({ ...beneath, isDrawer: true } satisfies Entry, '');
  arrive();
}

export function closeDrawer(): void {
  if (isDrawerOpen.value) history.back();
  isDrawerOpen.value = false;
}

/** Until the function that it gives is called, Back closes a dialog instead of leaving the page under it. */
export function catchBack(close: () => void): () => void {
  const { isDrawer, isDialog } = entry();
  if (!isDrawer && !isDialog) history.pushState((shown = { ...entry(), isDialog: true }), '');
  onBack = close;
  return () => {
    if (onBack === close) onBack = undefined;
  };
}

export function pagePath(page: PageName | '' = ''): string {
  return `${BASE}/${page}`;
}

export function roomPath(room: string, beside: Pick<RoomRoute, 'thread' | 'panel'> = {}): string {
  return withQuery(`${BASE}/rooms/${room}`, beside);
}

export function messagePath({ channel, id }: Pick<Message, 'channel' | 'id'>): string {
  return `${BASE}/rooms/${channel}/${id}`;
}

export function filePath(id: string): string {
  return `${BASE}/api/files/${id}`;
}

/** The server's own page, which leads through the provider and back to this one, or to `path`. */
export function signOnPath(path = location.pathname + location.search): string {
  return withQuery(`${BASE}/auth/oidc`, { return_to: path });
}

export function searchPath(words?: string, room?: string): string {
  return withQuery(`${BASE}/search`, { q: words, in: room });
}

export function currentVisit(): string {
  return shown.visit;
}

export function openRoomId(): string | undefined {
  return route.value.page === 'room' ? route.value.room : undefined;
}

/** Makes the page's own links, and the Back button, work without a load. */
export function followLinks(): void {
  addEventListener('popstate', () => {
    const hasLeftClosedDialog = shown.isDialog && !onBack && shown.visit === entry().visit;
    const goesOn = shown.replaced === entry().visit || hasLeftClosedDialog;
    onBack?.();
    arrive();
    if (goesOn) history.back();
    else isClosingPanel = false;
  });
  addEventListener('click', (event) => {
    const link = event.target instanceof Element ? event.target.closest('a') : null;
    const wantsElsewhere = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (link?.origin !== location.origin || link.target || wantsElsewhere || event.defaultPrevented) return;
    if ([filePath(''), `${BASE}/auth/`].some((path) => link.pathname.startsWith(path))) return;
    event.preventDefault();
    navigate(link.pathname + link.search);
  });
}

function arrive(): void {
  const { visit, isDrawer = false } = entry();
  if (visit !== shown.visit) route.value = parse();
  shown = entry();
  isDrawerOpen.value = isDrawer;
}

function entry(): Entry {
  if (!(history.state as Partial<Entry> | null)?.visit) history.replaceState(newEntry(), '');
  return history.state as Entry;
}

function newEntry(beneath?: string): Entry {
  return { visit: Math.random().toString(36).slice(2), beneath };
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
    const thread = query.get('thread')?.match(/^\w+$/)?.[0];
    const panel = PANELS.find((name) => !thread && name === query.get('panel'));
    const { visit, beneath } = entry();
    return { page: 'room', room: id, message, thread, panel, visit, beneath };
  }
  if (page === 'invite' && id) return { page, invitation: id };
  if (page === 'files' && id && /^[\w-]+$/.test(id)) return { page: 'file', file: id };
  if (page === 'search') return { page, words: query.get('q') ?? '', room: query.get('in') ?? undefined };
  return { page: PLAIN_PAGES.find((name) => name === page) ?? 'unknown' };
}
