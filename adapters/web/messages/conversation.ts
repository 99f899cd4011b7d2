import type { MessageWindow } from '../state/message-window.js';
import type { Roster } from '../state/roster.js';

/** A list of messages together with the composer under it: a room's timeline, or one of its threads. */
export interface Conversation {
  readonly room: string;
  /** For a thread. */
  readonly root?: string;
  readonly window: MessageWindow;
  readonly roster: Roster;
}

/** What its draft is kept under. */
export function placeOf({ room, root }: Conversation): string {
  return root ?? room;
}

export function elementId(conversation: Conversation, part: 'composer' | 'messages'): string {
  return `${part}-${placeOf(conversation)}`;
}

export function focusComposer(conversation: Conversation): void {
  document.getElementById(elementId(conversation, 'composer'))?.focus();
}

export function focusLastMessage(conversation: Conversation): void {
  const rows = document.querySelectorAll<HTMLElement>(`#${elementId(conversation, 'messages')} [data-id]`);
  rows[rows.length - 1]?.focus();
}
