import { setTimeout as sleep } from 'node:timers/promises';
import { LINKS } from './links.js';

const RETRY_MS = 30;

/** Someone who keeps writing and reading on one protocol, through whichever gateway is up, and notes it all. */
export class ChaosClient {
  acknowledged = [];
  spells = [];
  cuts = 0;
  isWriting = true;
  /** Why its last connection ended. */
  lastFailure = undefined;
  #unanswered = [];
  #written = 0;
  #position = undefined;
  #link = undefined;
  #isStopped = false;

  constructor(protocol, account, cluster, dice) {
    Object.assign(this, { protocol, account, cluster, dice, Link: LINKS[protocol] });
    this.running = this.#run();
  }

  /** Whether it is connected, and every send of its own is settled. */
  get isAtRest() {
    return !this.isWriting && this.#unanswered.length === 0 && this.#link?.closed !== undefined;
  }

  hasReceived(id) {
    return this.#link?.received.some((message) => message.id === id) === true;
  }

  stop() {
    this.#isStopped = true;
    void this.#link?.close();
    return this.running;
  }

  async #run() {
    while (!this.#isStopped) {
      if (this.cluster.gateways.length > 0) await this.#visit(this.dice.pick(this.cluster.gateways));
      await sleep(RETRY_MS);
    }
  }

  async #visit(gateway) {
    const link = (this.#link = new this.Link());
    const cut = setTimeout(() => {
      if (!this.isWriting) return;
      this.cuts++;
      void link.close();
    }, this.dice.below(3000));
    try {
      await link.open(gateway, this.account, this.#position);
      while (!this.#isStopped && (this.isWriting || this.#unanswered.length > 0)) await this.#sendSome(link);
      if (!this.#isStopped) await link.closed;
    } catch (error) {
      this.lastFailure = error;
    }
    clearTimeout(cut);
    this.#link = undefined;
    await link.close();
    this.#note(link);
  }

  /** A few at once, without waiting for each answer. What was refused is always safe to send again. */
  async #sendSome(link) {
    if (this.#unanswered.length === 0) {
      const after = this.acknowledged.at(-1)?.id ?? 0;
      const draft = () => ({ text: `${this.account.name} ${++this.#written}`, after });
      this.#unanswered = Array.from({ length: 1 + this.dice.below(4) }, draft);
    }
    const drafts = this.#unanswered;
    const outcomes = await Promise.allSettled(drafts.map(({ text }) => link.send(text)));
    for (const [n, { value: id }] of outcomes.entries()) if (id) this.acknowledged.push({ ...drafts[n], id });
    const mayRetry = ({ status, value }) => (status === 'fulfilled' ? !value : this.Link.resumes);
    this.#unanswered = drafts.filter((_, n) => mayRetry(outcomes[n]));
    const failure = outcomes.find(({ status }) => status === 'rejected');
    if (failure) throw failure.reason;
    await sleep(this.dice.below(RETRY_MS));
  }

  #note({ received, position, after }) {
    const client = this.account.name;
    this.#position = position ?? this.#position;
    if (this.Link.resumes) {
      const spell = (this.spells[0] ??= { client, messages: [], after: 0, complete: true });
      spell.messages = spell.messages.concat(received);
    } else if (after !== undefined) {
      this.spells.push({ client, messages: received, after, complete: this.#isStopped, except: client });
    }
  }
}
