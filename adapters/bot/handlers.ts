import { BotError } from './error.js';
import { type Messages, userFrom } from './messages.js';
import type { BotEvents, Message } from './message.js';
import type { PushedEvent, RoomEvent } from './wire.js';

export type Handler<Subject> = (subject: Subject) => unknown;
export type CommandHandler = (message: Message, argument: string) => unknown;

/** What the author has asked to hear of. */
export class Handlers {
  readonly #commands = new Map<string, CommandHandler>();
  readonly #listeners: { [Name in keyof BotEvents]: Handler<BotEvents[Name]>[] } = {
    message: [],
    mention: [],
    edit: [],
    delete: [],
    reaction: [],
    typing: [],
  };

  constructor(
    private readonly prefix: string,
    private readonly messages: Messages,
  ) {}

  addCommand(name: string, handler: CommandHandler): void {
    if (!/^\S+$/.test(name) || (this.prefix !== '' && name.startsWith(this.prefix))) {
      throw new BotError('bad-option', `A command's name is one word, without the prefix: '${name}' will not do`);
    }
    if (this.#commands.has(fold(name))) throw new BotError('bad-option', `There is already a command '${name}'`);
    this.#commands.set(fold(name), handler);
  }

  addListener<Name extends keyof BotEvents>(name: Name, handler: Handler<BotEvents[Name]>): void {
    if (!Object.hasOwn(this.#listeners, name)) {
      const names = Object.keys(this.#listeners).join(', ');
      throw new BotError('bad-option', `There is no event '${name}'. There are: ${names}`);
    }
    this.#listeners[name].push(handler);
  }

  /** The events that the server sends only on request, and that somebody listens for. */
  get extras(): string[] {
    return (['reaction', 'typing'] as const).filter((name) => this.#listeners[name].length > 0);
  }

  callsForTyping({ room, user, thread }: PushedEvent['data']): (() => unknown)[] {
    return room !== undefined && user ? this.#calls('typing', { room, by: userFrom(user), thread }) : [];
  }

  /** The handlers that an event is for, each ready to be called. `self` is the bot's own user id. */
  callsFor(room: string, event: RoomEvent, self: string | undefined): (() => unknown)[] {
    if (event.type === 'delete' && event.by.id !== self) {
      const id = 'messageId' in event ? event.messageId : event.message.id;
      return this.#calls('delete', { id, room, by: userFrom(event.by) });
    }
    if (event.type === 'reaction' && event.user.id !== self) {
      const { messageId: message, user, emoji, added: isAdded, count } = event;
      return this.#calls('reaction', { message, room, by: userFrom(user), emoji, isAdded, count });
    }
    if (event.type !== 'send' && event.type !== 'edit') return [];
    if (event.message.author.id === self || event.message.deleted) return [];

    const message = this.messages.from(room, event.message);
    if (event.type === 'edit') return this.#calls('edit', message);
    const isMentioned = message.mentions.some(({ id }) => id === self);
    return [
      ...this.#commandCalls(message),
      ...(isMentioned ? this.#calls('mention', message) : []),
      ...this.#calls('message', message),
    ];
  }

  #calls<Name extends keyof BotEvents>(name: Name, subject: BotEvents[Name]): (() => unknown)[] {
    return this.#listeners[name].map((handler) => () => handler(subject));
  }

  #commandCalls(message: Message): (() => unknown)[] {
    if (message.isNotice || !message.text.startsWith(this.prefix)) return [];
    const line = message.text.slice(this.prefix.length);
    const [name = ''] = line.split(/\s/, 1);
    const handler = this.#commands.get(fold(name));
    return handler ? [() => handler(message, line.slice(name.length).trim())] : [];
  }
}

/** The server stores all text as NFC. */
function fold(name: string): string {
  return name.normalize('NFC').toLowerCase();
}
