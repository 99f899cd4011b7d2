import { fastifySwagger } from '@fastify/swagger';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { IDENTITY_COOKIE } from '../delivery/index.js';
import type { Api } from './api.js';

/** Makes an OpenAPI document from the schemas of the routes that are added after this. */
export async function describeRoutes(api: Api, version: string): Promise<void> {
  await api.register(fastifySwagger, {
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'Trivium',
        version,
        description:
          "Owen Jacobson's Pilcrow API, and Trivium's extensions to it, marked †. An error is a status and a line of plain text.",
      },
      components: {
        securitySchemes: {
          cookie: { type: 'apiKey', in: 'cookie', name: IDENTITY_COOKIE },
          bot: { type: 'http', scheme: 'bearer' },
        },
      },
      security: [{ cookie: [] }, { bot: [] }],
    },
    transform: jsonSchemaTransform,
    transformObject: jsonSchemaTransformObject,
  });
}
