import { batch, signal } from '@preact/signals';
import { backoff } from '../api/backoff.js';
import { Failure } from '../api/failure.js';
import { get, request, whenUnauthorized } from '../api/request.js';
import type { Boot, ServerEvent } from '../api/shapes.js';
import type { News } from '../stream/hub.js';
import { Link } from '../stream/link.js';
import { endEdit, restoreEdit } from './editing.js';
import { wakeAll } from './jobs.js';
import { connection, publish, stream } from './live.js';
import { forgetNotifications, notifyOf } from './notifications.js';
import { refreshQueries } from './live-query.js';
import { resetQuotes, updateQuotes } from './quotes.js';
import { resetReactions, updateReactions } from './reactions.js';
import { noticeNewKind, resetReadings, updateReadings } from './readings.js';
import { resetRooms, updateRooms } from './rooms.js';
import { pagePath } from './route.js';
import { updateOutbox } from './sender.js';
import { forgetAll, remember, whenRemembered } from './storage.js';
import { resetTimelines, updateTimelines } from './timelines.js';
import { hearTyping, updateTyping } from './typing.js';
import { leaveWithoutWarning, reloadPage, resumeUnsentWork } from './unsent-work.js';
import { checkVersion } from './upgrade.js';
import { forgetUploads } from './uploads.js';
import { me, resetUsers, updateUsers, USERS_AT_ONCE } from './users.js';
import { resetWishes, updateWishes } from './wishes.js';

export const phase = signal<'starting' | 'set-up' | 'signed-out' | 'signed-in'>('starting');
/** Why the last boot failed, while it is being retried. */
export const bootFailure = signal<string | undefined>();
/** Why the token that this browser holds no longer works, in the server's word for it. */
export const signedOutReason = signal<string | undefined>();
/** Counts the boots. Whatever was loaded before the last one may be out of date. */
export const boots = signal(0);
/** Counts the cookies that were replaced while signed in. */
export const signIns = signal(0);

const link = new Link(receive);
let booting: Promise<void> | undefined;
let cookieSettled: Promise<unknown> = Promise.resolve();
let retryTimer: number | undefined;
/** How often the hub has sent this tab away since the stream was last live. */
let dismissals = 0;

export function startSession(): void {
  const bootAgain = (): void => void boot();
  whenUnauthorized(() => {
    if (phase.value === 'signed-in') bootAgain();
  });
  whenRemembered((key) => {
    if (key === 'user') bootAgain();
  });
  addEventListener('online', retryNow);
  addEventListener('focus', retryNow);
  addEventListener('pagehide', () => {
    link.send({ type: 'leave' });
  });
  addEventListener('pageshow', ({ persisted }) => {
    if (persisted) bootAgain();
  });
  bootAgain();
}

/** Cuts short every wait for another try. */
export function retryNow(): void {
  if (retryTimer !== undefined) void boot();
  link.send({ type: 'retry' });
  wakeAll();
}

/** Posts to a route that answers with a new cookie. `accepted` is called before the rooms are shown. */
export async function signInBy(path: string, body: object, accepted?: () => void): Promise<void> {
  await request('POST', path, body);
  accepted?.();
  await booting;
  await boot();
  if (phase.value === 'signed-out') throw new Error('This browser did not keep the cookie that signs you in');
}

export async function changePassword(password: string, to: string): Promise<void> {
  await endCookieBy(request('POST', '/password', { password, to }));
  signIns.value++;
}

export async function signOut(thenGoTo = pagePath()): Promise<void> {
  // Nothing is given up until the server has agreed.
  await endCookieBy(request('POST', '/auth/logout', {}).then(forgetNotifications));
  remember('user', undefined);
  // A refused boot reloads too, and would cancel a navigation to anywhere else.
  history.replaceState(null, '', thenGoTo);
  reloadPage();
}

