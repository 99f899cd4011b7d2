import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Pilcrow } from '../support/pilcrow.js';

export const ROOM = 'shares';
const RETRY_MS = 30;
const LARGEST = 1_500_000;

export const digestOf = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** Someone who keeps sending files and reacting to them over HTTP, and follows the extended stream. */
export class Sharer {
  /** Each `{ id, text, digest, reactions }` of which everything was acknowledged. */
  shares = [];
  /** Each reaction on the stream, just as it came. */
  heard = [];
  isWriting = true;
  #isStopped = false;
  #stream = undefined;

  constructor(account, cluster, dice) {
    Object.assign(this, { account, cluster, dice });
    this.writing = this.#write();
    this.listening = this.#listen();
  }

  stop() {
    this.#isStopped = true;
    this.#stream?.close();
    return Promise.all([this.writing, this.listening]);
  }

  /** The last thing that anyone does is to react so. */
  get hasHeardTheEnd() {
    return this.#stream?.events.all.some(({ emoji }) => emoji === '🏁') === true;
  }

  async #write() {
    while (this.isWriting && !this.#isStopped) {
      const text = `${this.account.name} ${this.shares.length}`;
      const bytes = Buffer.alloc(this.dice.below(LARGEST), `${text}${this.dice.below(1e9)}`);
      const file = await this.#insist((web) => web.upload(text, bytes));
      const body = { body: text, files: [file?.id] };
      const message = await this.#insist((web) =>
        web.must('POST', `/api/channels/${ROOM}`, body, { 'idempotency-key': text }),
      );
      const reactions = ['added 👍', 'added 🎉', 'removed 👍'];
      for (const [change, emoji] of reactions.map((each) => each.split(' '))) {
        await this.#insist((web) =>
          web.must(change === 'added' ? 'PUT' : 'DELETE', `/api/messages/${message.id}/reactions/${emoji}`),
        );
      }
      if (!this.#isStopped) this.shares.push({ id: message.id, text, digest: digestOf(bytes), reactions });
      await sleep(this.dice.below(300));
    }
  }

  async #listen() {
    for (let lastEventId; !this.#isStopped;) {
      const stream = (this.#stream = await this.#insist((web) =>
        web.stream({ from: 0, lastEventId, query: '&extended=true' }),
      ));
      if (!stream) return;
      if (this.#isStopped) stream.close();
      await stream.closed;
      lastEventId = stream.lastEventId;
      const reactions = stream.events.all.filter(({ type, emoji }) => type === 'reaction' && emoji !== '🏁');
      this.heard.push(...reactions.map(({ id, event, emoji }) => `${id} ${event} ${emoji}`));
    }
  }

  /** Tries until a gateway has agreed. */
  async #insist(ask) {
    for (; !this.#isStopped; await sleep(RETRY_MS)) {
      if (this.cluster.gateways.length === 0) continue;
      try {
        return await ask(new Pilcrow(this.dice.pick(this.cluster.gateways), { cookie: this.account.cookie }));
      } catch (error) {
        this.lastFailure = error;
      }
    }
  }
}
