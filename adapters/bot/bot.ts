import type { BotEvents, Message } from './message.js';
import { BOT_OPTIONS, type BotOptions, SEND_OPTIONS, type SendOptions, warnOfUnknown } from './options.js';
import { Runner } from './runner.js';

/**
 * A bot on a Trivium server. It reconnects by itself, handles what it missed, and never posts a message twice.
 *
 * A room's events are handled in order, each once the handlers of the one before have finished. Rooms do not wait for
 * each other. A handler that throws is reported to `onError`, and the bot goes on.
 *
 * @example
 * const bot = new Bot({ token: process.env.BOT_TOKEN });
 * bot.command('ping', (message) => message.reply('pong'));
 * await bot.start();
 */
export class Bot {
  readonly #runner: Runner;

  /** Checks the options. Nothing connects until {@link start}. */
  constructor(options: BotOptions) {
    warnOfUnknown(options, BOT_OPTIONS);
    this.#runner = new Runner(options);
  }

  /**
   * Handles messages that start with `!name`, in any case. `argument` is the rest of the text, trimmed.
   * A notice runs no command.
   *
   * @example
   * bot.command('echo', (message, argument) => message.reply(argument));
   */
  command(name: string, handler: (message: Message, argument: string) => unknown): this {
    this.#runner.handlers.addCommand(name, handler);
    return this;
  }

  /**
   * Handles `message`, `mention`, `edit`, `delete`, `reaction` or `typing`. For one message, its command comes first,
   * then `mention`, then `message`. The last two events come only in rooms that are entered after their handler is added.
   *
   * @example
   * bot.on('mention', (message) => message.reply(`Hello, ${message.author.displayName}`));
   */
  on<Name extends keyof BotEvents>(event: Name, handler: (subject: BotEvents[Name]) => unknown): this {
    this.#runner.handlers.addListener(event, handler);
    return this;
  }

  /**
   * Connects, and resolves once the bot is in its rooms. Add the handlers first. It keeps trying while the server
   * cannot be reached, and rejects if the token, a room or the cursor file will not do. If {@link stop} comes
   * first, it resolves then.
   */
  start(): Promise<void> {
    return this.#runner.start();
  }

  /**
   * Gives running handlers and unsent messages five seconds to finish, and disconnects for good. An event that was cut
   * short stays ahead of the cursor, for the next run. A handler may call this too.
   */
  stop(): Promise<void> {
    return this.#runner.stop();
  }

  /**
   * Resolves after {@link stop}, and rejects if the bot cannot go on, as when its token is revoked. Unless you catch
   * that, it ends the process like any unhandled rejection.
   */
  get stopped(): Promise<void> {
    return this.#runner.stopped;
  }

  /** Enters one more room, after {@link start}. A room's password lets in a bot that nobody has added. */
  enter(room: string, options: { password?: string | undefined } = {}): Promise<void> {
    warnOfUnknown(options, ['password']);
    return this.#runner.enter(room, options.password);
  }

  /**
   * Posts to a room that the bot has entered, and resolves once the message is stored. It waits through rate limits and
   * reconnections, and messages arrive in the order of the calls.
   */
  send(room: string, text: string, options: SendOptions = {}): Promise<Message> {
    warnOfUnknown(options, SEND_OPTIONS);
    return this.#runner.messages.send(room, text, options);
  }

  /** Shows the bot as typing for the next six seconds, or until its next message there. `thread` is the id of a root. */
  showTyping(room: string, options: { thread?: string | undefined } = {}): Promise<void> {
    warnOfUnknown(options, ['thread']);
    return this.#runner.messages.showTyping(room, options.thread);
  }

  /** Fetches a message by its id, such as a `parent`. Rejects with `bad-message` if it is unknown or deleted. */
  getMessage(room: string, id: string): Promise<Message> {
    return this.#runner.messages.get(room, id);
  }

  /**
   * A room's messages, newest first, with their current text and without deleted ones. Pages are fetched as you read.
   *
   * @example
   * for await (const message of bot.history('lobby')) {
   *   if (message.text.includes('lunch')) return message;
   * }
   */
  history(room: string): AsyncIterable<Message> {
    return this.#runner.messages.history(room);
  }
}
