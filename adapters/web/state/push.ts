import { effect, signal } from '@preact/signals';
import { backoff } from '../api/backoff.js';
import { BASE } from '../api/base.js';
import { Failure, reasonOf } from '../api/failure.js';
import { find, request } from '../api/request.js';
import { worker } from './app.js';
import { hidesText } from './browser-settings.js';
import { isNotifying, subscriptionNow } from './notifications.js';
import { boots, signIns } from './session.js';

/** Whether notifications reach this browser while it is closed, and if not, why. Nothing while that is not known. */
export const reach = signal<
  { readonly endpoint?: string; readonly why?: string; readonly isBehind?: boolean } | undefined
>();

/** Names the lock that tabs and the service worker subscribe under, and the cache in which it finds what was chosen. */
const PUSH = `push ${BASE}/`;

const checks = signal(0);
let failures = 0;
let turn = Promise.resolve();

/** A subscription ends with its sign-in, and a browser may renew one, so the server is told at every boot. */
export function keepSubscribed(): void {
  // An installed app may go for days without a boot.
  document.addEventListener('visibilitychange', () => reach.value?.endpoint && !document.hidden && checkAgain());
  effect(() => {
    const [isWanted, hide] = [isNotifying(), hidesText.value];
    if (boots.value + signIns.value + checks.value === 0) return;
    turn = turn.then(async () => {
      try {
        reach.value = await (isWanted ? exclusively(() => subscribe(hide)) : unsubscribe());
        failures = 0;
      } catch (error) {
        const isPassing = error instanceof Failure && error.isPassing;
        if (isPassing) setTimeout(checkAgain, backoff(failures++, error));
        reach.value = isPassing ? { isBehind: true } : { why: reasonOf(error) };
      }
    });
  });
}

function checkAgain(): void {
  checks.value++;
}

/** Another tab would take a subscription that is not yet stored for a dead one. */
async function exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
  return await ('locks' in navigator ? navigator.locks.request(PUSH, work) : work());
}

async function subscribe(hide: boolean): Promise<typeof reach.value> {
  const registration = await worker;
  if (!registration || !('pushManager' in registration)) return { why: 'This browser has no Web Push' };
  const { key } = (await find<{ key: string }>('/push')) ?? {};
  if (key === undefined) return { why: 'This server has Web Push turned off' };
  const applicationServerKey = Uint8Array.from(atob(key.replaceAll('-', '+').replaceAll('_', '/')), (byte) =>
    byte.charCodeAt(0),
  );
  const choice = { hide_text: hide };
  await caches
    .open(PUSH)
    .then((cache) => cache.put(`${BASE}/push-choice`, new Response(JSON.stringify(choice))))
    .catch(() => undefined);
  const store = async (subscription: PushSubscription, isOld: boolean): Promise<typeof reach.value> => {
    await request('POST', '/push/subscriptions', { ...subscription.toJSON(), ...choice, if_stored: isOld });
    return { endpoint: subscription.endpoint };
  };
  const old = await registration.pushManager.getSubscription();
  if (old) {
    try {
      if (
        String(new Uint8Array(old.options.applicationServerKey ?? new ArrayBuffer(0))) === String(applicationServerKey)
      )
        return await store(old, true);
    } catch (error) {
      // The server drops a subscription that its service calls dead, while the browser goes on offering it.
      if (!(error instanceof Failure && error.status === 404)) throw error;
    }
    await old.unsubscribe();
  }
  return store(await registration.pushManager.subscribe({ userVisibleOnly: true, applicationServerKey }), false);
}

async function unsubscribe(): Promise<undefined> {
  if ('caches' in window) await caches.delete(PUSH).catch(() => undefined);
  const subscription = await subscriptionNow();
  if (!subscription) return;
  await Promise.all([
    subscription.unsubscribe(),
    request('DELETE', '/push/subscriptions', { endpoint: subscription.endpoint }),
  ]);
}

/** By way of the push service if there is one, so that it tries the whole path. */
export async function sendTest(): Promise<void> {
  // The subscription may have died, or been replaced, since the boot.
  checkAgain();
  await turn;
  const { endpoint } = reach.value ?? {};
  if (endpoint === undefined) {
    (await worker)?.active?.postMessage({ title: 'Trivium', body: 'Notifications show while a tab is open.' });
    return;
  }
  const { failure } = await request<{ failure?: string }>('POST', '/push/test', { endpoint });
  if (!failure) return;
  checkAgain();
  throw new Error(`The push service did not take it: ${failure}`);
}
