import type { Duplex } from 'node:stream';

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

/** Reads on, since closing a socket with unread input resets it, and the peer may then never see `farewell`. */
export function hangUp(socket: Duplex, farewell = ''): void {
  limitLinger(socket);
  socket.resume();
  if (socket.writable) socket.end(farewell);
}
