import type { EventAboutMessage, Message } from '../../core/index.js';
import type { Source } from '../contract/index.js';
import { oneLine } from '../lines/index.js';

export type Version = 1 | 2 | 3 | 4;

const DELETED = '[deleted]';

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
