import type { FastifyRequest } from 'fastify';
import { isUtf8 } from 'node:buffer';
import { isCompressed, NOT_COMPRESSED } from '../delivery/index.js';
import type { Api } from './api.js';
import { HttpError, ONLY_JSON } from './errors.js';

declare module 'fastify' {
  interface FastifyRequest {
    bodyBytes: number;
  }

  interface FastifyContextConfig {
    mayLackBody?: boolean;
  }
}

/** Takes JSON bodies and no others. */
export function acceptOnlyJson(api: Api): void {
  api.decorateRequest('bodyBytes', 0);
  api.removeAllContentTypeParsers();
  api.addContentTypeParser('application/json', { parseAs: 'buffer' }, (request: FastifyRequest, body: Buffer) => {
    request.bodyBytes = body.length;
    return Promise.resolve().then(() => (isRightlyEmpty(request, body) ? undefined : parse(request, body)));
  });
  // Many libraries name a type, often that of a form, whether or not there is a body.
  api.addContentTypeParser('*', { parseAs: 'buffer' }, (request: FastifyRequest, body: Buffer) =>
    isRightlyEmpty(request, body) ? Promise.resolve() : Promise.reject(new HttpError(415, ONLY_JSON)),
  );
  // A request with neither a body nor a type reaches no parser.
  api.addHook('preValidation', (request, _, done) => {
    const { schema, config } = request.routeOptions;
    const isMissing = request.body === undefined && schema?.body !== undefined && !config.mayLackBody;
    done(isMissing ? new HttpError(415, 'The body is missing. Send application/json, if only {}') : undefined);
  });
}

function isRightlyEmpty({ routeOptions }: FastifyRequest, body: Buffer): boolean {
  return (routeOptions.schema?.body === undefined || routeOptions.config.mayLackBody === true) && body.length === 0;
}

export function refuseIfCompressed(headers: FastifyRequest['headers']): void {
  if (isCompressed(headers)) throw new HttpError(415, NOT_COMPRESSED);
}

function parse({ headers }: FastifyRequest, body: Buffer): unknown {
  refuseIfCompressed(headers);
  if (!isUtf8(body)) throw new HttpError(400, 'The body is not valid UTF-8');
  try {
    return JSON.parse(body.toString().replace(/^\ufeff/, ''));
  } catch {
    throw new HttpError(400, 'The body is not valid JSON');
  }
}
