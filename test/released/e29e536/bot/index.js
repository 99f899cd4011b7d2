// Everything here is public, and cannot change once released.
export { Bot } from './bot.js';
export { BotError } from './error.js';
