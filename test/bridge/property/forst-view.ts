import { expect } from 'vitest';
import { Forst } from '../../support/forst.js';

/** A Forst client that stays in all its rooms, and resumes each where it was. */
export class ForstView {
  /** For each room, the cursor at which it was entered, and the events since. */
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
      this.stays.set(room, { cursor: (await this.client.must('enter', { room })).cursor, events: [] });
    }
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