/** Once this person's account is erased, the browser keeps no drafts or unsent messages either. */
export async function forgetEverything(erased: Promise<unknown>): Promise<void> {
  await endCookieBy(erased.then(forgetNotifications));
  await forgetUploads().catch(() => undefined);
  forgetAll(me.value.id);
  leaveWithoutWarning();
  location.replace(pagePath());
}

/** The cookie ends before the answer arrives, and a boot in between would reload the page. */
async function endCookieBy(answer: Promise<unknown>): Promise<void> {
  cookieSettled = answer.catch(() => undefined);
  await answer;
}

export function boot(failures = 0): Promise<void> {
  clearTimeout(retryTimer);
  retryTimer = undefined;
  return (booting ??= cookieSettled
    .then(() => get<Boot>('/boot', { extended: true, recent: 0, users: USERS_AT_ONCE }))
    .then(enter, (error: unknown) => {
      const failure = Failure.from(error);
      if (failure.status === 401 || failure.needsSetUp) {
        signedOutReason.value = failure.signedOutReason;
        stayOutside(failure.needsSetUp ? 'set-up' : 'signed-out');
        return;
      }
      bootFailure.value = failure.message;
      if (!failure.isPassing) checkVersion();
      bootLater(backoff(failures, failure), failures + 1);
    })
    .finally(() => (booting = undefined)));
}

function bootLater(waitMs: number, failures = 0): void {
  clearTimeout(retryTimer);
  retryTimer = setTimeout(() => void boot(failures), waitMs);
}

function enter(snapshot: Boot): void {
  const user = snapshot.user.id;
  // A fresh page is the one sure way to leave nothing of the last person behind.
  if (phase.value === 'signed-in' && user !== me.value.id) {
    reloadPage();
    return;
  }
  const position = (stream.position = snapshot.resume_point);
  batch(() => {
    resetUsers(snapshot);
    resetRooms(snapshot);
    refreshQueries();
    resetWishes(snapshot);
    resetReadings(snapshot);
    resetTimelines();
    resetQuotes();
    resetReactions();
    restoreEdit();
    bootFailure.value = undefined;
    phase.value = 'signed-in';
    boots.value++;
  });
  remember('user', user);
  link.send({ type: 'follow', user, position, silenceMs: snapshot.heartbeat * 1000 });
  resumeUnsentWork();
}

function stayOutside(reason: 'set-up' | 'signed-out'): void {
  bootFailure.value = undefined;
  // Other tabs hear of a sign-in only if it changes this, also when it is the same person's.
  remember('user', undefined);
  if (phase.value === 'signed-in') reloadPage();
  else phase.value = reason;
}

function receive(news: News): void {
  if (news.type === 'connection') {
    connection.value = news.connection;
    if (news.connection === 'live') [dismissals, stream.liveSince] = [0, Date.now()];
  } else if (news.type === 'transient') {
    if (news.event.type === 'typing') hearTyping(news.event);
    else refreshQueries(news.event.list);
  } else if (news.type === 'boot-again') {
    connection.value = 'reconnecting';
    // Where boots work and streams are refused, the two would otherwise chase each other without a pause.
    const waitMs = dismissals === 0 ? 0 : backoff(dismissals);
    dismissals++;
    void Promise.resolve(booting).then(() => bootLater(waitMs));
  } else if (news.after <= stream.position) {
    // Otherwise it was sent before the hub heard of this tab's last boot, and comes again.
    batch(() => {
      for (const delivery of news.deliveries) {
        if (delivery.position <= stream.position) continue;
        stream.position = delivery.position;
        apply(delivery.event);
      }
    });
  }
}

function apply(event: ServerEvent): void {
  updateUsers(event);
  noticeNewKind(event);
  updateRooms(event);

  updateWishes(event);
  // Timelines come before readings, since they look at what was unread until now.
  updateTimelines(event);
  updateReadings(event);
  updateQuotes(event);
  updateReactions(event);
  updateTyping(event);
  if (event.type === 'message') {
    if (event.event === 'deleted') endEdit(event.id);
    updateOutbox(event);
    notifyOf(event);
  }
  publish(event);
}
