import { BotError } from './error.js';
import type { Files } from './files.js';
import type { Message, User } from './message.js';
import { type NewFile, type SendOptions, warnOfUnknown } from './options.js';
import type { Turns } from './turns.js';
import { type Ask, PAGE_SIZE, type WireMessage, type WireUser } from './wire.js';

const MAX_FILES = 10;

/** Sends and reads messages, and gives them the form that a bot's author sees. */
export class Messages {
  /** By room, the last send that waits for files: its own, or those of one before it. */
  readonly #waiting = new Map<string, Promise<unknown>>();

  constructor(
    private readonly ask: Ask,
    private readonly files: Files,
    private readonly turns: Turns,
  ) {}

  async send(room: string, content: string, { parent, key = '', files = [] }: SendOptions): Promise<Message> {
    const data = { room, content, parent, token: key === '' ? this.turns.nextKey() : key };
    if (!(files instanceof Array) || files.length > MAX_FILES) {
      throw new BotError('bad-option', `The files must be a list of at most ${MAX_FILES}, such as ['chart.png']`);
    }
    const place = room.toLowerCase();
    const before = this.#waiting.get(place);
    if (!before && files.length === 0) return this.from(room, (await this.ask('send', data)).message);
    const sent = Promise.resolve(before).then(() => this.#sendWith(files, data));
    const done: Promise<unknown> = sent
      .catch(() => undefined)
      .then(() => this.#waiting.get(place) === done && this.#waiting.delete(place));
    this.#waiting.set(place, done);
    return this.from(room, await sent);
  }

  /** Resolves when no send waits for files any more, in that room or in any. */
  async settled(room?: string): Promise<void> {
    await (room === undefined ? Promise.all(this.#waiting.values()) : this.#waiting.get(room.toLowerCase()));
  }

  async #sendWith(files: readonly NewFile[], data: object): Promise<WireMessage> {
    const ids: string[] = [];
    let message: WireMessage | undefined;
    try {
      for (const file of files) ids.push(await this.files.upload(file));
      return (message = (await this.ask('send', { ...data, files: ids })).message);
    } finally {
      // It was refused, or its key had been used before.
      for (const id of ids) if (!message?.files?.some((file) => file.id === id)) await this.files.withdraw(id);
    }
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
    { id, author, content, time, parent, pinged, edited, notice, files = [], reactions = [] }: WireMessage,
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
      isNotice: notice ?? false,
      files: files.map((file) => this.files.from(file)),
      reactions,
      reply: (text, options) => {
        warnOfUnknown(options ?? {}, ['files']);
        return this.send(room, text, { parent: id, files: options?.files });
      },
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
