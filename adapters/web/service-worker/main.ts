import { offlinePage } from './offline.js';
import { type Note, open, show } from './notes.js';
import { renew } from './renewal.js';

// The service worker. It keeps none of the client's code, so that a page is always the one that the server has now.

declare const self: ServiceWorkerGlobalScope;

self.addEventListener('install', () => void self.skipWaiting());
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

// The registration for `assets` exists to have no such listener: see `spareTheStream`.
if (self.registration.scope === new URL('./', location.href).href) self.addEventListener('fetch', answerPages);

self.addEventListener('push', (event) => event.waitUntil(show(event.data?.json() as Note, 'push')));
self.addEventListener('pushsubscriptionchange', (event) => event.waitUntil(renew(event.oldSubscription)));
self.addEventListener('message', (event) => event.waitUntil(show(event.data as Note, 'tab')));
self.addEventListener('notificationclick', (event) => event.waitUntil(open(event.notification)));

function answerPages(event: FetchEvent): void {
  const { mode, method, url } = event.request;
  const isPage =
    mode === 'navigate' && method === 'GET' && !/^(api|auth)\//.test(url.slice(self.registration.scope.length));
  if (isPage) event.respondWith(fetch(event.request).catch(offlinePage));
}
