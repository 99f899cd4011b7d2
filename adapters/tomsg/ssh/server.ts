import type { Socket } from 'node:net';
import ssh2, { type ParsedKey, type ServerConfig } from 'ssh2';
import { refusalFor } from '../../admission/index.js';
import type { AdapterContext } from '../../contract/index.js';
import { hangUp } from '../../delivery/index.js';
import { fingerprintOf, hostKeyOf } from './host-key.js';
import { type Serve, Visit } from './visit.js';

/** Large Diffie-Hellman groups would hold up the event loop, and compression hides how much is sent. */
const ALGORITHMS: ServerConfig['algorithms'] = {
  kex: ['curve25519-sha256', 'curve25519-sha256@libssh.org', 'ecdh-sha2-nistp256'],
  compress: ['none'],
};

/** Only an encrypted line: it takes any user with no password, and runs and forwards nothing. */
export class SshServer {
  readonly fingerprint: string;
  readonly #visits = new Set<Visit>();

  static async make(context: AdapterContext, handshakeMs: number, serve: Serve): Promise<SshServer> {
    return new SshServer(context, await hostKeyOf(context.core), handshakeMs, serve);
  }

  private constructor(
    private readonly context: AdapterContext,
    private readonly key: ParsedKey,
    private readonly handshakeMs: number,
    private readonly serve: Serve,
  ) {
    this.fingerprint = fingerprintOf(key);
  }

  accept(socket: Socket): void {
    const { guard, descriptors, log, limits } = this.context;
    try {
      descriptors.requireRoomToStay();
      guard.countConnection(socket.remoteAddress ?? '', socket);
      guard.countStranger(socket.remoteAddress ?? '');
    } catch (error) {
      // A server may send lines of text before its version.
      hangUp(socket, `${refusalFor(error, log).message}\r\n`);
      return;
    }
    const visit = new Visit(socket, this.handshakeMs, limits.unsentBytes, this.serve);
    this.#visits.add(visit);
    socket.on('close', () => this.#visits.delete(visit));
    // The library takes a key that is parsed already, though its types do not say so.
    const config = { hostKeys: [{ key: this.key as unknown as Buffer }], ident: 'Trivium', algorithms: ALGORITHMS };
    new ssh2.Server(config, visit.greet.bind(visit)).injectSocket(socket);
  }

  close(): void {
    for (const visit of this.#visits) visit.end();
  }
}
