import type { Note } from '../../push/note.js';

export type { Note };

declare const self: ServiceWorkerGlobalScope;

/** A room whose notification is younger than this gets a new one without a sound. */
const QUIET_MS = 60_000;
/** Safari ends a subscription whose pushes show nothing. */
const MUST_SHOW = /^(?!.*(Chrome|Android)).*AppleWebKit/.test(navigator.userAgent);

/** The last message of each room that was told of. Tabs and pushes all come through here, so none is told of twice. */
const told = new Map<string, string>();

export async function show(note: Note, source: 'push' | 'tab'): Promise<void> {
  const { title, body, channel: tag = 'test', id, at = Date.now() } = note;
  const isKnown = id !== undefined && id <= (told.get(tag) ?? '');
  if (id && !isKnown) told.set(tag, id);
  const shown = await self.registration.getNotifications();
  const last = shown.find((each) => each.tag === tag)?.data as Note | undefined;
  const isRepeat = isKnown || (id !== undefined && id <= (last?.id ?? ''));
  if (isRepeat && !(MUST_SHOW && source === 'push')) return;

  const options = { body, tag, data: note, icon: 'icon-192.png', badge: 'badge.png', timestamp: at };
  const renotify = !isRepeat && at - (last?.at ?? 0) > QUIET_MS;
  await self.registration.showNotification(title, { ...options, renotify } as NotificationOptions);
  // An open tab sets the true count.
  if (id && 'setAppBadge' in navigator && (await windows()).length === 0) {
    await navigator.setAppBadge(shown.length + (last ? 0 : 1));
  }
}

export async function open(notification: Notification): Promise<void> {
  const { channel, id } = notification.data as Note;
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
