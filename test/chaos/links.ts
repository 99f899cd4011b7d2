import { Forst } from '../support/forst.js';
import { Irc, messagesIn, MODERN } from '../support/irc.js';
import { Pilcrow } from '../support/pilcrow.js';
import { tomsgOverSsh } from '../support/ssh.js';
import { parseMessage, Tomsg } from '../support/tomsg.js';

// One connection of a client to one gateway, on each protocol. `open` signs in and resumes. `send` gives the
// message's id, or nothing if the server refused; it throws if no answer came. `received` is every message so far,
// just as it came: a link that dropped repeats would hide them. `position` is where the next link resumes.

export const PASSWORD = 'correct horse';

export function numberOf(webId) {
  return parseInt(webId.slice(1), 36);
}

class TomsgLink {
  /** tomsg has neither send keys nor positions. Each connection is owed what others write while it lasts. */
  static resumes = false;

  connect = Tomsg.connect;

  async open(gateway, { name }) {
    this.client = await this.connect(gateway);
    await this.client.logIn(name, PASSWORD);
    const [newest] = await this.client.history('history lobby 1');
    this.after = newest ? parseMessage(newest).id : 0;
    this.closed = this.client.closed;
  }

  async send(text) {
    const [kind, id] = (await this.client.ask(`send lobby -1 ${text}`)).split(' ');
    return kind === 'number' ? Number(id) : undefined;
  }

  get received() {
    return (this.client?.pushes.all ?? []).filter((line) => line.startsWith('message ')).map(parseMessage);
  }

  close() {
    return this.client?.close();
  }
}

class SshLink extends TomsgLink {
  connect = tomsgOverSsh;
}

class IrcLink {
  /** Like tomsg, it is owed what others write while it lasts. Its echo is its acknowledgement. */
  static resumes = false;

  async open(gateway, { name }) {
    this.client = await Irc.connect(gateway);
    await this.client.signIn(name, PASSWORD, MODERN);
    const lines = await this.client.ask('CHATHISTORY LATEST #lobby * 1');
    if (!lines.some(({ command }) => command === 'BATCH')) throw new Error('There is no history just now');
    this.after = messagesIn(lines.filter(({ tags }) => tags.batch))[0]?.id ?? 0;
    this.closed = this.client.closed;
  }

  async send(text) {
    const label = text.replace(' ', '-');
    this.client.send(`@label=${label} PRIVMSG #lobby :${text}`);
    return messagesIn([await this.client.lines.next(({ tags }) => tags.label === label)])[0]?.id;
  }

  get received() {
    return messagesIn((this.client?.lines.all ?? []).filter(({ tags }) => !tags.batch && !tags.label));
  }

  close() {
    return this.client?.close();
  }
}

class SseLink {
  static resumes = true;
  #cut = new AbortController();

  async open(gateway, { cookie }, position) {
    this.web = new Pilcrow(gateway, { cookie });
    this.stream = await this.web.stream({ from: 0, lastEventId: position });
    this.closed = this.stream.closed;
  }

  async send(text) {
    const response = await fetch(`${this.web.server.url}/api/channels/lobby`, {
      method: 'POST',
      headers: { ...this.web.credentials, 'content-type': 'application/json', 'idempotency-key': text },
      body: JSON.stringify({ body: text }),
      signal: this.#cut.signal,
    });
    const body = await response.text();
    return response.ok ? numberOf(JSON.parse(body).id) : undefined;
  }

  get received() {
    const sent = (this.stream?.events.all ?? []).filter(({ event }) => event === 'sent');
    return sent.map(({ id, body }) => ({ id: numberOf(id), text: body }));
  }

  get position() {
    return this.stream?.lastEventId;
  }

  close() {
    this.#cut.abort();
    this.stream?.close();
  }
}

class WebSocketLink {
  static resumes = true;

  async open(gateway, { cookie }, position = `e${'0'.repeat(16)}`) {
    this.client = await Forst.connect(gateway, { headers: { cookie } });
    await this.client.must('auth-cookie');
    await this.client.must('enter', { room: 'lobby', after: position });
    this.closed = this.client.closed;
  }

  async send(text) {
    const { data } = await this.client.ask('send', { room: 'lobby', content: text, token: text });
    return data && parseInt(data.message.id.slice(1), 16);
  }

  get received() {
    const sent = (this.client?.events.all ?? []).filter(({ name }) => name === 'send');
    return sent.map(({ message }) => ({ id: parseInt(message.id.slice(1), 16), text: message.content }));
  }

  get position() {
    return this.client?.events.all.findLast(({ id }) => id)?.id;
  }

  close() {
    return this.client?.close();
  }
}

export const LINKS = { tomsg: TomsgLink, ssh: SshLink, irc: IrcLink, sse: SseLink, websocket: WebSocketLink };
