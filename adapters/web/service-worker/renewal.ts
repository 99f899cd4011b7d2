declare const self: ServiceWorkerGlobalScope;

/** The lock and the cache of `state/push.ts`. A service worker is one file, so it can share no module with the page. */
const PUSH = `push ${new URL('./', location.href).pathname}`;

/** Replaces a subscription that the browser has ended or changed. If that fails, the next page to open does it. */
export async function renew(old: PushSubscription | null | undefined): Promise<void> {
  await ('locks' in navigator ? navigator.locks.request(PUSH, () => replace(old)) : replace(old));
}

async function replace(old: PushSubscription | null | undefined): Promise<void> {
  // The page keeps this for as long as notifications are wanted here.
  const choice = await caches.match('push-choice', { cacheName: PUSH });
  const offer = choice && (await fetch('api/push'));
  if (!choice || !offer?.ok) return;
  const { key } = (await offer.json()) as { key: string };
  const { pushManager } = self.registration;
  const current = await pushManager.getSubscription();
  if (current && current.endpoint === old?.endpoint) await current.unsubscribe();
  const fresh = await pushManager.subscribe({ userVisibleOnly: true, applicationServerKey: key });
  await tell('POST', { ...fresh.toJSON(), ...((await choice.json()) as object) });
  if (old && old.endpoint !== fresh.endpoint) await tell('DELETE', { endpoint: old.endpoint });
}

function tell(method: string, body: object): Promise<Response> {
  const headers = { 'content-type': 'application/json' };
  return fetch('api/push/subscriptions', { method, headers, body: JSON.stringify(body) });
}
