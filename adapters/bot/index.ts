// Everything here is public, and cannot change once released.
export { Bot } from './bot.js';
export { BotError, type BotErrorCode } from './error.js';
export type { BotEvents, Deletion, File, Message, Reaction, Typing, User } from './message.js';
export type { BotOptions, NewFile, ReplyOptions, SendOptions } from './options.js';
