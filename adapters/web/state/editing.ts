import { type Signal, signal } from '@preact/signals';
import type { Message } from '../api/shapes.js';

/** A message that is open for editing. It outlives its row, which goes with a change of room or a new boot. */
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

export function beginEdit(place: string, { id, body }: Message): void {
  edit.value = { place, id, text: edit.value?.id === id ? edit.value.text : signal(body) };
}

/** Does nothing if another message has been opened since. */
export function endEdit(id: string): void {
  if (edit.value?.id === id) edit.value = undefined;
}
