import { effect } from '@preact/signals';
import { BASE } from '../api/base.js';
import { allUrgent } from './attention.js';
import { whenLive } from './live.js';
import { navigate } from './route.js';
import { checkVersion } from './upgrade.js';

// The page as an installed app.

const SCRIPT = `${BASE}/service-worker.js`;

/** Absent without HTTPS or localhost, and where the browser forbids it. */
export const worker: Promise<ServiceWorkerRegistration | undefined> =
  'serviceWorker' in navigator ? register().catch(() => undefined) : Promise.resolve(undefined);

async function register(): Promise<ServiceWorkerRegistration> {
  const { serviceWorker } = navigator;
  serviceWorker.onmessage = ({ data: path }: MessageEvent<string>) => navigate(path);
  if (navigator.userAgent.includes('Firefox/')) spareTheStream();
  const registration = await serviceWorker.register(SCRIPT);
  // `ready` never comes for a page at the base path without its slash.
  const coming = registration.active ? null : (registration.installing ?? registration.waiting);
  while (coming && !registration.active && coming.state !== 'redundant') {
    await new Promise((changed) => coming.addEventListener('statechange', changed, { once: true }));
  }
  return registration;
}

/**
 * Under a `fetch` listener, Firefox keeps the stream open for two heartbeats after its last tab has closed, so its user
 * would seem active and get no push. The stream's worker lies in `assets`, and the narrowest scope rules.
 */
function spareTheStream(): void {
  navigator.serviceWorker.register(SCRIPT, { scope: `${BASE}/assets/` }).catch(() => undefined);
}

export function startApp(): void {
  if ('setAppBadge' in navigator) effect(() => void navigator.setAppBadge(allUrgent.value).catch(() => undefined));
  whenLive(checkVersion);
}
