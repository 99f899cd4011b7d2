import { BASE } from '../api/base.js';

// What this browser remembers. Storage may be full or forbidden; the page then works without it.

const PREFIX = `trivium${BASE}:`;

/** What a tab remembers outlasts a reload, and no other tab sees it. */
const KEEPERS = { browser: () => localStorage, tab: () => sessionStorage };

type Keeper = keyof typeof KEEPERS;

export function recall(key: string, keeper: Keeper = 'browser'): unknown {
  try {
    return JSON.parse(KEEPERS[keeper]().getItem(PREFIX + key) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

export function keysFrom(keyStart: string): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX + keyStart));
    return keys.map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}

export function recallAll(keyStart: string): unknown[] {
  return keysFrom(keyStart).flatMap((key) => recall(key) ?? []);
}

/** `undefined` forgets. Gives whether it worked: if not, the value lasts as long as the page. */
export function remember(key: string, value: unknown, keeper: Keeper = 'browser'): boolean {
  try {
    if (value === undefined) KEEPERS[keeper]().removeItem(PREFIX + key);
    else KEEPERS[keeper]().setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** Whatever has this in its key. */
export function forgetAll(part: string): void {
  for (const keeper of Object.values(KEEPERS)) {
    try {
      for (const key of Object.keys(keeper()))
        if (key.startsWith(PREFIX) && key.includes(part)) keeper().removeItem(key);
    } catch {
      // Then nothing was kept.
    }
  }
}

/** Tells of each key that another tab changes. */
export function whenRemembered(listener: (key: string) => void): void {
  addEventListener('storage', ({ key }) => {
    if (key?.startsWith(PREFIX)) listener(key.slice(PREFIX.length));
  });
}
