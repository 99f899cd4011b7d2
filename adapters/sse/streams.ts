import type { OutgoingHttpHeaders } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyReply } from 'fastify';
import type { Subscription } from 'rxjs';
import { announced, type Caller, type Event, type List, type Position, type StaleList } from '../../core/index.js';
import type { AdapterContext } from '../contract/index.js';
import { discardInput, Frame, Router } from '../delivery/index.js';
import { EVENTS_OF, renderEvent, renderTyping } from './events.js';
import { carried, EVENT_STREAM, HEARTBEAT, sseFrame, type Transfer } from './framing.js';
import type { View } from './render.js';
import { ListEvent, type Of } from './shapes.js';
import { Stream, type StreamOptions } from './stream.js';

export const PROTOCOL = 'sse';

const STREAM_HEADERS = {
  'content-type': EVENT_STREAM,
  'cache-control': 'no-cache, no-store, no-transform',
  // Keeps nginx from holding events back.
  'x-accel-buffering': 'no',
  connection: 'close',
};

/** The open event streams, and what each is told of the live events. */
export class Streams {
  readonly router: Router<Stream>;
  readonly #heartbeats: NodeJS.Timeout;
  readonly #lists: Subscription;
  #isClosed = false;

  constructor(
    private readonly context: AdapterContext,
    heartbeatMs: number,
  ) {
    this.router = new Router(context, this.#translate.bind(this));
    this.router.relayTyping((typist, streams) => {
      const typing = new Framed(() => sseFrame(renderTyping(typist), undefined));
      for (const stream of streams) if (stream.options.view === 'extended') typing.pushTo(stream);
    });
    this.#lists = context.core.staleLists$.subscribe(this.#tellStale.bind(this));
    const roundMs = heartbeatMs / 30;
    this.#heartbeats = setInterval(() => {
      const heartbeat = new Framed(() => HEARTBEAT);
      const quietSince = performance.now() - heartbeatMs;
      for (const stream of this.router.all()) if (stream.outbox.lastWriteAt <= quietSince) heartbeat.pushTo(stream);
    }, roundMs);
  }

  /** Takes the response from fastify, unless it refuses. */
  async open(caller: Caller, position: Position, options: StreamOptions, reply: FastifyReply): Promise<void> {
    const { core, site } = this.context;
    const { socket, httpVersion } = reply.request.raw;
    const transfer = httpVersion === '1.0' ? 'raw' : 'chunked';
    core.checkPosition(caller, position, EVENTS_OF[options.view]);
    const session = await core.sessions.open(caller, PROTOCOL, 'all');
    const stream = new Stream(
      session,
      options,
      transfer,
      socket,
      site.addressOf(reply.request.raw),
      this.context,
      this.router,
    );
    this.router.add(stream);

    reply.hijack();
    if (!socket.writable) {
      stream.close();
      return;
    }
    startBody(reply, socket, transfer);
    socket.once('close', stream.close.bind(stream));
    // Some browsers report a stream as open only once it has carried something.
    if (options.view === 'extended') stream.outbox.answer(carried(HEARTBEAT, transfer));
    if (this.#isClosed) stream.close();
    else void stream.resume(position);
  }

  close(): void {
    this.#isClosed = true;
    clearInterval(this.#heartbeats);
    this.#lists.unsubscribe();
    for (const stream of [...this.router.all()]) stream.close();
    this.router.close();
  }

  #translate(event: Event): void {
    const { router } = this;
    switch (event.type) {
      case 'message-sent':
      case 'message-edited':
      case 'message-deleted':
      case 'message-reacted':
      case 'room-changed':
      case 'pin-changed':
        this.#tell(router.inRoom(event.room), event);
        break;
      case 'user-introduced':
      case 'user-changed':
        this.#tell(router.all(), event);
        break;
      case 'status-changed':
        this.#tell(router.inAnyOf(event.rooms), event);
        break;
      case 'room-read':
      case 'preferences-changed':
      case 'blocks-changed':
      case 'pause-changed':
        this.#tell(router.ofUsers([event.user]), event);
        break;
      case 'room-created':
        this.#tell(router.ofUsers(event.users), event, 'own');
        break;
      case 'room-gained': {
        this.#tellOnlookers(event);
        const gaining = router.ofUsers(event.users).filter(({ isLive }) => isLive);
        // The room's recent messages come from the store, and nothing may overtake them.
        for (const stream of gaining) if (stream.options.recent > 0) void stream.resume({ seq: event.seq - 1 });
        this.#tell(gaining, event, 'own');
        break;
      }
      case 'room-lost':
      case 'room-deleted':
        this.#tell(router.ofUsers(event.users), event, 'own');
        if (event.type === 'room-lost') this.#tellOnlookers(event);
        break;
      default:
    }
  }

  /** Also to a stream that is catching up, since no replay has these. Each hears of a list once for a batch. */
  #tellStale(stale: readonly StaleList[]): void {
    const { router, context } = this;
    const told = new Map<List, Set<Stream>>();
    for (const { list, readers } of stale) {
      const streams =
        typeof readers === 'function'
          ? [...router.all()].filter(
              ({ caller, options }) => options.followsLists && readers(context.core.directory.user(caller.user)),
            )
          : router.ofUsers(readers).filter(({ options }) => options.followsLists);
      for (const stream of streams) told.set(list, (told.get(list) ?? new Set<Stream>()).add(stream));
    }
    for (const [list, streams] of told) {
      const changed = new Framed(() =>
        sseFrame({ type: 'list', event: 'changed', list } satisfies Of<typeof ListEvent>, undefined),
      );
      for (const stream of streams) changed.pushTo(stream);
    }
  }

  #tellOnlookers(event: Event<'room-gained' | 'room-lost'>): void {
    if (announced(event).length === 0) return;
    const concerned = new Set(event.users);
    this.#tell(
      [...this.router.inRoom(event.room)].filter(({ caller }) => !concerned.has(caller.user)),
      event,
      'onlooker',
    );
  }

  /** Encodes the event at most once for each view. Every view is told of its own user's gains and losses. */
  #tell(streams: Iterable<Stream>, event: Event, whose?: 'own' | 'onlooker'): void {
    const inView = (view: View): Framed =>
      new Framed(() => {
        if (whose !== 'own' && !EVENTS_OF[view].includes(event.type)) return '';
        const data = renderEvent(this.context, event, { view, isOnlooker: whose === 'onlooker' });
        return data ? sseFrame(data, { seq: event.seq }) : '';
      });
    const [plain, extended] = [inView('plain'), inView('extended')];
    for (const stream of streams)
      if (stream.isLive) (stream.options.view === 'plain' ? plain : extended).pushTo(stream);
  }
}

