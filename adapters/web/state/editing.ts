import { type Signal, signal } from '@preact/signals';
import type { Message } from '../api/shapes.js';
import { recall, remember } from './storage.js';
import { myKey } from './users.js';

/** A message that is open for editing. It outlives its row, and the page. */
export interface Edit {
  /** As for a draft. */
  readonly place: string;
  readonly id: string;
  readonly text: Signal<string>;
}

/** There is one at a time. */
const edit = signal<Edit | undefined>();

export function editIn(place: string): Edit | undefined {
  return edit.value?.place === place ? edit.value : undefined;
}

export function beginEdit(place: string, { id, body }: Pick<Message, 'id' | 'body'>): void {
  const text = edit.value?.id === id ? edit.value.text : signal(body);
  edit.value = { place, id, text };
  changeEdit(edit.value, text.value);
}

export function changeEdit({ place, id, text }: Edit, body: string): void {
  text.value = body;
  remember(myKey('edit'), { place, id, body }, 'tab');
}

/** Does nothing if another message has been opened since. */
export function endEdit(id: string): void {
  if (edit.value?.id !== id) return;
  edit.value = undefined;
  remember(myKey('edit'), undefined, 'tab');
}

export function restoreEdit(): void {
  const unfinished = recall(myKey('edit'), 'tab') as { place: string; id: string; body: string } | undefined;
  if (unfinished && !edit.value) beginEdit(unfinished.place, unfinished);
}
