import { BotError } from './error.js';
import type { Files } from './files.js';
import type { Link } from './link.js';
import type { Message, User } from './message.js';
import { type NewFile, type SendOptions } from './options.js';
import type { Turns } from './turns.js';
import { type Ask, PAGE_SIZE, type WireMessage, type WireUser } from './wire.js';

/** Sends and reads messages, and gives them the form that a bot's author sees. */
export class Messages {
  private readonly ask: Ask;

  constructor(
    private readonly link: Link,
    private readonly files: Files,
    private readonly turns: Turns,
  ) {
    this.ask = link.ask;
  }

  async send(room: string, content: string, { parent, key = '', files = [] }: SendOptions): Promise<Message> {
    const token = key === '' ? this.turns.nextKey() : key;
    if (!Array.isArray(files)) throw new BotError('bad-option', "The files must be a list, such as ['chart.png']");
    const ids: string[] = [];
    // As one step, so that a later message does not overtake it, and a new connection uploads nothing twice.
    const { message } = await this.link.perform(async (ask) => {
      for (const file of (files as NewFile[]).slice(ids.length)) ids.push(await this.files.upload(file));
      return ask('send', { room, content, parent, token, files: ids.length > 0 ? ids : undefined });
    });
    return this.from(room, message);
  }

  async showTyping(room: string, thread: string | undefined): Promise<void> {
    await this.ask('typing', { room, thread });
  }

  async get(room: string, messageId: string): Promise<Message> {
    const { message } = await this.ask('get-message', { room, messageId });
    if (message.deleted) throw new BotError('bad-message', 'That message has been deleted');
    return this.from(room, message);
  }

  /** Reads the log backwards, so a message's last edit is met before the message. */
  async *history(room: string): AsyncGenerator<Message, void, undefined> {
    const lastEdits = new Map<string, WireMessage>();
    let before: string | undefined;
    do {
      const { events } = await this.ask('get-events', { room, before, amount: PAGE_SIZE });
      before = events[0]?.id;
      for (const event of events.reverse()) {
        if ((event.type !== 'send' && event.type !== 'edit') || event.message.deleted) continue;
        const { id } = event.message;
        const current = lastEdits.get(id) ?? event.message;
        if (event.type === 'edit') {
          lastEdits.set(id, current);
        } else {
          lastEdits.delete(id);
          yield this.from(room, current);
        }
      }
    } while (before !== undefined);
  }

  from(
    room: string,
    { id, author, content, time, parent, pinged, edited, files = [], reactions = [] }: WireMessage,
  ): Message {
    const target = { room, messageId: id };
    return {
      id,
      room,
      author: userFrom(author),
      text: content,
      time: new Date(time),
      parent,
      mentions: pinged.map(userFrom),
      isEdited: edited ?? false,
      files: files.map((file) => this.files.from(file)),
      reactions,
      reply: (text, options) => this.send(room, text, { parent: id, files: options?.files }),
      edit: async (text) => this.from(room, (await this.ask('edit', { ...target, content: text })).message),
      delete: async () => {
        await this.ask('delete', target);
      },
      react: async (emoji) => {
        await this.ask('react', { ...target, emoji });
      },
      unreact: async (emoji) => {
        await this.ask('unreact', { ...target, emoji });
      },
    };
  }
}

export function userFrom({ id, pingName, displayName, localDisplayName, bot, admin, host }: WireUser): User {
  return {
    id,
    handle: pingName,
    displayName: localDisplayName ?? displayName,
    isBot: bot ?? false,
    isAdmin: admin ?? false,
    isHost: host ?? false,
  };
}
