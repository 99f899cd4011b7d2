import { formatId } from '../../adapters/websocket/ids.js';
import { Forst } from '../support/forst.js';
import { parseMessage } from '../support/tomsg.js';

// Someone who reads a room, with one face on all three protocols. `texts` is what has come so far, and `hears` waits
// for one. Those that can resume take a `from` that is a number of the sequence, and tell their `position` as one.

export const LISTEN = {
  async tomsg(server, name) {
    const client = await server.tomsgAs(name);
    return {
      closed: client.closed,
      texts: () =>
        client.pushes.all.filter((line) => line.startsWith('message ')).map((line) => parseMessage(line).text),
      hears: (text) => client.nextMessage(text),
      close: () => client.close(),
      all: client.lines.all,
    };
  },

  async sse(server, name, { from } = {}) {
    const stream = await (await server.pilcrowAs(name)).stream({ from });
    return {
      closed: stream.closed,
      texts: () => stream.events.all.filter(({ event }) => event === 'sent').map(({ body }) => body),
      hears: (body) => stream.next({ event: 'sent', body }),
      position: () => Number(stream.lastEventId),
      close: () => stream.close(),
      all: stream.events.all,
    };
  },

  async websocket(server, name, { from, rooms = ['lobby'] } = {}) {
    const { cookie } = await server.pilcrowAs(name);
    const client = await (await Forst.connect(server, { headers: { cookie } })).start('auth-cookie');
    let cursor;
    for (const room of rooms) ({ cursor } = await client.must('enter', { room, after: from && formatId('e', from) }));
    return {
      closed: client.closed,
      texts: () => client.events.all.filter(({ name }) => name === 'send').map(({ message }) => message.content),
      hears: (text) => client.next('send', ({ message }) => message.content === text),
      position: () => parseInt((client.events.all.findLast(({ id }) => id)?.id ?? cursor).slice(1), 16),
      close: () => client.close(),
      all: client.events.all,
    };
  },
};

export const PROTOCOLS = Object.keys(LISTEN);
export const RESUMING = ['sse', 'websocket'];

export function listenOnAll(server, name, options) {
  return Promise.all(PROTOCOLS.map((protocol) => LISTEN[protocol](server, name, options)));
}

export function callerNamed({ core }, name) {
  return { user: core.directory.findUser(name).id };
}

/** The admin writes these, in order, straight into the core. */
export function post(server, texts, room = 'lobby') {
  return Promise.all(texts.map((text) => server.core.messages.send(callerNamed(server, 'admin'), { room, text })));
}
