import { expect } from 'vitest';
import { numberOf } from '../ids.js';

/** An anonymous guest on WebSocket, who tries one room. */
export class Visitor {
  static async arrive(server, rules, room) {
    const client = await server.forstAsGuest();
    const { result, data } = await client.ask('enter', { room: room.name });
    const name = data?.present.find(({ id }) => id === client.identity.id).pingName ?? client.identity.id;
    rules.roles[name] = 'guest';
    if (rules.mayRejoin(name, room)) rules.join(name, room);
    expect(result === 'success', 'whether a visitor may enter').toBe(rules.isIn(name, room));
    return Object.assign(new Visitor(), { client, rules, name, room: data && room });
  }

  async say(text) {
    const { data } = await this.client.ask('send', { room: this.room.name, content: text });
    expect(data !== undefined, 'whether a visitor may write').toBe(!this.room.archived);
    if (data) this.rules.messages.push({ id: numberOf(data.message.id), room: this.room, author: this.name, text });
  }

  async leave() {
    await this.client.close();
    this.room = undefined;
  }

  /** They are put out of a room that stops admitting them, and hear nothing after that. */
  async follow() {
    if (!this.room) return;
    const events = await this.client.settled();
    const isIn = this.rules.isIn(this.name, this.room);
    expect(events.at(-1)?.name === 'removed', 'whether a visitor was put out').toBe(!isIn);
    if (!isIn) await this.leave();
  }
}
