import { effect } from '@preact/signals';
import { BASE } from '../api/base.js';
import { allUrgent } from './attention.js';
import { whenLive } from './live.js';
import { navigate } from './route.js';
import { recall, remember } from './storage.js';

// The page as an installed app.

const RELOAD_EVERY_MS = 60_000;

/** Absent without HTTPS or localhost, and where the browser forbids it. */
export const worker: Promise<ServiceWorkerRegistration | undefined> =
  'serviceWorker' in navigator ? register().catch(() => undefined) : Promise.resolve(undefined);

async function register(): Promise<ServiceWorkerRegistration> {
  const { serviceWorker } = navigator;
  serviceWorker.onmessage = ({ data: path }: MessageEvent<string>) => navigate(path);
  const registration = await serviceWorker.register(`${BASE}/service-worker.js`);
  // `ready` never comes for a page at the base path without its slash.
  const coming = registration.active ? null : (registration.installing ?? registration.waiting);
  while (coming && !registration.active && coming.state !== 'redundant') {
    await new Promise((changed) => coming.addEventListener('statechange', changed, { once: true }));
  }
  return registration;
}

export function startApp(): void {
  if ('setAppBadge' in navigator) effect(() => void navigator.setAppBadge(allUrgent.value).catch(() => undefined));
  whenLive(checkVersion);
}

let timer: number | undefined;

export function checkVersion(): void {
  reloadIfOutdated().catch(() => lookAgainIn(RELOAD_EVERY_MS));
}

function lookAgainIn(ms: number): void {
  clearTimeout(timer);
  timer = setTimeout(checkVersion, ms);
}

/** An upgrade breaks every stream, so that is the moment to look. Drafts and unsent messages outlast the reload. */
async function reloadIfOutdated(): Promise<void> {
  const scriptOf = (page: Document): string | undefined =>
    page.querySelector('script[type=module]')?.getAttribute('src') ?? undefined;
  const answer = await fetch(`${BASE}/`, { cache: 'no-store' });
  const [own, served] = [
    scriptOf(document),
    scriptOf(new DOMParser().parseFromString(await answer.text(), 'text/html')),
  ];
  if (!answer.ok || !served?.startsWith(`${BASE}/assets/`) || served === own) return;
  // Gateways of two versions must not send it back and forth.
  const waitMs = Number(recall('reloaded', 'tab') ?? 0) + RELOAD_EVERY_MS - Date.now();
  if (waitMs > 0) {
    lookAgainIn(waitMs);
    return;
  }
  remember('reloaded', Date.now(), 'tab');
  location.reload();
}
