import {
  type Core,
  directPeople,
  MILLISECOND,
  nameInText,
  type Notification,
  withoutDirectionControls,
} from '../../core/index.js';
import { webId } from '../delivery/index.js';

/** In characters. However they are escaped, they fit the 3,993 bytes of a push together with the longest title. */
const EXCERPT_LENGTH = 300;

/** What a push holds. The web client's service worker reads it, and may be older than this server. */
export interface Note {
  readonly title: string;
  readonly body: string;
  /** A test has none of these. */
  readonly channel?: string;
  readonly id?: string;
  /** In milliseconds. */
  readonly at?: number;
}

export const TEST: Note = { title: 'Trivium', body: 'Notifications reach this device.' };

export function noteOf(directory: Core['directory'], { subscription, message, hasTwin }: Notification): Note {
  const { id, at, text, files = [] } = message;
  const [author, room] = [directory.user(message.author), directory.room(message.room)];
  const name = nameInText(author, author.erased ? undefined : (message.alias ?? author.displayName));
  const plainly = directPeople(room) ? 'a group' : room.name;
  const place = hasTwin
    ? `${room.title ?? ''} (${directPeople(room) ? plainly : `#${room.handle}`})`
    : (room.title ?? plainly);
  return {
    title: room.pair ? name : `${name} in ${place}`,
    body: subscription.hidesText
      ? 'New message'
      : excerptOf(text || files.map((file) => withoutDirectionControls(file.name)).join(', ')),
    channel: webId('C', room.id),
    id: webId('M', id),
    at: Math.round(at / MILLISECOND),
  };
}

function excerptOf(text: string): string {
  const start = Array.from(text.slice(0, 2 * EXCERPT_LENGTH + 1));
  return start.length > EXCERPT_LENGTH ? `${start.slice(0, EXCERPT_LENGTH).join('')}…` : text;
}
