import { effect, signal } from '@preact/signals';
import { backoff } from '../api/backoff.js';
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

let turn = Promise.resolve();

/** A subscription ends with its sign-in, and a browser may renew one, so the server is told at every boot. */
export function keepSubscribed(): void {
  const failures = signal(0);
  effect(() => {
    const [isWanted, hide, tries] = [isNotifying(), hidesText.value, failures.value];
    if (boots.value + signIns.value === 0) return;
    turn = turn.then(async () => {
      reach.value = await (isWanted ? subscribe(hide) : unsubscribe()).catch((error: unknown) => {
        if (!(error instanceof Failure && error.isPassing)) return { why: reasonOf(error) };
        setTimeout(() => failures.value++, backoff(tries, error));
        return { isBehind: true };
      });
    });
  });
}

async function subscribe(hide: boolean): Promise<typeof reach.value> {
  const registration = await worker;
  if (!registration || !('pushManager' in registration)) return { why: 'This browser has no Web Push' };
  const { key } = (await find<{ key: string }>('/push')) ?? {};
  if (key === undefined) return { why: 'This server has Web Push turned off' };
  const applicationServerKey = Uint8Array.from(atob(key.replaceAll('-', '+').replaceAll('_', '/')), (byte) =>
    byte.charCodeAt(0),
  );
  const old = await registration.pushManager.getSubscription();
  if (
    old &&
    String(new Uint8Array(old.options.applicationServerKey ?? new ArrayBuffer(0))) !== String(applicationServerKey)
  )
    await old.unsubscribe();
  const subscription = await registration.pushManager.subscribe({ userVisibleOnly: true, applicationServerKey });
  await request('POST', '/push/subscriptions', { ...subscription.toJSON(), hide_text: hide });
  return { endpoint: subscription.endpoint };
}

async function unsubscribe(): Promise<undefined> {
  const subscription = await subscriptionNow();
  if (!subscription) return;
  await Promise.all([
    subscription.unsubscribe(),
    request('DELETE', '/push/subscriptions', { endpoint: subscription.endpoint }),
  ]);
}

/** By way of the push service if there is one, so that it tries the whole path. */
export async function sendTest(): Promise<void> {
  await turn;
  const { endpoint } = reach.value ?? {};
  if (endpoint === undefined) {
    (await worker)?.active?.postMessage({ title: 'Trivium', body: 'Notifications show while a tab is open.' });
    return;
  }
  const { failure } = await request<{ failure?: string }>('POST', '/push/test', { endpoint });
  if (failure) throw new Error(`The push service did not take it: ${failure}`);
}
