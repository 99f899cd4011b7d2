import type { Logger } from 'pino';
import type { Core } from '../../core/index.js';
import type { Guard } from './guard.js';
import type { Site } from './site.js';

export interface ConnectionLimits {
  /** The most that one line, WebSocket message or HTTP body may hold. */
  inputBytes: number;
  /** How far a connection may fall behind the live events before it is dropped. */
  unsentBytes: number;
  /** How many of one connection's commands may be under way at once. It is not read from while more wait. */
  queuedCommands: number;
}

/** What the gateway gives every protocol adapter. */
export interface AdapterContext {
  readonly core: Core;
  readonly guard: Guard;
  readonly site: Site;
  readonly limits: ConnectionLimits;
  /** Never give it message text, passwords or tokens. */
  readonly log: Logger;
}

/** What the gateway asks of every protocol adapter. */
export interface Adapter {
  readonly protocol: string;
  /** The signed-in connections now, and how many have been dropped for reading too slowly. */
  count(): { connections: number; dropped: number };
  /** Answers the commands that are under way, and starts to close every connection. */
  close(): Promise<void>;
}
