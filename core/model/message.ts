import type { RoomCall } from '../syntax/index.js';
import type { Attachment } from './file.js';
import type { MessageId, RoomId, UserId } from './ids.js';
import type { Stamp } from './records.js';
import type { Micros } from './time.js';

/** One version of what a message says. */
export interface Wording {
  readonly text: string;
  readonly mentions: readonly UserId[];
}

/** What is left of every version once the message is deleted. */
export const ERASED: Wording = { text: '', mentions: [] };

export const QUOTED_LENGTH = 60;

export interface Reaction {
  readonly emoji: string;
  readonly count: number;
  /** The first few. */
  readonly users: readonly UserId[];
}

/** A text as it was sent, where that held more than other protocols can show, such as colour codes. */
export interface Verbatim {
  /** The adapter's name for its protocol. Only that adapter reads the parts. */
  readonly via: string;
  readonly parts: readonly string[];
}

/** What a message carries besides its text. It is stored as one JSON value, so a new field needs no column. */
export interface Extras {
  /** Sent by a program, or meant to set none off: bots do not answer it. */
  readonly notice?: true;
  /** An edit drops it. */
  readonly verbatim?: Verbatim;
}

/** Nothing if none of its fields is set. */
export function extrasOrNone(extras: Extras | undefined): Extras | undefined {
  return extras && Object.values(extras).some((value) => value !== undefined) ? extras : undefined;
}

export interface Message extends Wording {
  readonly id: MessageId;
  readonly at: Micros;
  readonly room: RoomId;
  readonly author: UserId;
  /** The display name that it was sent under, if not the author's own. */
  readonly alias?: string;
  readonly parent?: MessageId;
  /** For a reply, the root of its thread. */
  readonly thread?: MessageId;
  /** The author's guard against sending it twice. */
  readonly key?: string;
  readonly edited?: Stamp;
  readonly deleted?: Stamp;
  /** It calls on everyone in its room, or on those who were online. */
  readonly callsAll?: RoomCall;
  /** Those whom an `@here` reached. They may be thousands, so only a new message and an export have them. */
  readonly online?: readonly UserId[];
  // None of these is ever empty, and a tombstone has none.
  readonly extras?: Extras;
  readonly files?: readonly Attachment[];
  readonly reactions?: readonly Reaction[];
  // What follows from other messages.
  readonly parentAuthor?: UserId;
  /** The first `QUOTED_LENGTH` characters of its parent. */
  readonly quoted?: string;
  readonly replies?: { readonly count: number; readonly lastAt: Micros };
}

/** All that a search looks in. */
export function searchedText({ text, files }: Pick<Message, 'text' | 'files'>): string {
  return files ? [...files.map(({ name }) => name), text].join('\n') : text;
}
