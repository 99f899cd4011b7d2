import { BASE } from '../api/base.js';
import { recall, remember } from './storage.js';
import { reloadPage } from './unsent-work.js';

const RELOAD_EVERY_MS = 60_000;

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
  reloadPage();
}
