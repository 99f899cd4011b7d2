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

export function recallAll(keyStart: string): unknown[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX + keyStart));
    return keys.flatMap((key) => recall(key.slice(PREFIX.length)) ?? []);
  } catch {
    return [];
  }
}

/** `undefined` forgets. */
export function remember(key: string, value: unknown, keeper: Keeper = 'browser'): void {
  try {
    if (value === undefined) KEEPERS[keeper]().removeItem(PREFIX + key);
    else KEEPERS[keeper]().setItem(PREFIX + key, JSON.stringify(value));
  } catch {
    // It lasts as long as the page, then.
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
