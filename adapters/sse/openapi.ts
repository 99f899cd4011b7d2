import { fastifySwagger } from '@fastify/swagger';
import type { FastifySchema } from 'fastify';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { IDENTITY_COOKIE } from '../admission/index.js';
import type { Api } from './api.js';
import { EVENTS_PATH } from './framing.js';

const ERRORS = {
  400: 'A bad name, position, query parameter or JSON',
  401: 'No valid token, or a wrong password',
  403: 'Not allowed, or a change from a foreign Origin',
  404: 'There is no such thing, or none that the caller may see',
  409: 'The name is taken, or the state of things does not allow it',
  410: 'The position is stale; boot again',
  413: 'Over a limit on size',
  415: 'The body is not of the type that the route takes',
  422: 'JSON of the wrong shape',
  429: 'Over a rate limit; see Retry-After',
  502: 'The database is unavailable. Nothing changed; try again',
  503: 'The server awaits its set-up',
};

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Its body is a file, which no schema checks. */
    takesBytes?: boolean;
  }
}

const BYTES = { consumes: ['application/octet-stream'], body: z.string().meta({ format: 'binary' }) };

function withErrors(schema: FastifySchema, url: string, method: string | string[]): FastifySchema {
  const statuses: (keyof typeof ERRORS)[] = [400, 401, 429, 502, 503];
  if (method !== 'GET') statuses.push(403, 409);
  if (url === EVENTS_PATH) statuses.push(410);
  if (schema.params) statuses.push(404);
  if (schema.body) statuses.push(413, 415, 422);
  const content = { 'text/plain': { schema: z.string() } };
  const errors = Object.fromEntries(statuses.map((status) => [status, { description: ERRORS[status], content }]));
  return { ...schema, response: { ...errors, ...(schema.response as object) } };
}

/** Makes an OpenAPI document from the schemas of the routes that are added after this. */
export async function describeRoutes(api: Api, version: string, basePath: string): Promise<void> {
  await api.register(fastifySwagger, {
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'Trivium',
        version,
        description:
          "Owen Jacobson's Pilcrow API, and Trivium's extensions to it, marked †. An error is a status and a line of plain text.",
      },
      servers: [{ url: basePath || '/' }],
      components: {
        securitySchemes: {
          cookie: { type: 'apiKey', in: 'cookie', name: IDENTITY_COOKIE },
          bot: { type: 'http', scheme: 'bearer' },
        },
      },
      security: [{ cookie: [] }, { bot: [] }],
    },
    transform(route) {
      const schema = route.route.config?.takesBytes ? { ...route.schema, ...BYTES } : route.schema;
      return jsonSchemaTransform({ ...route, schema: withErrors(schema, route.url, route.route.method) });
    },
    transformObject: jsonSchemaTransformObject,
  });
}