/** One text for any number of streams. It is made only if one is to get it, and an empty one is sent to none. */
class Framed {
  #text: string | undefined;
  #chunked: Frame | undefined;
  #raw: Frame | undefined;

  constructor(private readonly encode: () => string) {}

  pushTo({ transfer, outbox }: Stream): void {
    const frame =
      transfer === 'raw' ? (this.#raw ??= this.#frame(transfer)) : (this.#chunked ??= this.#frame(transfer));
    if (frame) outbox.push(frame);
  }

  #frame(transfer: Transfer): Frame | undefined {
    this.#text ??= this.encode();
    return this.#text === '' ? undefined : new Frame(carried(this.#text, transfer));
  }
}

/** Writes the head. Events then go to the socket as they are, with no framing per client. */
function startBody(reply: FastifyReply, socket: Socket, transfer: Transfer): void {
  const response = reply.raw;
  response.useChunkedEncodingByDefault = transfer === 'chunked';
  response.writeHead(200, { ...reply.getHeaders(), ...STREAM_HEADERS } as OutgoingHttpHeaders).flushHeaders();
  // Its part is done, and it would be a good share of what an idle stream costs.
  response.detachSocket(socket);
  // With the response gone, Node would answer a further request, and then fail an assertion of its own.
  discardInput(socket);
}
