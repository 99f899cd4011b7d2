// Everything here is public, and cannot change once released.
export { Bot } from './bot.js';
export { BotError, type BotErrorCode } from './error.js';
export type { BotEvents, Deletion, Message, User } from './message.js';
export type { BotOptions, SendOptions } from './options.js';
