import { effect, signal } from '@preact/signals';
import { reasonOf } from '../api/failure.js';
import { find, request } from '../api/request.js';
import { worker } from './app.js';
import { isNotifying } from './notifications.js';
import { hidesText } from './preferences.js';
import { boots, signIns } from './session.js';

/** Whether notifications reach this browser while it is closed, and if not, why. Nothing while that is not known. */
export const reach = signal<{ readonly endpoint?: string; readonly why?: string } | undefined>();

let turn = Promise.resolve();

/** A subscription ends with its sign-in, and a browser may renew one, so the server is told at every boot. */
export function keepSubscribed(): void {
  effect(() => {
    const [isWanted, hide] = [isNotifying(), hidesText.value];
    if (boots.value + signIns.value === 0) return;
    turn = turn.then(async () => {
      reach.value = await (isWanted ? subscribe(hide) : unsubscribe()).catch((error: unknown) => ({
        why: reasonOf(error),
      }));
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
  const registration = await worker;
  const subscription =
    registration && 'pushManager' in registration && (await registration.pushManager.getSubscription());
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
