import { createServer, type Server, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer as createSecureServer, Server as SecureServer } from 'node:tls';
import type { FastifyInstance } from 'fastify';
import { isLoopback } from '../admission/index.js';
import type { Adapter, AdapterContext, Endpoint, Guide, OwnPort, Reader } from '../contract/index.js';
import { ignoreError } from '../delivery/index.js';
import { type Address, Port, SOCKET_OPTIONS } from './port.js';
import * as PROTOCOLS from './protocols.js';
import { flagOf, type Settings } from './settings.js';
import type { Certificate } from './tls.js';

/** How long clients get to finish and hang up when the gateway stops. */
const STOP_GRACE_MS = 1200;
const IDLE_CHECK_MS = 10;
const HANDSHAKE_MS = 20_000;

/** A port of an adapter's own, once it is open. */
export type Line = Pick<OwnPort, 'name' | 'label' | 'secure' | 'tunnel'> & {
  readonly protocol: string;
  readonly address: Address;
};

/** Starts the adapters and connects each to its ports. It knows of them only what they declare. */
export class Switchboard {
  readonly adapters: Adapter[] = [];
  readonly lines: Line[] = [];
  readonly #http: Port;
  readonly #ports: Port[];

  constructor(
    private readonly context: AdapterContext,
    private readonly app: FastifyInstance,
    private readonly certificate: Certificate | undefined,
  ) {
    app.server.on('secureConnection', (socket: Socket) => socket.on('error', ignoreError));
    this.#http = new Port(app.server, context.log, context.descriptors);
    this.#ports = [this.#http];
  }

  /** Gives the address of the HTTP port, which opens last. */
  async start(settings: Settings): Promise<Address> {
    for (const protocol of Object.values(PROTOCOLS)) {
      const adapter = await protocol.start(this.context, settings);
      if (!adapter) continue;
      this.adapters.push(adapter);
      await adapter.mount?.(this.app);
    }
    await this.app.ready();
    for (const { protocol, ports = [] } of this.adapters) {
      for (const own of ports) {
        const port = new Port(this.#serverFor(own), this.context.log, this.context.descriptors);
        this.#ports.push(port);
        this.lines.push({ ...own, protocol, address: await port.listen(own, flagOf(`${own.name}Port`)) });
      }
    }
    const address = await this.#http.listen({ host: settings.host, port: settings.httpPort }, '--http-port');
    for (const adapter of this.adapters) await adapter.listening?.();
    return address;
  }

  endpoints(): Endpoint[] {
    const { publicUrl, basePath } = this.context.site;
    const secure = publicUrl ? publicUrl.protocol === 'https:' : this.certificate !== undefined;
    return [
      ...this.adapters.flatMap(({ protocol, door }) => (door ? { protocol, secure, path: basePath + door.path } : [])),
      ...this.lines.map(({ protocol, secure, tunnel, address: { host, port } }) => ({
        protocol: tunnel ? `${protocol}-${tunnel.name}` : protocol,
        secure: secure || tunnel !== undefined,
        fingerprint: tunnel?.fingerprint,
        port,
        local: isLoopback(host),
      })),
    ];
  }

  /** Terminals come first, and the web client's own protocol last. */
  guides(reader: Reader): Guide[] {
    const rank = ({ ports, door }: Adapter): number => (ports ? 0 : door ? 1 : 2);
    return this.adapters
      .toSorted((a, b) => rank(a) - rank(b))
      .flatMap(
        (adapter) =>
          adapter.guide?.(
            reader,
            this.endpoints().filter(({ protocol }) => protocol.startsWith(adapter.protocol)),
          ) ?? [],
      );
  }

  /** For new connections. Open ones keep the certificate that they began with. */
  useCertificate(certificate: Certificate): void {
    for (const { server } of this.#ports) if (server instanceof SecureServer) server.setSecureContext(certificate);
  }

  /** Answers what is in flight and hangs up. Whoever is still there after a moment is cut off. */
  async close(): Promise<void> {
    const grace = sleep(STOP_GRACE_MS, undefined, { ref: false });
    // Adapters first: to the HTTP server an event stream is an idle connection, which it would cut off unfinished.
    const closed = [...this.adapters.map((adapter) => adapter.close()), ...this.#ports.map((port) => port.close())];
    // An HTTP connection whose request is answered from now on would otherwise stay open for another.
    const idleCheck = setInterval(this.app.server.closeIdleConnections.bind(this.app.server), IDLE_CHECK_MS);
    await Promise.race([Promise.all(closed), grace]);
    clearInterval(idleCheck);
    for (const port of this.#ports) port.cutOff();
  }

  #serverFor(own: OwnPort): Server {
    const options = { ...SOCKET_OPTIONS, allowHalfOpen: true };
    if (!own.secure) return createServer(options, own.accept.bind(own));
    return createSecureServer({ ...options, ...this.certificate, handshakeTimeout: HANDSHAKE_MS }, (socket) => {
      own.accept(socket.on('error', ignoreError));
    }).on('tlsClientError', (_, socket) => socket.destroy());
  }
}
