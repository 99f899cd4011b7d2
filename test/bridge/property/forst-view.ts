import { expect } from 'vitest';
import { Forst } from '../../support/forst.js';

/** A Forst client that stays in all its rooms, and resumes each where it was. */
export class ForstView {
  /** For each room, the cursor at which it was entered, who was present then, and the events since. */
  stays = new Map();

  constructor(server, cookie) {
    Object.assign(this, { server, cookie });
  }

  async connect(rooms, left) {
    if (this.client) return;
    // Entering one of these would rejoin it.
    for (const room of left) this.stays.delete(room);
    this.client = await (await Forst.connect(this.server, { headers: { cookie: this.cookie } })).start('auth-cookie');
    for (const [room, { cursor, events }] of this.stays) {
      const { result } = await this.client.ask('enter', { room, after: events.at(-1)?.id ?? cursor });
      if (result === 'error') this.stays.delete(room);
      expect(result === 'success', `entering ${room}`).toBe(rooms.includes(room));
    }
  }

  async disconnect() {
    await this.client?.close();
    this.client = undefined;
  }

  async follow(rooms, isAllowed) {
    if (!this.client) return;
    for (const event of await this.client.settled()) {
      expect(event, 'an event of a forbidden room').toSatisfy(({ room }) => isAllowed(room));
      if (event.name === 'removed') this.stays.delete(event.room);
      else this.stays.get(event.room).events.push(event);
    }
    expect(rooms).toEqual(expect.arrayContaining([...this.stays.keys()]));
    for (const room of rooms.filter((each) => !this.stays.has(each))) {
      await this.#enter(room);
    }
  }

  async #enter(room) {
    const { cursor, present } = await this.client.must('enter', { room });
    this.stays.set(room, { cursor, present, events: [] });
  }

  /** After a purge, the log no longer has all that was delivered. */
  async startAfresh() {
    const rooms = [...this.stays.keys()];
    this.stays.clear();
    if (!this.client) return;
    await this.client.settled();
    for (const room of rooms) await this.#enter(room);
  }

  /** Those who were there at the cursor, and came and went since. Each must come before they go. */
  async present(room, self) {
    const { cursor, present } = this.stays.get(room);
    const names = new Set(present.map(({ pingName }) => pingName));
    for (const { type, user } of await this.log(room, cursor)) {
      if (!['enter', 'exit'].includes(type) || user.pingName === self) continue;
      expect(names.has(user.pingName), `${user.pingName} was there before ${type}`).toBe(type === 'exit');
      names[type === 'enter' ? 'add' : 'delete'](user.pingName);
    }
    return [...names].sort();
  }

  async log(room, after = 'e0000000000000000') {
    return (await this.client.must('get-events', { room, after, amount: 1000 })).events;
  }

  /** Deleting erases a message's text from the log, so only the text of the others can be compared. */
  async expectToMatchLog(room) {
    const { cursor, events } = this.stays.get(room);
    const isOwnPresence = ({ type, user }) => ['enter', 'exit'].includes(type) && user.id === this.client.identity.id;
    const log = (await this.log(room, cursor)).filter((event) => !isOwnPresence(event));
    const last = log.at(-1)?.id ?? cursor;
    // A replay may still be under way.
    while ((events.at(-1)?.id ?? cursor) < last) events.push(await this.client.events.next((e) => e.room === room));

    const erased = new Set(log.filter(({ message }) => message?.deleted).map(({ message }) => message.id));
    const essence = ({ name, type = name, id, user, by, message, messageId = message?.id }) => {
      return { type, id, messageId, user: (user ?? by)?.id, content: erased.has(messageId) || message?.content };
    };
    expect(events.filter(({ id }) => id <= last).map(essence)).toEqual(log.map(essence));
  }

  /** The room's messages, as its whole log leaves them. */
  async messages(room) {
    const messages = new Map();
    for (const { type, message } of await this.log(room)) {
      if (type === 'delete') messages.delete(message.id);
      else if (message) messages.set(message.id, message);
    }
    return [...messages.values()];
  }
}
