import { type ConnectionError, fastify, type FastifyInstance } from 'fastify';
import { createServer, IncomingMessage, maxHeaderSize, type Server } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { Socket } from 'node:net';
import { throttleTime } from 'rxjs';
import { Refusal } from '../../core/index.js';
import { isUnhurried, PLAIN_TEXT, refusalFor, refuseOnSocket } from '../admission/index.js';
import type { AdapterContext } from '../contract/index.js';
import type { Health } from './health.js';
import { screen, SOCKET_OPTIONS } from './port.js';
import { addSecurityHeaders } from './security-headers.js';
import type { Certificate } from './tls.js';

/** A name may be 63 characters of four bytes, each percent-encoded. */
const MAX_PARAMETER_LENGTH = 1024;

const CLOSE_IDLE_EVERY_MS = 250;

const TIMEOUTS = {
  headersTimeout: 20_000,
  requestTimeout: 60_000,
  connectionsCheckingInterval: 5000,
  // Longer than the minute for which proxies keep a connection, so that they never use one as it closes.
  keepAliveTimeout: 72_000,
};

/**
 * Node gives every request with an `Upgrade` header to the upgrade listener. Some clients offer HTTP/2 that way, and
 * expect an ordinary answer.
 */
class Request extends IncomingMessage {
  declare private asksToUpgrade: boolean;

  get upgrade(): boolean {
    return this.asksToUpgrade && (this.method === 'CONNECT' || this.headers.upgrade?.toLowerCase() === 'websocket');
  }

  set upgrade(asks: boolean) {
    this.asksToUpgrade = asks;
  }
}

/** The HTTP server with its security headers and `/healthz`, ready for routes. */
export function createHttp(
  context: AdapterContext,
  health: Health,
  certificate: Certificate | undefined,
): FastifyInstance {
  const { site, limits } = context;
  const options = { ...SOCKET_OPTIONS, ...TIMEOUTS, IncomingMessage: Request };
  const app = fastify({
    serverFactory: (handler): Server =>
      certificate
        ? createSecureServer({ ...options, ...certificate, handshakeTimeout: TIMEOUTS.headersTimeout }, handler)
        : createServer(options, handler),
    rewriteUrl: ({ url = '' }) => site.routed(url),
    bodyLimit: limits.inputBytes,
    routerOptions: { maxParamLength: MAX_PARAMETER_LENGTH },
    // A 503 would send web clients to the set-up page.
    return503OnClosing: false,
    clientErrorHandler: refuseUnreadable,
    frameworkErrors: (_, __, reply) => {
      reply.raw.writeHead(400, { 'content-type': PLAIN_TEXT }).end('The URL is malformed or too long\n');
    },
  });
  limitConnections(app.server, context);
  closeIdleWhenFull(app.server, context);
  addSecurityHeaders(app, site);
  answerInTurn(app, limits.queuedCommands);
  context.httpBudget.countAnswers(app);

  app.get('/healthz', async (_, reply) => {
    reply.type(PLAIN_TEXT).header('cache-control', 'no-store');
    const fault = await health.fault();
    return reply.code(fault === undefined ? 200 : 503).send(`${fault ?? 'ok'}\n`);
  });
  return app;
}

const UNREADABLE: Partial<Record<string, [status: number, why: string]>> = {
  ERR_HTTP_REQUEST_TIMEOUT: [408, 'The request took too long to arrive'],
  HPE_HEADER_OVERFLOW: [431, `The headers are over the limit of ${maxHeaderSize} bytes`],
};

/** For a request that reaches no route. Fastify would answer in JSON, where every other error is a line of text. */
function refuseUnreadable({ code = '' }: Partial<ConnectionError>, socket: Socket): void {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT' && isUnhurried(socket)) return;
  const [status, why] = UNREADABLE[code] ?? [400, 'The request is not valid HTTP'];
  // A slow or failed TLS handshake, or silence, is no request. An `EventSource` tries again after a close, but not after a status.
  const isRequest = code.startsWith('HPE_') || (code === 'ERR_HTTP_REQUEST_TIMEOUT' && socket.bytesRead > 0);
  if (isRequest && socket.writable) refuseOnSocket(socket, new Refusal('bad-request', why), status);
  else socket.destroy();
}

/**
 * Node starts every pipelined request at once, and keeps the answers in memory for a client that may never read them.
 * Here each waits until the one before it has been sent.
 */
function answerInTurn(app: FastifyInstance, limit: number): void {
  const waiting = new WeakMap<Socket, number>();
  app.addHook('onRequest', ({ raw: { socket } }, reply, done) => {
    const count = (change: number): unknown => waiting.set(socket, (waiting.get(socket) ?? 0) + change);
    if (reply.raw.socket) {
      done();
    } else if ((waiting.get(socket) ?? 0) >= limit) {
      // Node stops reading from a connection whose answers pile up.
      void reply
        .code(429)
        .type(PLAIN_TEXT)
        .header('retry-after', 1)
        .send(`Over the limit of ${limit} waiting requests\n`);
    } else {
      count(1);
      reply.raw.once('socket', () => {
        count(-1);
        // Node is still handing the socket over.
        process.nextTick(done);
      });
    }
  });
}

/** A proxy's connections are not its own; the adapters count the lasting ones under the client's address. */
function limitConnections(server: Server, { guard, site, log }: AdapterContext): void {
  screen(server, connectionEvent(server), (socket) => {
    try {
      if (!site.isProxy(socket.remoteAddress)) guard.countConnection(socket.remoteAddress ?? '', socket);
      return true;
    } catch (error) {
      refuseOnSocket(socket, refusalFor(error, log));
      return false;
    }
  });
}

/** A connection that only waits for another request costs its client nothing to open again, so it makes room first. */
function closeIdleWhenFull(server: Server, { descriptors }: AdapterContext): void {
  const sockets = new Set<Socket>();
  function forget(this: Socket): void {
    sockets.delete(this);
  }
  server.on(connectionEvent(server), (socket: Socket) => socket.destroyed || sockets.add(socket.on('close', forget)));
  descriptors.refusals$.pipe(throttleTime(CLOSE_IDLE_EVERY_MS)).subscribe(() => {
    // Node sets a time-out only between requests. Its own `closeIdleConnections` would also end the event streams.
    for (const socket of sockets) if (socket.timeout) socket.destroy();
  });
}

function connectionEvent(server: Server): string {
  return 'setSecureContext' in server ? 'secureConnection' : 'connection';
}
