import { readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { type Observable, Subject } from 'rxjs';
import { Refusal } from '../../core/index.js';

/** How much of the limit is kept for files and the database, and as much again for short HTTP requests. */
const RESERVE = { part: 0.15, most: 1000 };
const RETRY_MS = 10_000;

/** How many files and sockets this process may have open. Only Linux tells, so elsewhere it counts as unlimited. */
function descriptorLimit(): number {
  try {
    return Number(/^Max open files +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

/** Turns new connections away before the process runs out of file descriptors, so that it can serve those that it has. */
export class Descriptors {
  /** How many clients can stay connected. */
  readonly maxLasting: number;
  readonly #maxSockets: number;
  readonly #refusals = new Subject<void>();
  /** Emits for each connection that is turned away. */
  readonly refusals$: Observable<void> = this.#refusals;
  #sockets = 0;

  constructor(readonly limit = descriptorLimit()) {
    const reserve = Math.min(Math.ceil(limit * RESERVE.part), RESERVE.most);
    this.#maxSockets = limit - reserve;
    this.maxLasting = limit - 2 * reserve;
  }

  /** Counts a socket that was just accepted until it closes, or gives false if there is no room for it. */
  admit(socket: Socket): boolean {
    if (this.#sockets >= this.#maxSockets) {
      this.#refusals.next();
      return false;
    }
    this.#sockets++;
    socket.on('close', this.#forget);
    return true;
  }

  /** For a connection that would stay open, as all do but HTTP's ordinary requests. */
  requireRoomToStay(): void {
    if (this.#sockets <= this.maxLasting) return;
    this.#refusals.next();
    throw new Refusal('unavailable', 'The server has as many connections as it can hold; try again later', {
      retryAfterMs: RETRY_MS,
    });
  }

  readonly #forget = (): void => {
    this.#sockets--;
  };
}
