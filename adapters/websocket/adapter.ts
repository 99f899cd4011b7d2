import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { WebSocketServer } from 'ws';
import { type Event, isEvent, Refusal, ROOM_LOG_EVENTS, type RoomId } from '../../core/index.js';
import { Buckets, refusalFor, refuseOnSocket } from '../admission/index.js';
import type { Adapter, AdapterContext, Count, Guide, Reader } from '../contract/index.js';
import { Frame, Router } from '../delivery/index.js';
import { Connection, PROTOCOL, type Shared } from './connection.js';
import { guide } from './guide.js';
import { guestCookieHeader, readHandshake } from './handshake.js';
import { hiddenFrom, roomEventFrame, typingFrame } from './render.js';
import type { Extra, Roamer } from './roamer.js';

const WEBSOCKET_PATH = '/ws';
/** The Forst API names no subprotocol. These are the ones that its clients could mean it by. */
const SUBPROTOCOLS = /^(forst|trivium|json)\b/i;
const MAX_UNANSWERED_PINGS = 3;
/** Enough that a burst, sent before its first error could be read, is not taken for spam. */
const STRIKES = { perSecond: 50, burst: 500 };

export interface WebSocketSettings {
  readonly signInMs: number;
  readonly pingMs: number;
}

/** Speaks the Forst API on the HTTP port. */
export class WebSocketAdapter implements Adapter {
  readonly protocol = PROTOCOL;
  readonly door = { label: 'WebSocket', scheme: 'ws', path: WEBSOCKET_PATH };

  readonly #connections = new Set<Connection>();
  readonly #server: WebSocketServer;
  readonly #shared: Shared;
  readonly #timers: NodeJS.Timeout[];
  readonly #cookies = new WeakMap<IncomingMessage, string>();

  constructor(
    private readonly context: AdapterContext,
    private readonly settings: WebSocketSettings,
  ) {
    // Without compression, every client can be sent the same bytes.
    const options = { noServer: true, clientTracking: false, perMessageDeflate: false };
    this.#server = new WebSocketServer({
      ...options,
      maxPayload: context.limits.inputBytes,
      handleProtocols: (offered) => [...offered].find((name) => SUBPROTOCOLS.test(name)) ?? false,
    });
    this.#server.on('headers', (headers, request) => {
      const cookie = this.#cookies.get(request);
      if (cookie) headers.push(cookie);
    });
    const router = new Router<Roamer>(context, this.#translate.bind(this));
    router.relayTyping((typist, roamers) => {
      tellThoseWhoWant('typing', typist.room, roamers, () => typingFrame(context.core, typist));
    });
    this.#shared = { context, router, strikes: new Buckets(STRIKES.perSecond, STRIKES.burst) };
    this.#timers = [
      setInterval(this.#ping.bind(this), settings.pingMs),
      setInterval(this.#closeStrangers.bind(this), settings.signInMs / 20),
    ];
  }

  mount(http: FastifyInstance): void {
    http.server.on('upgrade', (request, socket, head) => void this.#upgrade(request, socket, head));
    http.get(WEBSOCKET_PATH, (_, reply) =>
      reply
        .code(426)
        .header('upgrade', 'websocket')
        .send('This is a WebSocket. A proxy must pass on the Upgrade header\n'),
    );
  }

  guide(reader: Reader): Guide {
    return guide(reader, WEBSOCKET_PATH, this.context.core.directory.server.guests !== 'off');
  }

  async #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    const { core, guard, descriptors, site, log } = this.context;
    const [path = '', query = ''] = (request.url ?? '').split('?');
    // Under any path, since a bot cannot tell the server's own from that of a page in its URL.
    if (!path.endsWith(WEBSOCKET_PATH)) {
      refuseOnSocket(
        socket,
        new Refusal('bad-request', `WebSockets are served at ${site.basePath}${WEBSOCKET_PATH}`),
        404,
      );
      return;
    }
    try {
      descriptors.requireRoomToStay();
      const address = site.addressOf(request);
      if (site.isProxy(request.socket.remoteAddress)) guard.countConnection(address, socket);
      await core.sync();
      const handshake = readHandshake(this.context, request, query);
      if (handshake.newGuest) this.#cookies.set(request, guestCookieHeader(site, request, handshake.newGuest));
      this.#server.handleUpgrade(request, socket, head, (webSocket) => {
        this.#adopt(new Connection(webSocket, socket, address, handshake, this.#shared));
      });
    } catch (error) {
      refuseOnSocket(socket, refusalFor(error, log));
    }
  }

  count(): Count {
    return this.#shared.router.count();
  }

  async close(): Promise<void> {
    for (const timer of this.#timers) clearInterval(timer);
    this.#server.close();
    await Promise.all([...this.#connections].map((connection) => connection.close('shutdown')));
    this.#shared.router.close();
  }

  #adopt(connection: Connection): void {
    const end = (): void => {
      this.#connections.delete(connection);
      void connection.close('protocol');
    };
    this.#connections.add(connection);
    connection.webSocket
      .on('message', connection.receive.bind(connection))
      .on('ping', connection.receivePing.bind(connection))
      .on('pong', connection.receivePong.bind(connection))
      // On a broken frame, ws has already sent the close frame that names the fault.
      .on('error', end)
      .on('close', end);
  }

  #translate(event: Event): void {
    const { core } = this.context;
    const { router } = this.#shared;
    if (isEvent(event, ROOM_LOG_EVENTS)) {
      const except = hiddenFrom(event);
      let frame: Frame | undefined;
      for (const { caller, outbox } of router.inRoom(event.room)) {
        if (caller.user !== except) outbox.push((frame ??= new Frame(roomEventFrame(this.context, event))));
      }
    } else if (event.type === 'message-reacted') {
      tellThoseWhoWant('reaction', event.room, router.inRoom(event.room), () => roomEventFrame(this.context, event));
    } else if (event.type === 'room-lost' || event.type === 'room-deleted') {
      for (const roamer of router.ofUsers(event.users)) {
        const removed = roamer.lose(
          core.directory.room(event.room),
          event.type === 'room-lost' ? event.reason : 'deleted',
        );
        if (removed) roamer.outbox.push(new Frame(removed));
      }
    }
  }

  #ping(): void {
    for (const connection of this.#connections) {
      if (connection.unansweredPings++ < MAX_UNANSWERED_PINGS) connection.webSocket.ping();
      else connection.webSocket.terminate();
    }
  }

  #closeStrangers(): void {
    const { signInMs } = this.settings;
    const tooOld = performance.now() - signInMs;
    const why = `Over the limit of ${signInMs / 1000} seconds to authenticate`;
    for (const connection of this.#connections) {
      if (!connection.roamer && connection.openedAt <= tooOld) void connection.close('protocol', why);
    }
  }
}

function tellThoseWhoWant(extra: Extra, room: RoomId, roamers: Iterable<Roamer>, encode: () => Buffer): void {
  let frame: Frame | undefined;
  for (const roamer of roamers) if (roamer.wants(room, extra)) roamer.outbox.push((frame ??= new Frame(encode())));
}
