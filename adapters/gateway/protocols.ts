import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer as createSecureServer, Server as SecureServer } from 'node:tls';
import type { FastifyInstance } from 'fastify';
import { type Adapter, type AdapterContext, isLoopback } from '../delivery/index.js';
import { type Endpoint, SseAdapter } from '../sse/index.js';
import { TomsgAdapter } from '../tomsg/index.js';
import { WEBSOCKET_PATH, WebSocketAdapter } from '../websocket/index.js';
import { version } from './package-files.js';
import { type Address, ignoreError, Port, SOCKET_OPTIONS } from './port.js';
import type { Settings } from './settings.js';
import type { Certificate } from './tls.js';

/** How long clients get to finish and hang up when the gateway stops. */
const STOP_GRACE_MS = 1200;
const IDLE_CHECK_MS = 10;

export interface Addresses {
  readonly http: Address;
  readonly tomsg: Address;
  readonly tomsgTls?: Address;
}

/** The protocol adapters, each on its port. A new protocol is wired in here. */
export class Protocols {
  readonly adapters: readonly Adapter[];

  readonly #tomsg: TomsgAdapter;
  readonly #sse: SseAdapter;
  readonly #ports: { readonly http: Port; readonly tomsg: Port; readonly tomsgTls?: Port };
  readonly #endpoints: Endpoint[] = [];

  constructor(
    context: AdapterContext,
    private readonly settings: Settings,
    private readonly app: FastifyInstance,
    { certificate, setupCode }: { certificate: Certificate | undefined; setupCode: string },
  ) {
    const { maxHistoryRows: historyRows, heartbeatInterval: heartbeatMs } = settings;
    const tomsg = new TomsgAdapter(context, {
      historyRows,
      signInMs: settings.tomsgSignInTime,
      pingMs: settings.tomsgPingInterval,
    });
    const sse = new SseAdapter(context, { heartbeatMs, setupCode, version, endpoints: () => this.#endpoints });
    const webSocket = new WebSocketAdapter(context, {
      signInMs: settings.websocketSignInTime,
      pingMs: settings.websocketPingInterval,
    });
    this.adapters = [(this.#tomsg = tomsg), (this.#sse = sse), webSocket];

    app.server.on('upgrade', (request, socket, head) => void webSocket.upgrade(request, socket, head));
    app.server.on('secureConnection', (socket: NodeJS.Socket) => socket.on('error', ignoreError));
    app.get(WEBSOCKET_PATH, (_, reply) =>
      reply
        .code(426)
        .header('upgrade', 'websocket')
        .send('This is a WebSocket. A proxy must pass on the Upgrade header\n'),
    );
    const { publicUrl, basePath } = context.site;
    const secure = publicUrl ? publicUrl.protocol === 'https:' : certificate !== undefined;
    this.#endpoints.push({ protocol: webSocket.protocol, secure, path: basePath + WEBSOCKET_PATH });

    const lines = { ...SOCKET_OPTIONS, allowHalfOpen: true };
    const secureLines =
      settings.tomsgTlsPort !== undefined &&
      createSecureServer({ ...lines, ...certificate, handshakeTimeout: 20_000 }, (socket) => {
        tomsg.accept(socket.on('error', ignoreError));
      }).on('tlsClientError', (_, socket) => socket.destroy());
    this.#ports = {
      http: new Port(app.server, context.log),
      tomsg: new Port(createServer(lines, tomsg.accept.bind(tomsg)), context.log),
      tomsgTls: secureLines ? new Port(secureLines, context.log) : undefined,
    };
  }

  async listen(): Promise<Addresses> {
    const { host, httpPort, tomsgHost = host, tomsgPort, tomsgTlsPort = 0 } = this.settings;
    await this.#sse.mount(this.app);
    await this.app.ready();
    const tomsg = await this.#ports.tomsg.listen({ host: tomsgHost, port: tomsgPort }, '--tomsg-port');
    const tomsgTls = await this.#ports.tomsgTls?.listen({ host, port: tomsgTlsPort }, '--tomsg-tls-port');
    for (const address of tomsgTls ? [tomsg, tomsgTls] : [tomsg]) {
      const local = isLoopback(address.host);
      this.#endpoints.push({ protocol: this.#tomsg.protocol, secure: address === tomsgTls, port: address.port, local });
    }
    return { tomsg, tomsgTls, http: await this.#ports.http.listen({ host, port: httpPort }, '--http-port') };
  }

  /** For new connections. Open ones keep the certificate that they began with. */
  useCertificate(certificate: Certificate): void {
    for (const { server } of this.#allPorts()) if (server instanceof SecureServer) server.setSecureContext(certificate);
  }

  /** Answers what is in flight and hangs up. Whoever is still there after a moment is cut off. */
  async close(): Promise<void> {
    const ports = this.#allPorts();
    // Adapters first: to the HTTP server an event stream is an idle connection, which it would cut off unfinished.
    const closed = [...this.adapters.map((adapter) => adapter.close()), ...ports.map((port) => port.close())];
    // An HTTP connection whose request is answered from now on would otherwise stay open for another.
    const idleCheck = setInterval(this.app.server.closeIdleConnections.bind(this.app.server), IDLE_CHECK_MS);
    await Promise.race([Promise.all(closed), sleep(STOP_GRACE_MS, undefined, { ref: false })]);
    clearInterval(idleCheck);
    for (const port of ports) port.cutOff();
  }

  #allPorts(): Port[] {
    return Object.values(this.#ports).filter((port) => port instanceof Port);
  }
}
