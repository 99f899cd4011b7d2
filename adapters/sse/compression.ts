import { pipeline, Readable } from 'node:stream';
import { createGzip, gzip } from 'node:zlib';
import { acceptsGzip, ignoreError } from '../delivery/index.js';
import type { Api } from './api.js';

/** Below this little is saved. Every answer that holds a token is shorter, so its size gives nothing away. */
const SHORTEST = 1400;
/** Nearly as small as the default, in a third of the time. */
const OPTIONS = { level: 3 };

/** Compresses JSON answers, on Node's thread pool. The event stream never comes this way. */
export function compressJson(api: Api): void {
  api.addHook('onSend', (request, reply, payload, done) => {
    const isWhole = typeof payload === 'string' || payload instanceof Buffer;
    const isLong = isWhole ? payload.length >= SHORTEST : payload instanceof Readable;
    if (!isLong || !String(reply.getHeader('content-type')).startsWith('application/json')) {
      done();
      return;
    }
    reply.header('vary', 'accept-encoding');
    if (!acceptsGzip(request.raw)) {
      done();
      return;
    }
    reply.header('content-encoding', 'gzip');
    if (payload instanceof Readable) done(null, pipeline(payload, createGzip(OPTIONS), ignoreError));
    else {
      gzip(payload as string | Buffer, OPTIONS, (error, bytes) => {
        if (error) done(error);
        else done(null, bytes);
      });
    }
  });
}
