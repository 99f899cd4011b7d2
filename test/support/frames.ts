import { once } from 'node:events';
import { get } from 'node:http';
import { Inbox } from './inbox.js';

const MARKER = 'marker-';
let markers = 0;

/**
 * The event stream has no ping. Everyone is told of a new account, though, so its event shows that all before it have
 * come. Gives its name.
 */
export async function mark(server) {
  const name = `${MARKER}${++markers}`;
  await server.addBot(name);
  return name;
}

export function isMarker({ type, name }) {
  return type === 'user' && name.startsWith(MARKER);
}

/** An event stream as it is on the wire: each frame as `{ text, id, data }`, with `id` only where it has such a line. */
export class Frames {
  frames = new Inbox();

  /** Opens a client's stream at a position, or after a fresh boot. */
  static async open(client, { from, lastEventId, query = '' } = {}) {
    const position = from ?? (await client.boot('?recent=0')).resume_point;
    const headers = { ...client.credentials, ...(lastEventId !== undefined && { 'last-event-id': lastEventId }) };
    const url = `${client.server.url}/api/events?resume_point=${position}${query}`;
    const [response] = await once(get(url, { headers, agent: false }), 'response');
    if (response.statusCode === 200) return new Frames(client.server, response);
    response.resume();
    throw Object.assign(new Error(`The stream got ${response.statusCode}`), { status: response.statusCode });
  }

  constructor(server, response) {
    Object.assign(this, { server, response });
    this.closed = new Promise((resolve) => response.on('close', resolve)).then(() => this.frames.end());
    let partial = '';
    response.setEncoding('utf8').on('error', () => undefined);
    response.on('data', (chunk) => {
      const texts = (partial + chunk).split('\n\n');
      partial = texts.pop();
      for (const text of texts) {
        const [, id, data] = /^(?:id: (.*)\n)?data: (.*)$/s.exec(text);
        this.frames.add({ text, id, data: JSON.parse(data) });
      }
    });
  }

  /** Takes the frames up to and including that marker's. */
  async through(marker) {
    const frames = [];
    while (frames.at(-1)?.data.name !== marker) frames.push(await this.frames.next());
    return frames;
  }

  /** Takes the frames that were on their way, without markers and heartbeats. */
  async settledFrames() {
    const frames = await this.through(await mark(this.server));
    return frames.filter(({ data }) => data.type !== 'heartbeat' && !isMarker(data));
  }

  /** The same, as events. */
  async settled() {
    return (await this.settledFrames()).map(({ data }) => data);
  }

  close() {
    this.response.destroy();
    return this.closed;
  }
}

/** The events that a client which comes back to this position is sent. */
export async function replay(client, from, query) {
  const stream = await Frames.open(client, { from, query });
  return stream.settled().finally(() => stream.close());
}
