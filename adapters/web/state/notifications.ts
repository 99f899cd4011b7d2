import { ICON } from '../api/base.js';
import type { Message, MessageChange } from '../api/shapes.js';
import { wantsNotifications } from './preferences.js';
import { isUnread, mentionsMe } from './readings.js';
import { rooms } from './rooms.js';
import { messagePath, navigate } from './route.js';
import { me, userById } from './users.js';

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

/** Tells of a mention, or of a message in a one-to-one room, that stays unread. */
export function notifyOf(change: MessageChange): void {
  if (change.event !== 'sent' || change.deleted_at || change.sender === me.value.id || !isNotifying()) return;
  if (!mentionsMe(change) && !rooms.value.get(change.channel)?.pair) return;
  // This fetches the sender, if they are new to this tab.
  userById(change.sender);
  setTimeout(() => {
    if (isUnread(change)) show(change);
  }, GRACE_MS);
}

function show(message: Message): void {
  const room = rooms.value.get(message.channel);
  if (!room) return;
  const { name } = userById(message.sender);
  try {
    // Every tab shows it under the same tag, which the browser takes as one.
    const notification = new Notification(room.pair ? name : `${name} in ${room.name}`, {
      body: message.body.slice(0, EXCERPT_LENGTH),
      tag: message.id,
      icon: ICON,
    });
    notification.onclick = () => {
      focus();
      navigate(messagePath(message));
      notification.close();
    };
  } catch {
    // Phones allow notifications only from a service worker.
    wantsNotifications.value = false;
  }
}
