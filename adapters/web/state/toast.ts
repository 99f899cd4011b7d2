import { signal } from '@preact/signals';
import { reasonOf } from '../api/failure.js';

const SHOWN_MS = 5000;

export const toastText = signal('');
let timer: number | undefined;

export function toast(text: string): void {
  toastText.value = text;
  clearTimeout(timer);
  timer = setTimeout(() => (toastText.value = ''), SHOWN_MS);
}

/** For an action that has no form to show its failure in. */
export function attempt(action: Promise<unknown>): void {
  action.catch((error: unknown) => {
    toast(reasonOf(error));
  });
}
