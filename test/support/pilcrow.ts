import { EventSource } from 'eventsource';
import { Inbox } from './inbox.js';

/** A client of the HTTP API. It keeps its cookie as a browser would. */
export class Pilcrow {
  cookie = undefined;

  /** `server` is asked for its `url` at each request, so the client outlives a restart. */
  constructor(server, headers = {}) {
    this.server = server;
    this.headers = headers;
  }

  /** Gives `{ status, headers, body }`, with JSON parsed. */
  async request(method, path, body, headers = {}) {
    const response = await fetch(`${this.server.url}${path}`, {
      method,
      headers: { ...this.credentials, ...(body !== undefined && { 'content-type': 'application/json' }), ...headers },
      body: body === undefined ? undefined : JSON.stringify(body),
    });
    this.cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? this.cookie;
    const isJson = response.headers.get('content-type')?.startsWith('application/json');
    return {
      status: response.status,
      headers: response.headers,
      body: await (isJson ? response.json() : response.text()),
    };
  }

  /** Gives the body, and throws on a refusal. */
  async must(method, path, body, headers) {
    const response = await this.request(method, path, body, headers);
    if (response.status >= 300) throw new Error(`${method} ${path}: ${response.status} ${response.body}`);
    return response.body;
  }

  get credentials() {
    return { ...(this.cookie && { cookie: this.cookie }), ...this.headers };
  }

  async logIn(name, password) {
    this.user = await this.must('POST', '/api/auth/login', { name, password });
    return this;
  }

  boot(query = '') {
    return this.must('GET', `/api/boot${query}`);
  }

  /** `channel` is an id or a name. */
  send(channel, body, parent) {
    return this.must('POST', `/api/channels/${encodeURIComponent(channel)}`, { body, parent });
  }

  /** With bytes both ways. Gives `{ status, headers, bytes }`. */
  async fetch(method, path, body, headers = {}) {
    const options = { method, body, duplex: 'half', redirect: 'manual', headers: { ...this.credentials, ...headers } };
    const response = await fetch(`${this.server.url}${path}`, options);
    return { status: response.status, headers: response.headers, bytes: Buffer.from(await response.arrayBuffer()) };
  }

  /** Gives the file, and throws on a refusal. */
  async upload(name, content) {
    const { status, bytes } = await this.fetch('POST', `/api/files?name=${encodeURIComponent(name)}`, content);
    if (status !== 201) throw new Error(`${status} ${bytes}`);
    return JSON.parse(bytes);
  }

  /** Gives the message, with its one `file` besides. */
  async sendFile(channel, name, content, body = '') {
    const file = await this.upload(name, content);
    return { ...(await this.must('POST', `/api/channels/${channel}`, { body, files: [file.id] })), file };
  }

  /** Opens the stream at a position, or after a fresh boot. It does not reconnect by itself. */
  async stream({ from, lastEventId, query = '' } = {}) {
    const position = from ?? (await this.boot('?recent=0')).resume_point;
    const headers = { ...this.credentials, ...(lastEventId !== undefined && { 'last-event-id': lastEventId }) };
    return EventStream.open(
      `${this.server.url}/api/events?resume_point=${position}${query}`,
      headers,
      String(lastEventId ?? position),
    );
  }
}

export class EventStream {
  /** Each event's data. Heartbeats are left out, since they come whenever a test happens to be slow. */
  events = new Inbox();

  static open(url, headers, position) {
    const source = new EventSource(url, {
      fetch: (input, init) => fetch(input, { ...init, headers: { ...init.headers, ...headers } }),
    });
    const stream = new EventStream(source, position);
    return new Promise((resolve, reject) => {
      source.onopen = () => resolve(stream);
      source.onerror = (error) => {
        stream.close();
        reject(Object.assign(new Error(error.message), { status: error.code }));
      };
    });
  }

  constructor(source, position) {
    this.source = source;
    /** Where a browser would resume. */
    this.lastEventId = position;
    this.closed = new Promise((resolve) => (this.onClosed = resolve));
    source.onmessage = ({ data, lastEventId }) => {
      this.lastEventId = lastEventId || this.lastEventId;
      const event = JSON.parse(data);
      if (event.type !== 'heartbeat') this.events.add(event);
    };
  }

  /** The next event that has all these fields. */
  next(fields) {
    return this.events.next((event) => Object.entries(fields).every(([name, value]) => event[name] === value));
  }

  close() {
    this.source.close();
    this.events.end();
    this.onClosed();
  }
}
