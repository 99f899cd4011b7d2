import { onTestFinished } from 'vitest';
import { openStore } from '../../adapters/gateway/open.js';
import { Search } from '../../core/syntax/index.js';
import { QUIET } from '../support/quiet.js';
import { newStorage } from '../support/storage.js';

export const ROOM = 1;
export const OTHER_ROOM = 2;
export const [ANN, BOB] = [3, 4];

export async function opened(storage) {
  const store = await openStore(storage, QUIET);
  onTestFinished(() => store.close());
  return store;
}

/** A new store, and a way to append events to it without the core. */
export class Log {
  seq = 10;

  static async open() {
    const storage = await newStorage();
    return Object.assign(new Log(), { storage, store: await opened(storage) });
  }

  stamp() {
    return { seq: ++this.seq, at: this.seq * 1000 };
  }

  append(...events) {
    return this.store.write((transaction) => transaction.append(events));
  }

  sent(text, fields = {}) {
    const { seq, at } = this.stamp();
    const message = { id: seq, at, room: ROOM, author: ANN, text, mentions: [], ...fields };
    return {
      type: 'message-sent',
      seq,
      at,
      room: message.room,
      message,
      wording: { text, mentions: message.mentions },
    };
  }

  async send(text, fields) {
    const event = this.sent(text, fields);
    await this.append(event);
    return event.message;
  }

  async edit(old, text, mentions = []) {
    const edited = this.stamp();
    const message = { ...old, text, mentions, edited };
    await this.append({ type: 'message-edited', ...edited, room: old.room, message, wording: { text, mentions } });
    return message;
  }

  async delete(old) {
    const deleted = this.stamp();
    const message = { ...old, text: '', mentions: [], deleted };
    await this.append({ type: 'message-deleted', ...deleted, room: old.room, message, by: BOB });
    return message;
  }

  /** The candidates that the index offers. */
  async search(query, more) {
    const { keys } = new Search(query);
    const scope = { rooms: [ROOM], authors: [], dated: { from: 0, before: Number.MAX_SAFE_INTEGER } };
    return seqs((await this.store.search({ ...scope, keys, before: this.seq + 1, limit: 9, ...more })).found);
  }

  everything() {
    return this.store.events(Array.from({ length: this.seq }, (_, n) => n + 1));
  }
}

export const seqs = (found) => found.map(({ seq }) => seq);
export const ids = (messages) => messages.map(({ id }) => id);
