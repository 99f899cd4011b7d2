import { expect } from 'vitest';

/** A tomsg client that keeps its list of rooms by the pushes alone. */
export class TomsgView {
  constructor(server, name) {
    Object.assign(this, { server, name });
  }

  async connect() {
    if (this.client) return;
    this.client = await this.server.tomsgAs(this.name);
    this.rooms = new Set((await this.client.must('list_rooms')).split(' ').slice(2));
  }

  async disconnect() {
    await this.client?.close();
    this.client = undefined;
  }

  async follow(rooms, isAllowed) {
    if (!this.client) return;
    /** The counts that this step announced. */
    this.counts = new Map();
    for (const push of await this.client.settled()) {
      const [kind, room, user] = push.split(' ');
      if (kind === 'online') this.counts.set(user, Number(room));
      if (kind === 'online' || kind === 'ping') continue;
      if (kind === 'invite') this.rooms.add(room);
      expect(push, 'a push from a forbidden room').toSatisfy(() => isAllowed(room) && this.rooms.has(room));
      if (kind === 'leave' && user === this.name) this.rooms.delete(room);
    }
    expect([...this.rooms].sort()).toEqual(rooms.toSorted());
  }
}
