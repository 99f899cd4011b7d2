import type { Readable } from 'node:stream';
import type { ReplyOptions } from './options.js';

/** A person or a bot, on any protocol. */
export interface User {
  /** Never changes, and is never given to anyone else. */
  readonly id: string;
  /** Unique, and never changes. `@` and the handle mentions them. */
  readonly handle: string;
  /** What they like to be called in this room. Anyone can take any, so grant nothing by it. */
  readonly displayName: string;
  readonly isBot: boolean;
  /** Whether they are an admin of the server. */
  readonly isAdmin: boolean;
  /** Whether they are the host of this room. */
  readonly isHost: boolean;
}

/** A file that came with a message. Its bytes are fetched when you ask for them. */
export interface File {
  readonly id: string;
  /** Whatever its sender gave, slashes and dots included, so never use it as a path. */
  readonly name: string;
  /** The media type, as the server made it out from the content. */
  readonly type: string;
  /** In bytes. */
  readonly size: number;
  /** Opens for anyone in the room who is signed in. */
  readonly url: string;

  /** Resolves with all its bytes. Rejects with `bad-content` once its message is deleted. */
  readonly download: () => Promise<Buffer>;
  /** The same as a stream, which goes on where it was after a lost connection. */
  readonly stream: () => Readable;
}

/** A message as it was when the bot got it. The object does not change afterwards. */
export interface Message {
  /** Unique on the server. As strings, ids sort in the order of sending. */
  readonly id: string;
  /** The handle of its room. For a message that you sent or fetched, it is spelled as you gave it. */
  readonly room: string;
  readonly author: User;
  /** May be empty, or have several lines. */
  readonly text: string;
  /** When it was first sent. */
  readonly time: Date;
  /** The id of the message that it replies to, if any. */
  readonly parent: string | undefined;
  /** The people of the room whom the text mentions. */
  readonly mentions: readonly User[];
  readonly isEdited: boolean;
  /** It runs no command. Do not answer it in a handler either, or two bots may answer each other for ever. */
  readonly isNotice: boolean;
  readonly files: readonly File[];
  readonly reactions: readonly { readonly emoji: string; readonly count: number }[];

  /** Sends a reply to this message, and resolves with the reply once it is stored. */
  readonly reply: (text: string, options?: ReplyOptions) => Promise<Message>;
  /** Replaces the text of one of the bot's own messages, and resolves with the new version. */
  readonly edit: (text: string) => Promise<Message>;
  /** Deletes one of the bot's own messages, or anyone's in a room that the bot hosts. Twice is no error. */
  readonly delete: () => Promise<void>;
  /** Reacts with one emoji, such as `'👍'`. Twice is no error. */
  readonly react: (emoji: string) => Promise<void>;
  /** Takes the bot's reaction back. Twice is no error. */
  readonly unreact: (emoji: string) => Promise<void>;
}

/** Says that a message was deleted. Its text is gone. */
export interface Deletion {
  /** The id that the message had. */
  readonly id: string;
  /** The handle of its room. */
  readonly room: string;
  /** Who deleted it. For a message that expired, its author. */
  readonly by: User;
}

/** Says that someone reacted to a message, or took that back. */
export interface Reaction {
  /** The id of the message. */
  readonly message: string;
  /** The handle of its room. */
  readonly room: string;
  readonly by: User;
  /** Fully qualified, so `'❤️'` has its variation selector. */
  readonly emoji: string;
  readonly isAdded: boolean;
  /** How many had that reaction just after this. */
  readonly count: number;
}

/** Says that someone is typing. It comes every few seconds while they are. */
export interface Typing {
  /** The handle of the room. */
  readonly room: string;
  readonly by: User;
  /** The id of the thread's root, if they are typing in one. */
  readonly thread: string | undefined;
}

/** What {@link Bot.on} can listen for, and what each handler is given. The bot's own doings are left out. */
export interface BotEvents {
  /** Any new message, commands and mentions too. */
  message: Message;
  /** A new message that mentions the bot. */
  mention: Message;
  /** The new version of an edited message. */
  edit: Message;
  /** A message was deleted. */
  delete: Deletion;
  reaction: Reaction;
  /** Unlike the others, it is handled at once, and not at all if the bot was away. */
  typing: Typing;
}
