import { Frames } from '../support/frames.js';
import { messagesIn, MODERN } from '../support/irc.js';
import { PASSWORD } from '../support/server.js';
import { tomsgOverSsh } from '../support/ssh.js';
import { parseMessage } from '../support/tomsg.js';
import { forstId, numberOf, pilcrowId } from './ids.js';

// One person on each protocol, behind the same verbs. Messages go by their number, and rooms and people by handle.
// A verb that a protocol cannot express is absent. `seen` gives what came since it was last called, as on the wire.

class TomsgSpeaker {
  async signIn(server, name) {
    this.client = await server.tomsgAs(name);
  }

  watch() {
    return this.seen();
  }

  seen() {
    return this.client.settled();
  }

  say(room, text, parent) {
    return this.client.send(room, text, parent);
  }

  async makePrivateRoom() {
    return (await this.client.must('create_room')).split(' ')[1];
  }

  add(room, user) {
    return this.client.must(`invite ${room} ${user}`);
  }

  leave(room) {
    return this.client.must(`leave_room ${room}`);
  }

  async history(room) {
    const rows = (await this.client.history(`history ${room} 100`)).map(parseMessage);
    return rows.map(({ id, text }) => ({ id, text }));
  }

  async mayRead(room) {
    return (await this.client.ask(`history ${room} 0`)) === 'history 0';
  }

  hangUp() {
    return this.client.close();
  }
}

class PilcrowSpeaker {
  async signIn(server, name) {
    this.client = await server.pilcrowAs(name);
    this.plain = await Frames.open(this.client);
    this.extended = await Frames.open(this.client, { query: '&extended=true' });
  }

  async watch() {
    await Promise.all([this.plain.settled(), this.extended.settled()]);
  }

  seen() {
    return this.plain.settled();
  }

  async say(room, text, parent) {
    return numberOf((await this.client.send(room, text, pilcrowId(parent))).id);
  }

  edit(_, id, body) {
    return this.client.must('PATCH', `/api/messages/${pilcrowId(id)}`, { body });
  }

  delete(_, id) {
    return this.client.must('DELETE', `/api/messages/${pilcrowId(id)}`);
  }

  async makePrivateRoom() {
    return (await this.client.must('POST', '/api/channels', { name: 'den', access: 'private' })).name;
  }

  add(room, user) {
    return this.client.must('POST', `/api/channels/${room}/people`, { user });
  }

  remove(room, user) {
    return this.client.must('DELETE', `/api/channels/${room}/people/${user}`);
  }

  leave(room) {
    return this.client.must('POST', `/api/channels/${room}/leave`, {});
  }

  async history(room) {
    const { channels, messages } = await this.client.boot();
    const { id: channel } = channels.find(({ name }) => name === room);
    return messages
      .filter((each) => each.channel === channel)
      .map(({ id, body }) => ({ id: numberOf(id), text: body }));
  }

  async mayRead(room) {
    return (await this.client.boot()).channels.some(({ name }) => name === room);
  }

  hangUp() {
    return Promise.all([this.plain.close(), this.extended.close()]);
  }
}

class ForstSpeaker {
  async signIn(server, name) {
    this.client = await server.forstAs(name, 'lobby');
  }

  async watch(room) {
    await this.client.must('enter', { room });
    await this.seen();
  }

  seen() {
    return this.client.settled();
  }

  async say(room, text, parent) {
    await this.client.must('enter', { room });
    return numberOf((await this.client.send(room, text, { parent: forstId(parent) })).id);
  }

  edit(room, id, content) {
    return this.client.must('edit', { room, messageId: forstId(id), content });
  }

  delete(room, id) {
    return this.client.must('delete', { room, messageId: forstId(id) });
  }

  async makePrivateRoom() {
    return (await this.client.must('create-room', { name: 'den', access: 'private' })).room;
  }

  add(room, user) {
    return this.client.must('invite', { room, user });
  }

  async history(room) {
    const { messages } = await this.client.must('get-threads', { room });
    return messages.filter(({ deleted }) => !deleted).map(({ id, content }) => ({ id: numberOf(id), text: content }));
  }

  async mayRead(room) {
    return (await this.client.ask('enter', { room })).result === 'success';
  }

  hangUp() {
    return this.client.close();
  }
}

class SshSpeaker extends TomsgSpeaker {
  async signIn(server, name) {
    this.client = await (await tomsgOverSsh(server)).logIn(name.replace(' ', '_'), PASSWORD);
  }
}

class IrcSpeaker {
  async signIn(server, name) {
    this.client = await server.ircAs(name, MODERN);
  }

  watch() {
    return this.seen();
  }

  seen() {
    return this.client.ask();
  }

  async say(room, text, parent) {
    const lines = await this.client.ask(`${parent ? `@+reply=${parent} ` : ''}PRIVMSG #${room} :${text}`);
    return messagesIn(lines).at(-1).id;
  }

  delete(room, id) {
    return this.client.ask(`REDACT #${room} ${id}`);
  }

  async makePrivateRoom() {
    await this.client.ask('JOIN #den key', 'MODE #den -k *');
    return 'den';
  }

  add(room, user) {
    return this.client.ask(`INVITE ${user} #${room}`);
  }

  remove(room, user) {
    return this.client.ask(`KICK #${room} ${user}`);
  }

  leave(room) {
    return this.client.ask(`LEAVE #${room}`);
  }

  async history(room) {
    return messagesIn(await this.client.ask(`CHATHISTORY LATEST #${room} * 100`)).map(({ id, text }) => ({ id, text }));
  }

  async mayRead(room) {
    return (await this.client.ask(`CHATHISTORY LATEST #${room} * 1`))[0].command === 'BATCH';
  }

  hangUp() {
    return this.client.close();
  }
}

export const SPEAKERS = {
  tomsg: TomsgSpeaker,
  pilcrow: PilcrowSpeaker,
  forst: ForstSpeaker,
  irc: IrcSpeaker,
  ssh: SshSpeaker,
};
