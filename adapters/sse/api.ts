import type { FastifyBaseLogger, FastifyInstance, RawServerDefault } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Caller } from '../../core/index.js';
import type { AdapterContext } from '../delivery/index.js';
import type { Streams } from './streams.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set for every route that needs a sign-in. */
    caller: Caller;
  }
}

export type Api = FastifyInstance<
  RawServerDefault,
  IncomingMessage,
  ServerResponse,
  FastifyBaseLogger,
  ZodTypeProvider
>;

/** Where another protocol can be reached. */
export interface Endpoint {
  readonly protocol: string;
  readonly secure: boolean;
  /** Absent for one that shares the HTTP port. */
  readonly port?: number;
  readonly path?: string;
  /** It listens on this machine's loopback only. */
  readonly local?: boolean;
}

export interface SseSettings {
  /** How long a stream may be silent before it gets a heartbeat. */
  readonly heartbeatMs: number;
  /** What set-up asks for from anywhere but this machine. */
  readonly setupCode: string;
  readonly version: string;
  endpoints(): readonly Endpoint[];
}

export interface RouteContext extends AdapterContext {
  readonly settings: SseSettings;
  readonly streams: Streams;
}

export type Routes = (api: Api, context: RouteContext) => void;
