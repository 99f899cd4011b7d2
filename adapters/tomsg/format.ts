import type { EventAboutMessage, Message } from '../../core/index.js';
import type { Source } from '../contract/index.js';

export type Version = 1 | 2 | 3 | 4;

const DELETED = '[deleted]';
const NEEDS_CARE = /[^\P{Cc}\t]|[\u2028\u2029]/u;
const LINE_BREAK = /\r\n|[\n\r\u0085\u2028\u2029]/gu;
const CONTROL = /[^\P{Cc}\t]/gu;

/** Text as one line that is safe on a terminal. */
export function oneLine(text: string): string {
  return NEEDS_CARE.test(text) ? text.replace(LINE_BREAK, ' ⏎ ').replace(CONTROL, pictureOf) : text;
}

function pictureOf(control: string): string {
  const code = control.charCodeAt(0);
  if (code < 0x20) return String.fromCharCode(0x2400 + code);
  return code === 0x7f ? '\u2421' : '\ufffd';
}

/** A message as tomsg has them. */
export type Row = Pick<Message, 'room' | 'author' | 'at' | 'text' | 'parent' | 'files'> & { readonly id: number };

export function messageRow(message: Message): Row {
  return message.deleted ? { ...message, text: DELETED } : message;
}

/** tomsg knows no edits, deletions or reactions, so each is a notice: a message of its own that replies to the original. */
export function eventRow(event: EventAboutMessage): Row {
  const { message, room, seq: id, at } = event;
  switch (event.type) {
    case 'message-sent':
      return messageRow(message);
    case 'message-edited': {
      const text = message.deleted ? DELETED : `[edited] ${event.wording.text}`;
      return { room, author: message.author, at, id, parent: message.id, text };
    }
    case 'message-deleted':
      return { room, author: event.by, at, id, parent: message.id, text: DELETED };
    case 'message-reacted':
      return {
        room,
        author: event.user,
        at,
        id,
        parent: message.id,
        text: `[${event.isAdded ? 'reacted' : 'took back'} ${event.emoji}]`,
      };
  }
}

/** `room user time id reply text`, which has no `reply` in version 1. */
export function formatRow({ core: { directory }, site }: Source, row: Row, version: Version): string {
  const reply = version === 1 ? '' : `${row.parent ?? -1} `;
  const place = `${directory.room(row.room).handle} ${directory.user(row.author).handle}`;
  return `${place} ${row.at} ${row.id} ${reply}${oneLine(site.withLinks(row))}`;
}

export function formatList(items: readonly { readonly handle: string }[]): string {
  return ['list', items.length, ...items.map(({ handle }) => handle)].join(' ');
}
