import { isUtf8 } from 'node:buffer';
import type { FastifyRequest } from 'fastify';
import type { Api } from './api.js';
import { HttpError } from './errors.js';

declare module 'fastify' {
  interface FastifyRequest {
    bodyBytes: number;
  }
}

/** Takes JSON bodies and no others. */
export function acceptOnlyJson(api: Api): void {
  api.decorateRequest('bodyBytes', 0);
  api.removeAllContentTypeParsers();
  api.addContentTypeParser('application/json', { parseAs: 'buffer' }, (request: FastifyRequest, body: Buffer) => {
    request.bodyBytes = body.length;
    return Promise.resolve().then(() => (body.length === 0 && request.method === 'DELETE' ? undefined : parse(body)));
  });
  // A request with neither a body nor a type reaches no parser.
  api.addHook('preValidation', (request, _, done) => {
    const isMissing = request.body === undefined && request.routeOptions.schema?.body !== undefined;
    done(isMissing ? new HttpError(415, 'The body is missing') : undefined);
  });
}

function parse(body: Buffer): unknown {
  if (!isUtf8(body)) throw new HttpError(400, 'The body is not valid UTF-8');
  try {
    return JSON.parse(body.toString().replace(/^\ufeff/, ''));
  } catch {
    throw new HttpError(400, 'The body is not valid JSON');
  }
}
