import { Forst } from '../support/forst.js';
import { Pilcrow } from '../support/pilcrow.js';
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

  async open(gateway, { name }) {
    this.client = await Tomsg.connect(gateway);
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

export const LINKS = { tomsg: TomsgLink, sse: SseLink, websocket: WebSocketLink };
