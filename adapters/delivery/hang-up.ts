import { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { TLSSocket } from 'node:tls';

/** How long a connection that is being closed may take to read what it was still owed. */
const LINGER_MS = 10_000;

/** Destroys the socket unless it has closed by itself within `LINGER_MS`. */
export function limitLinger(socket: Duplex): void {
  if (socket.destroyed) return;
  const timer = setTimeout(() => socket.destroy(), LINGER_MS).unref();
  socket.once('close', () => {
    clearTimeout(timer);
  });
}

/** Reads on, but tells nobody. That also takes the socket from the HTTP server, which would parse further requests. */
export function discardInput(socket: Duplex): void {
  // The HTTP server reads the socket's handle itself until there is a new listener.
  socket.removeAllListeners('data').on('data', discard).resume();
}

function discard(): void {
  // Nothing to do.
}

/** Reads on, since closing a socket with unread input resets it, and the peer may then never see `farewell`. */
export function hangUp(socket: Duplex, farewell = ''): void {
  limitLinger(socket);
  discardInput(socket);
  if (socket.writable) socket.end(farewell);
}

/** With a reset where Node can send one, since the kernel would otherwise keep what is unsent for minutes. */
export function cutOff(socket: Duplex): void {
  // A reset fails once the socket has begun to shut down.
  if (socket instanceof Socket && !(socket instanceof TLSSocket) && socket.writable) socket.resetAndDestroy();
  else socket.destroy();
}

/** A socket's error is followed by its close, which is where it is dealt with; unheard, it would end the process. */
export function ignoreError(): void {
  // Nothing to do.
}
