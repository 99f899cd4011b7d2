import { type Signal, signal } from '@preact/signals';
import { recall, remember, whenRemembered } from './storage.js';
import type { Attached } from './uploads.js';
import { myKey } from './users.js';

export interface Draft {
  readonly text: string;
  readonly files?: readonly Attached[];
  /** The message that it replies to, and the root of that one's thread. */
  readonly reply?: { readonly parent: string; readonly thread: string };
}

const drafts = new Map<string, Signal<Draft>>();

/** `place` is the id of a room, or of a thread's root. */
export function draftOf(place: string): Draft {
  return slot(keyOf(place)).value;
}

export function changeDraft(place: string, changes: Partial<Draft>): void {
  const key = keyOf(place);
  const draft = (slot(key).value = { ...slot(key).value, ...changes });
  remember(key, draft.text || draft.reply || draft.files?.length ? draft : undefined);
}

whenRemembered((key) => {
  if (drafts.has(key)) slot(key).value = stored(key);
});

function keyOf(place: string): string {
  return myKey(`draft:${place}`);
}

function slot(key: string): Signal<Draft> {
  const draft = drafts.get(key) ?? signal(stored(key));
  drafts.set(key, draft);
  return draft;
}

function stored(key: string): Draft {
  return (recall(key) as Draft | undefined) ?? { text: '' };
}
