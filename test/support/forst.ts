import { once } from 'node:events';
import { WebSocket } from 'ws';
import { Inbox } from './inbox.js';

/** A client of the WebSocket API. */
export class Forst {
  /** Every packet, in the order in which it came. */
  packets = new Inbox();
  /** Each event as `{ name, ...data }`. */
  events = new Inbox();
  #ids = 0;

  /** Rejects with the `status` of a refused handshake. */
  static async connect({ url }, { query = '', ...options } = {}) {
    const socket = new WebSocket(`${url.replace('http', 'ws')}/ws${query}`, options);
    const client = new Forst(socket);
    socket.on('upgrade', (response) => (client.handshake = response));
    socket.on('unexpected-response', (request, { statusCode: status }) => {
      socket.emit('error', Object.assign(new Error(`The handshake got ${status}`), { status }));
      request.destroy();
    });
    await once(socket, 'open');
    return client;
  }

  constructor(socket) {
    this.socket = socket;
    /** Resolves with the close code. */
    this.closed = new Promise((resolve) => socket.on('close', resolve));
    socket.on('error', () => undefined);
    socket.on('message', (data) => {
      const packet = JSON.parse(data);
      this.packets.add(packet);
      if (packet.type === 'event') this.events.add({ name: packet.name, ...packet.data });
    });
    socket.on('close', () => [this.packets, this.events].forEach((inbox) => inbox.end()));
  }

  /** Gives the whole reply packet. */
  ask(name, data = {}) {
    const id = `c${++this.#ids}`;
    this.socket.send(JSON.stringify({ type: 'command', name, id, data }));
    return this.packets.next((packet) => packet.type === 'reply' && packet.id === id);
  }

  /** Gives the reply's data, and throws on an error. */
  async must(name, data) {
    const reply = await this.ask(name, data);
    if (reply.result !== 'success') throw new Error(`${name}: ${JSON.stringify(reply.error)}`);
    return reply.data;
  }

  /** Authenticates, and enters these rooms. */
  async start(auth, ...rooms) {
    this.identity = await this.must(auth);
    for (const room of rooms) await this.must('enter', { room });
    return this;
  }

  async send(room, content, more = {}) {
    return (await this.must('send', { room, content, ...more })).message;
  }

  next(name, matches = () => true) {
    return this.events.next((event) => event.name === name && matches(event));
  }

  /** Takes the events that were on their way, once a ping has shown that no others are. */
  async settled() {
    await this.must('ping');
    return this.events.take();
  }

  close() {
    this.socket.terminate();
    return this.closed;
  }
}
