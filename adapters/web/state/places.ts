import { BASE } from '../api/base.js';

// Where the reader was at each entry of this tab's history, for Back, Forward and a reload.

const KEY = `trivium${BASE}:places`;
const MOST_KEPT = 50;

/** A message, and how far below the top of the list its lower edge was. */
export interface Spot {
  readonly id: string;
  readonly bottom: number;
}

export type Place = Spot | 'end';

const places = new Map(stored());

export function placeAt(visit: string): Place | undefined {
  return places.get(visit);
}

export function keepPlace(visit: string, place: Place): void {
  places.delete(visit);
  places.set(visit, place);
}

// A phone may discard a hidden page without a word.
for (const type of ['pagehide', 'visibilitychange']) {
  addEventListener(type, () => {
    try {
      sessionStorage.setItem(KEY, JSON.stringify([...places].slice(-MOST_KEPT)));
    } catch {
      // They last as long as the page, then.
    }
  });
}

function stored(): [string, Place][] {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? '[]') as [string, Place][];
  } catch {
    return [];
  }
}
