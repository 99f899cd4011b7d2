import { serve } from '../../support/command.js';
import { PASSWORD, seedPeople, withCore } from '../seed.js';
import { frame, Wire } from '../wire.js';

export const PROTOCOLS = ['tomsg', 'SSE', 'WebSocket'];
/** IRC has no place in the workloads that only send. */
export const LISTENING = [...PROTOCOLS, 'IRC'];

const command = (name, data) => frame(JSON.stringify({ type: 'command', name, data }));
const SUCCESS = '"result":"success"';

const UNLIMITED = ['--rate-limit', 'off', '--guests', 'trusted', '--irc-port', '0'];

/** The built command as users run it. It takes the options of `spawn`. */
export async function startTrivium(stage, { data, databaseUrl }, { flags = UNLIMITED, ...options } = {}) {
  const storage = databaseUrl ? ['--database-url', databaseUrl] : ['--data', data];
  const server = await serve([...storage, ...flags], options);
  stage.atEnd(() => server.stop());
  return Object.assign(server, { pid: server.child.pid, httpPort: Number(new URL(server.url).port) });
}

/** Signs in and starts to receive the room or rooms, from `position` on where the protocol can. */
export const LISTEN = {
  async tomsg(server, { name, from }) {
    const wire = await Wire.open(server.tomsg.port, from);
    await wire.ask(`a version 4\nb login ${name} ${PASSWORD}\n`, 'b ok\n');
    return wire;
  },

  async IRC(server, { name, from }) {
    const wire = await Wire.open(server.irc.port, from);
    await wire.ask(`PASS ${PASSWORD}\r\nNICK ${name}\r\nUSER u 0 * u\r\nPING in\r\n`, ':in\r\n');
    return wire;
  },

  async SSE(server, { token, from }, _, position, query = '') {
    const wire = await Wire.open(server.httpPort, from);
    const request = `GET /api/events?resume_point=${position}${query} HTTP/1.1\r\nHost: 127.0.0.1\r\nCookie: identity=${token}\r\n\r\n`;
    await wire.ask(request, 'HTTP/1.1 200');
    return wire;
  },

  async WebSocket(server, { token, from }, rooms, position) {
    const wire = await Wire.openWebSocket(server.httpPort, '/ws', `Cookie: identity=${token}\r\n`, from);
    await wire.ask(command('auth-cookie', {}), SUCCESS);
    const after = `e${position.toString(16).toUpperCase().padStart(16, '0')}`;
    for (const room of [rooms].flat()) await wire.ask(command('enter', { room, after }), SUCCESS);
    return wire;
  },
};

/** How each protocol sends, and how many marks come back for one message. */
export const SEND = {
  tomsg: { marks: 1, encode: (room, text) => `| send ${room} -1 ${text}\n` },
  WebSocket: { marks: 2, encode: (room, content) => command('send', { room, content }) },
  SSE: {
    marks: 1,
    encode(room, text, { token }) {
      const body = JSON.stringify({ body: text });
      const headers = `Host: 127.0.0.1\r\nCookie: identity=${token}\r\nContent-Type: application/json\r\nContent-Length: ${body.length}`;
      return `POST /api/channels/${room} HTTP/1.1\r\n${headers}\r\n\r\n${body}`;
    },
  },
};

/**
 * Listeners take turns among `protocols`; senders speak tomsg. With several gateways, `placeListener` and
 * `placeSender` choose one for each.
 */
export function trivium(
  protocols,
  { storage: newStorage, gateways = 1, placeListener = (n) => n, placeSender = (n) => n } = {},
) {
  return async (stage, { listeners, senders }) => {
    const storage = newStorage ? await newStorage() : { data: stage.folder() };
    const [people, position] = await withCore(storage, {}, async (core) => [
      await seedPeople(core, [...senders, ...listeners.map((room) => [room])]),
      core.head,
    ]);
    const servers = [];
    while (servers.length < gateways) servers.push(await startTrivium(stage, storage));
    return {
      pid: servers[0].pid,
      listener: (n) =>
        LISTEN[protocols[n % protocols.length]](
          servers[placeListener(n) % gateways],
          people[senders.length + n],
          listeners[n],
          position,
        ),
      sender: (n) => LISTEN.tomsg(servers[placeSender(n) % gateways], people[n]),
      encode: SEND.tomsg.encode,
    };
  };
}
