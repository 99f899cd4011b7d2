import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import type { Core, Device, Subscription } from '../../core/index.js';
import type { Descriptors, Guard, HttpBudget, Site } from '../admission/index.js';
import type { Budget } from '../delivery/index.js';
import type { Endpoint, Guide, Reader } from './guide.js';

export interface ConnectionLimits {
  /** The most that one line, WebSocket message or HTTP body may hold. */
  inputBytes: number;
  /** How far a connection may fall behind the live events before it is dropped. */
  unsentBytes: number;
  /** How many of one connection's commands may be under way at once. It is not read from while more wait. */
  queuedCommands: number;
}

/** What the gateway as a whole can tell its clients. */
export interface About {
  readonly version: string;
  /** What set-up asks for from anywhere but this machine. */
  readonly setupCode: string;
  endpoints(): Endpoint[];
  guides(reader: Reader): Guide[];
}

/** Web Push, as the routes that set it up need it. */
export interface Push {
  /** What a browser subscribes with. */
  publicKey(): Promise<string>;
  /** Refuses a device that nothing would be sent to. It connects nowhere. */
  check(device: Device): void;
  /** Sends a test at once. Gives why that failed, if it did. */
  test(subscription: Subscription): Promise<string | undefined>;
}

/** What the gateway gives every protocol adapter. */
export interface AdapterContext {
  readonly core: Core;
  readonly guard: Guard;
  readonly budget: Budget;
  /** The same budget, for routes. */
  readonly httpBudget: HttpBudget;
  readonly descriptors: Descriptors;
  readonly site: Site;
  readonly limits: ConnectionLimits;
  readonly about: About;
  /** Absent if it is turned off. */
  readonly push?: Push;
  /** Never give it message text, passwords or tokens. */
  readonly log: Logger;
}

/** What it takes to put a message in a protocol's words. */
export type Source = Pick<AdapterContext, 'core' | 'site'>;

/** A TCP port that the gateway opens for an adapter. */
export interface OwnPort {
  /** The gateway has its address under this name, and `NAMEPort` is the setting that chooses it. */
  readonly name: string;
  /** For the lines printed at start. */
  readonly label: string;
  readonly host: string;
  readonly port: number;
  /** With the gateway's certificate. */
  readonly secure: boolean;
  /** Encryption that the adapter does itself, and what clients know the server by. */
  readonly tunnel?: { readonly name: string; readonly fingerprint: string };
  /** The socket allows a half-open connection. */
  accept(socket: Socket): void;
}

/** The signed-in connections now, and how many have been dropped for reading too slowly. */
export interface Count {
  readonly connections: number;
  readonly dropped: number;
}

/** What the gateway asks of every protocol adapter. */
export interface Adapter {
  readonly protocol: string;
  readonly ports?: readonly OwnPort[];
  /** Where on the HTTP port it is reached, if by a scheme of its own. `s` is added to that for TLS. */
  readonly door?: { readonly label: string; readonly scheme: string; readonly path: string };
  /** Adds its routes to the HTTP server. */
  mount?(http: FastifyInstance): void | Promise<void>;
  /** Called once every port is open. */
  listening?(): Promise<void>;
  /** `endpoints` are its own. */
  guide?(reader: Reader, endpoints: readonly Endpoint[]): Guide;
  count?(): Count;
  /** Answers the commands that are under way, and starts to close every connection. */
  close(): Promise<void>;
}
