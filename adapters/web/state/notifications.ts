import { effect, signal } from '@preact/signals';
import { withoutDirectionControls } from '../../../core/syntax/index.js';
import type { Message, MessageChange } from '../api/shapes.js';
import { worker } from './app.js';
import { urgentIn } from './attention.js';
import { hidesText, wantsNotifications, wasOfferedNotifications } from './browser-settings.js';
import { isUnread } from './readings.js';
import { rooms, titleOf } from './rooms.js';
import { nameOf, userById } from './users.js';
import { callsOnMe, isHeard, isPaused, preferencesOf } from './wishes.js';

/** Time for another tab or device to say that the message has been read there. */
const GRACE_MS = 1000;
/** The longest that signing out waits for the service worker and the push service. */
const FORGET_MS = 5000;
const EXCERPT_LENGTH = 200;

/** Browsers have notifications only on HTTPS and on localhost. */
export const canNotify = isSecureContext && 'Notification' in window && 'serviceWorker' in navigator;
/** Only browsers on iOS have `standalone`. */
export const needsHomeScreen =
  isSecureContext && !canNotify && 'standalone' in navigator && navigator.standalone === false;

/** Something has come that a notification would have told of, had they been on. */
export const hasMissedOne = signal(false);

const isPermitted = signal(false);
// Another tab may have asked.
wantsNotifications.subscribe(() => (isPermitted.value = canNotify && Notification.permission === 'granted'));

export function isNotifying(): boolean {
  return wantsNotifications.value && isPermitted.value && Notification.permission === 'granted';
}

export async function turnNotificationsOn(): Promise<void> {
  wantsNotifications.value = isPermitted.value = (await Notification.requestPermission()) === 'granted';
  if (!wantsNotifications.value) throw new Error('This browser blocks notifications here; allow them in its settings');
}

/** The last message of each room that was shown. */
const latest = new Map<string, Message>();
/** Those that are still in their moment of grace. */
const waiting = new Map<string, Message>();

/** Tells of a message that its room's preferences ask for, if it stays unread and stays so. */
export function notifyOf(change: Extract<MessageChange, { type: 'message' }>): void {
  if (change.event === 'sent') {
    if (change.deleted_at || !isWanted(change)) return;
    if (isNotifying()) showSoon(change);
    else hasMissedOne.value = true;
    return;
  }
  const shown = latest.get(change.channel);
  const old = waiting.get(change.id) ?? (shown?.id === change.id ? shown : undefined);
  const edited = old && change.event === 'edited' ? { ...old, calls_all: undefined, ...change } : undefined;
  if (edited && isWanted(edited)) {
    if (waiting.has(change.id)) waiting.set(change.id, edited);
  } else if (old ?? change.event === 'deleted') {
    waiting.delete(change.id);
    void closeThose(({ id }) => id === change.id);
  }
}

/** A room's notification goes once nothing there calls on this person, wherever they have read it. */
export function closeWhenRead(): void {
  effect(() => {
    const calling = new Set([...rooms.value.values()].filter((room) => urgentIn(room) > 0).map(({ id }) => id));
    if (rooms.value.size > 0) void closeThose(({ channel }) => channel !== undefined && !calling.has(channel));
  });
}

/** On signing out: a push that is on its way must not show, and the next person decides for themselves. */
export async function forgetNotifications(): Promise<void> {
  const ended = Promise.allSettled([
    closeThose(() => true),
    subscriptionNow().then((subscription) => subscription?.unsubscribe()),
  ]);
  wantsNotifications.value = wasOfferedNotifications.value = false;
  await Promise.race([ended, new Promise((resolve) => setTimeout(resolve, FORGET_MS))]);
}

export async function subscriptionNow(): Promise<PushSubscription | null> {
  const registration = await worker;
  return registration && 'pushManager' in registration ? registration.pushManager.getSubscription() : null;
}

async function closeThose(isOver: (note: Partial<Pick<Message, 'id' | 'channel'>>) => boolean): Promise<void> {
  if (!isNotifying()) return;
  for (const shown of (await (await worker)?.getNotifications()) ?? []) if (isOver(shown.data as object)) shown.close();
}

function isWanted(message: Message): boolean {
  const { notify } = preferencesOf(message.channel);
  return notify === 'all' ? isHeard(message) : notify === 'mentions' && callsOnMe(message);
}

function showSoon(sent: Message): void {
  // This fetches the sender, if they are new to this tab.
  userById(sent.sender);
  waiting.set(sent.id, sent);
  setTimeout(() => {
    const message = waiting.get(sent.id);
    waiting.delete(sent.id);
    if (message && isUnread(message) && !isPaused()) void show(message);
  }, GRACE_MS);
}

/** The service worker shows it, as it does a push, so that there is one for each room. */
async function show(message: Message): Promise<void> {
  const { id, channel, sender, body, files, at } = message;
  const room = rooms.value.get(channel);
  if (!room || urgentIn(room) === 0) return;
  latest.set(channel, message);
  const name = nameOf(userById(sender), message.alias);
  const title = room.pair ? name : `${name} in ${titleOf(room)}`;
  const text = hidesText.value
    ? 'New message'
    : (body || withoutDirectionControls(files?.[0]?.name ?? '')).slice(0, EXCERPT_LENGTH);
  (await worker)?.active?.postMessage({ title, body: text.toWellFormed(), channel, id, at: Date.parse(at) });
}
