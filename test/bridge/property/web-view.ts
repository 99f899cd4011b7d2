import { expect } from 'vitest';
import { Frames } from '../../support/frames.js';
import { pilcrowId } from '../ids.js';

/** What a web client knows from one boot, or from position 0, and the events since. */
export class WebView {
  constructor(client, isExtended) {
    Object.assign(this, { client, isExtended });
  }

  boot() {
    return this.client.boot(`?extended=${this.isExtended}`);
  }

  startFrom({ users = [], channels = [], messages = [], blocked = [], resume_point: from = 0 }) {
    const byId = (items) => new Map(items.map((item) => [item.id, item]));
    Object.assign(this, { users: byId(users), channels: byId(channels), messages: byId(messages), blocked, from });
    this.lastEventId = this.unfinished = undefined;
    this.mayBeStale = false;
  }

  async connect() {
    const { from, lastEventId } = this;
    try {
      this.stream ??= await Frames.open(this.client, { from, lastEventId, query: `&extended=${this.isExtended}` });
    } catch (error) {
      if (error.status !== 410 || !this.mayBeStale) throw error;
      this.startFrom(await this.boot());
      await this.connect();
    }
  }

  /** No event tells that a reply's parent is gone. A position from before now may be refused. */
  notePurge({ messages }) {
    this.mayBeStale = true;
    const purged = new Set(messages.filter(({ isPurged }) => isPurged).map(({ id }) => pilcrowId(id)));
    for (const message of this.messages.values()) if (purged.has(message.parent)) message.parent = undefined;
  }

  async disconnect() {
    await this.stream?.close();
    this.stream = undefined;
  }

  /** Takes in what came before the marker. With `cut`, the connection breaks after that many frames about rooms. */
  async follow(marker, isAllowed, cut = Infinity) {
    let left = cut;
    /** Whether each of whom this step told is connected. */
    this.online = new Map();
    for (const { id, data } of (await this.stream?.through(marker)) ?? []) {
      if (['channel', 'message'].includes(data.type) && left-- === 0) break;
      this.#checkAccess(data, isAllowed);
      this.#apply(data);
      if (id !== undefined) [this.lastEventId, this.unfinished] = [id, undefined];
      else if (data.event === 'created') this.unfinished = data.id;
    }
    if (cut !== Infinity) await this.disconnect();
  }

  /** A plain stream carries no edits, so there the text of an edited message may be out of date. */
  expectToMatch({ users, channels, messages, blocked = [] }) {
    const edited = new Set(this.isExtended ? [] : messages.filter((each) => each.edited_at).map(({ id }) => id));
    const essence = (items) =>
      [...items]
        .map(({ id, name, role, access, optional, archived, title, channel, sender, parent, pinned, body }) => {
          const room = { access, optional, archived, title };
          return { id, name, role, ...room, channel, sender, parent, pinned, body: edited.has(id) || body };
        })
        .sort((a, b) => (a.id < b.id ? -1 : 1));
    expect(essence(this.users.values())).toEqual(essence(users));
    expect(essence(this.channels.values())).toEqual(essence(channels));
    expect(essence(this.messages.values())).toEqual(essence(messages));
    expect(this.blocked).toEqual(blocked);
  }

  /** A room that is out of reach may show as a tombstone and as its loss, which give nothing away. */
  #checkAccess(event, isAllowed) {
    const room = event.type === 'channel' ? event.id : event.channel;
    if (room === undefined || isAllowed(room) || event.event === 'deleted') return;
    expect(event, 'an event of a forbidden room').toSatisfy(({ name, body }) => (name ?? body) === '');
  }

  #apply(event) {
    const { type, id } = event;
    switch (`${type} ${event.event}`) {
      case 'user created':
        expect(this.users.has(id), 'a user came twice').toBe(false);
        this.users.set(id, event);
        break;
      case 'channel created':
        // A gained room has one position, at its end, so a break inside it brings all of it again.
        if (id !== this.unfinished) expect(this.channels.has(id), 'a channel came twice').toBe(false);
        this.#forget(id);
        this.channels.set(id, event);
        break;
      case 'presence changed':
        expect(this.users.has(event.user), 'named before it came').toBe(true);
        this.online.set(this.users.get(event.user).name, event.status !== 'offline');
        break;
      case 'channel updated':
        this.channels.set(id, event);
        break;
      case 'pin added':
      case 'pin removed':
        Object.assign(this.messages.get(id) ?? {}, { pinned: event.event === 'added' || undefined });
        break;
      case 'blocks changed':
        this.blocked = event.users;
        break;
      case 'user updated':
      case 'message edited':
        Object.assign(this[`${type}s`].get(id) ?? {}, event);
        break;
      case 'channel deleted':
        expect(this.channels.has(id), 'an unknown channel was deleted').toBe(true);
        this.#forget(id);
        break;
      case 'message sent':
        expect(this.channels.has(event.channel) && this.users.has(event.sender), 'named before it came').toBe(true);
        expect(this.messages.has(id), 'a message came twice').toBe(false);
        this.messages.set(id, event);
        break;
      case 'message deleted':
        expect(this.messages.delete(id), 'an unknown message was deleted').toBe(true);
        break;
      default:
    }
  }

  #forget(room) {
    this.channels.delete(room);
    for (const { id, channel } of this.messages.values()) if (channel === room) this.messages.delete(id);
  }
}
