import type { FastifyReply, FastifyRequest } from 'fastify';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import parseRange from 'range-parser';
import { z } from 'zod';
import { isRefusal, mediumOf, type StoredFile, withoutDirectionControls } from '../../../core/index.js';
import type { Routes } from '../api.js';
import { HttpError } from '../errors.js';
import { identify } from '../identity.js';
import { fileId } from '../ids.js';
import { IdParams } from '../parameters.js';

const Bytes = { content: { 'application/octet-stream': { schema: z.string().meta({ format: 'binary' }) } } };
/** Whatever a browser makes of the bytes, nothing runs and nothing else is loaded. */
const SANDBOX = "sandbox; default-src 'none'; img-src 'self'; style-src 'unsafe-inline'";
/** A browser's own player fetches the file again, and needs the cookie for it. */
const PLAYER = "sandbox allow-same-origin; default-src 'none'; media-src 'self'; style-src 'unsafe-inline'";

/** How much of a file is in memory at once: the piece that is being sent, and the next. */
const HELD_BYTES = 2 * 1024 * 1024;

/**
 * In UTF-16 units, as file systems count them. Each takes up to ten bytes of the header, and nginx by default gives up
 * on an answer whose headers are over 4 KiB.
 */
const MAX_SAVED_NAME = 255;

/** It signs its callers in by itself, since it leads a browser to the sign-in page, and has a rate limit of its own. */
export const downloadRoutes: Routes = (api, context) => {
  const { core, guard, httpBudget, site } = context;
  api.get(
    '/files/:id',
    {
      schema: {
        tags: ['Files'],
        operationId: 'getFile',
        summary: "A file's bytes, or one Range of them †",
        params: IdParams,
        response: { 200: { description: 'The file', ...Bytes }, 206: { description: 'The range', ...Bytes } },
      },
      onRequest(request, reply, done) {
        try {
          request.caller = identify(context, request);
        } catch (error) {
          if (!isRefusal(error, 'signed-out') || request.headers['accept']?.startsWith('text/html') !== true)
            throw error;
          void reply.redirect(`${site.basePath}/files/${encodeURIComponent(request.params.id)}`, 303);
          return;
        }
        guard.countDownload(request.caller.user);
        done();
      },
    },
    async (request, reply: FastifyReply) => {
      const { caller, params, headers, method } = request;
      const file = await core.files.get(caller, fileId(params.id));
      // A file never changes, but the right to it may end. A picture is for everyone.
      const caching = {
        etag: `"${file.id}"`,
        'cache-control': `private, ${file.state === 'picture' ? 'max-age=604800' : 'no-cache'}`,
      };
      if (headers['if-none-match']?.includes(caching.etag)) return reply.code(304).headers(caching).send();

      const range = (headers['if-range'] ?? caching.etag) === caching.etag ? rangeOf(request, reply, file) : undefined;
      const { start, end } = range ?? { start: 0, end: file.size };
      if (method !== 'HEAD')
        await httpBudget.reserve(reply, caller.user, 'download', Math.min(end - start, HELD_BYTES));
      const bytes = Readable.from(method === 'HEAD' ? [] : core.files.read(caller, file, start, end), {
        objectMode: false,
      });
      // A failure to begin is then still an ordinary error.
      if (method !== 'HEAD' && end > start) await once(bytes, 'readable');
      if (range) reply.code(206).header('content-range', `bytes ${start}-${end - 1}/${file.size}`);
      return reply.headers({ ...caching, ...headersOf(file), 'content-length': end - start }).send(bytes);
    },
  );
};

/** Anything but one range of bytes gets the whole. */
function rangeOf(
  { headers }: FastifyRequest,
  reply: FastifyReply,
  { size }: StoredFile,
): { start: number; end: number } | undefined {
  if (!headers.range?.startsWith('bytes=') || size === 0) return undefined;
  // The parser would refuse to give the last hundred bytes of ten.
  const wanted = headers.range.replace(/^bytes=-(\d+)$/, (_, length) => `bytes=-${Math.min(Number(length), size)}`);
  const ranges = parseRange(size, wanted, { combine: true });
  if (ranges === -1) {
    reply.header('content-range', `bytes */${size}`);
    throw new HttpError(416, `The range lies outside the file's ${size} bytes`);
  }
  const [only, another] = ranges === -2 ? [] : ranges;
  return only && !another ? { start: only.start, end: only.end + 1 } : undefined;
}

/** A long name loses its middle, so that it keeps its extension. */
function savedName(given: string): string {
  const name = withoutDirectionControls(given) || 'file';
  if (name.length <= MAX_SAVED_NAME) return name;
  const [extension = ''] = /(?:\.\w{1,10}){1,2}$/.exec(name) ?? [];
  const start = name.slice(0, MAX_SAVED_NAME - extension.length - 1).replace(/\p{Surrogate}$/u, '');
  return `${start}…${extension}`;
}

function headersOf(file: StoredFile): Record<string, string> {
  const medium = mediumOf(file);
  const name = savedName(file.name || 'preview');
  const plain = name.replace(/[^ -~]|["%/;\\]/gu, '_');
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return {
    'accept-ranges': 'bytes',
    'content-type': medium ? file.type : 'application/octet-stream',
    'content-disposition': `${medium ? 'inline' : 'attachment'}; filename="${plain}"; filename*=UTF-8''${encoded}`,
    'content-security-policy': medium === 'audio' || medium === 'video' ? PLAYER : SANDBOX,
  };
}
