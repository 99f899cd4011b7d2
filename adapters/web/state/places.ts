import { recall, remember } from './storage.js';

// Where the reader was at each entry of this tab's history, for Back, Forward and a reload.

const MOST_KEPT = 50;

/** A message, and how far below the top of the list its lower edge was. */
export interface Spot {
  readonly id: string;
  readonly bottom: number;
}

export type Place = Spot | 'end';

const places = new Map((recall('places', 'tab') ?? []) as [string, Place][]);

export function placeAt(visit: string): Place | undefined {
  return places.get(visit);
}

export function keepPlace(visit: string, place: Place): void {
  places.delete(visit);
  places.set(visit, place);
}

// A phone may discard a hidden page without a word.
for (const type of ['pagehide', 'visibilitychange']) {
  addEventListener(type, () => remember('places', [...places].slice(-MOST_KEPT), 'tab'));
}
