import type { FastifyBaseLogger, FastifyInstance, RawServerDefault } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Caller } from '../../core/index.js';
import type { AdapterContext } from '../contract/index.js';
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

export interface SseSettings {
  /** How long a stream may be silent before it gets a heartbeat. */
  readonly heartbeatMs: number;
  readonly uploadSilenceMs: number;
}

export interface RouteContext extends AdapterContext, SseSettings {
  readonly streams: Streams;
}

export type Routes = (api: Api, context: RouteContext) => void;
