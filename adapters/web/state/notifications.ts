import { ICON } from '../api/base.js';
import type { Message, MessageChange } from '../api/shapes.js';
import { urgentIn } from './attention.js';
import { wantsNotifications } from './preferences.js';
import { isUnread } from './readings.js';
import { rooms, titleOf } from './rooms.js';
import { messagePath, navigate } from './route.js';
import { userById } from './users.js';
import { callsOnMe, isHeard, preferencesOf } from './wishes.js';

/** Time for another tab or device to say that the message has been read there. */
const GRACE_MS = 1000;
const EXCERPT_LENGTH = 200;

/** Browsers have notifications only on HTTPS and on localhost. */
export const canNotify = isSecureContext && 'Notification' in window;

export function isNotifying(): boolean {
  return wantsNotifications.value && canNotify && Notification.permission === 'granted';
}

export async function turnNotificationsOn(): Promise<void> {
  wantsNotifications.value = (await Notification.requestPermission()) === 'granted';
  if (!wantsNotifications.value) throw new Error('This browser blocks notifications here; allow them in its settings');
}

/** Those that are waiting or on show, by message, each with how to take it back. */
const pending = new Map<string, { message: Message; cancel: () => void }>();

/** Tells of a message that its room's preferences ask for, if it stays unread and stays so. */
export function notifyOf(change: Extract<MessageChange, { type: 'message' }>): void {
  const known = pending.get(change.id);
  if (change.event === 'sent') {
    if (!change.deleted_at && isNotifying() && isWanted(change)) showSoon(change);
  } else if (known) {
    if (change.event === 'edited') known.message = { ...known.message, calls_all: undefined, ...change };
    if (change.event === 'deleted' || !isWanted(known.message)) known.cancel();
  }
}

function isWanted(message: Message): boolean {
  const { notify } = preferencesOf(message.channel);
  return notify === 'all' ? isHeard(message) : notify === 'mentions' && callsOnMe(message);
}

function showSoon(message: Message): void {
  // This fetches the sender, if they are new to this tab.
  userById(message.sender);
  let shown: Notification | undefined;
  const cancel = (): void => {
    clearTimeout(timer);
    shown?.close();
    pending.delete(message.id);
  };
  const entry = { message, cancel };
  const timer = setTimeout(() => {
    shown = isUnread(message) ? show(entry.message) : undefined;
    if (shown) shown.onclose = cancel;
    else cancel();
  }, GRACE_MS);
  pending.set(message.id, entry);
}

function show(message: Message): Notification | undefined {
  const room = rooms.value.get(message.channel);
  if (!room || urgentIn(room) === 0) return undefined;
  const { name } = userById(message.sender);
  try {
    // Every tab shows it under the same tag, which the browser takes as one.
    const notification = new Notification(room.pair ? name : `${name} in ${titleOf(room)}`, {
      body: (message.body || (message.files?.[0]?.name ?? '')).slice(0, EXCERPT_LENGTH),
      tag: message.id,
      icon: ICON,
    });
    notification.onclick = () => {
      focus();
      navigate(messagePath(message));
      notification.close();
    };
    return notification;
  } catch {
    // Phones allow notifications only from a service worker.
    wantsNotifications.value = false;
    return undefined;
  }
}
