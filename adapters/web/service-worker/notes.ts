import type { Note } from '../../push/note.js';

export type { Note };

declare const self: ServiceWorkerGlobalScope;

/** A room whose notification is younger than this gets a new one without a sound. */
const QUIET_MS = 60_000;
/** Safari ends a subscription whose pushes show nothing, and does not replace a notification of the same tag. */
const IS_SAFARI = /^(?!.*(Chrome|Android)).*AppleWebKit/.test(navigator.userAgent);

/** The last message of each room that was told of. Tabs and pushes all come through here, so none is told of twice. */
const told = new Map<string, string>();

let turn: Promise<unknown> = Promise.resolve();

/** One at a time, so that each finds on show what came before it. */
export function show(note: Note, source: 'push' | 'tab'): Promise<void> {
  const shown = turn.then(() => showNow(note, source));
  turn = shown.catch(() => undefined);
  return shown;
}

async function showNow(note: Note, source: 'push' | 'tab'): Promise<void> {
  const [{ id }, tag] = [note, tagOf(note)];
  const isKnown = id !== undefined && id <= (told.get(tag) ?? '');
  if (id && !isKnown) told.set(tag, id);
  const shown = await self.registration.getNotifications();
  const earlier = shown.filter((each) => tagOf(noteOf(each)) === tag);
  const last = earlier.map(noteOf).sort((a, b) => ((a.id ?? '') < (b.id ?? '') ? 1 : -1))[0];
  const isOvertaken = id !== undefined && id <= (last?.id ?? '');
  const isRepeat = isKnown || isOvertaken;
  if (isRepeat && !(IS_SAFARI && source === 'push')) return;

  const data = isOvertaken && last ? last : note;
  const { title, body, at = Date.now() } = data;
  const renotify = !isRepeat && at - (last?.at ?? 0) > QUIET_MS;
  const options = { body, tag, data, renotify, icon: 'icon-192.png', badge: 'badge.png', timestamp: at };
  if (IS_SAFARI) for (const each of earlier) each.close();
  await self.registration.showNotification(title, { ...options, ...(IS_SAFARI && !renotify && { silent: true }) });
  // An open tab sets the true count.
  if (id && 'setAppBadge' in navigator && (await windows()).length === 0) {
    await navigator.setAppBadge(new Set([tag, ...shown.flatMap((each) => noteOf(each).channel ?? [])]).size);
  }
}

function noteOf({ data }: Notification): Note {
  return data as Note;
}

function tagOf({ channel = 'test' }: Note): string {
  return channel;
}

export async function open(notification: Notification): Promise<void> {
  const { channel, id } = noteOf(notification);
  const { href, pathname } = new URL(channel && id ? `rooms/${channel}/${id}` : 'settings', self.registration.scope);
  notification.close();
  const [tab] = await windows();
  tab?.postMessage(pathname);
  await (tab?.focus() ?? self.clients.openWindow(href));
}

/** Ours, with the one that was used last first. A file that is open in a tab is none of them. */
async function windows(): Promise<WindowClient[]> {
  const { scope } = self.registration;
  const all = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  return all.filter(({ url }) => `${url}/`.startsWith(scope) && !url.startsWith(`${scope}api/`));
}
