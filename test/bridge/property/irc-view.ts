import { expect } from 'vitest';
import { messagesIn, MODERN } from '../../support/irc.js';

/** An IRC client that keeps its channels by what it is told. */
export class IrcView {
  constructor(server, name) {
    Object.assign(this, { server, name });
  }

  async connect() {
    if (this.client) return;
    this.client = await this.server.ircAs(this.name, MODERN);
    this.joined = new Set();
    this.#takeIn(this.client.welcome, () => true);
  }

  async disconnect() {
    await this.client?.close();
    this.client = undefined;
  }

  async follow(rooms, isAllowed) {
    if (!this.client) return;
    this.#takeIn(await this.client.ask(), isAllowed);
    expect(rooms, `the channels of ${this.name}`).toEqual(expect.arrayContaining([...this.joined]));
  }

  async history(target) {
    return messagesIn(await this.client.ask(`CHATHISTORY LATEST ${target} * 500`));
  }

  #takeIn(lines, isAllowed) {
    for (const { raw, nick, command, params } of lines) {
      const room = params.find((each) => /^#\S+$/.test(each))?.slice(1);
      if (!room) continue;
      if (command === 'JOIN' && nick === this.name) this.joined.add(room);
      expect(raw, 'a line of a forbidden room').toSatisfy(
        () => isAllowed(room) && (this.joined.has(room) || command === 'INVITE'),
      );
      if ((command === 'PART' && nick === this.name) || (command === 'KICK' && params[1] === this.name))
        this.joined.delete(room);
    }
  }
}
