import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { extname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { refusalFor, sendLine, sendRefusal } from '../admission/index.js';
import type { AdapterContext } from '../contract/index.js';
import { acceptsGzip } from '../delivery/index.js';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webmanifest': 'application/manifest+json',
};
const PAGE = '/index.html';
/** The client's own addresses. A link checker or a preview gets the page there too, whatever it accepts. */
const OWN_PAGES = /^\/((invite|rooms|files)\/[^/?]|(search|inbox|browse|connect|settings|admin)\/?(\?|$))/;

/** Serves the web client from memory. It has paths of its own, so any that a browser navigates to gets its page. */
export function serveWebClient(
  app: FastifyInstance,
  built: ReadonlyMap<string, Buffer>,
  { site, guard, log }: AdapterContext,
): void {
  const { basePath } = site;
  // The build refers to its files by relative addresses, and the page is served at any depth.
  const page = Buffer.from(String(built.get(PAGE)).replaceAll('="./', `="${basePath}/`));
  const files = new Map([...built, [PAGE, page]]);
  const gzipped = new Map<string, Buffer>();

  function send(path: string, { raw }: FastifyRequest, reply: FastifyReply): FastifyReply {
    try {
      guard.countPage(site.addressOf(raw));
    } catch (error) {
      return sendRefusal(reply, refusalFor(error, log));
    }
    const body = files.get(path);
    if (!body) return sendLine(reply, 404, 'There is nothing here');
    reply.type(TYPES[extname(path)] ?? 'application/octet-stream').header('vary', 'accept-encoding');
    // The name of an asset holds the hash of its content.
    reply.header('cache-control', path.startsWith('/assets/') ? 'public, max-age=31536000, immutable' : 'no-cache');
    if (!acceptsGzip(raw)) return reply.send(body);
    if (!gzipped.has(path)) gzipped.set(path, gzipSync(body, { level: 9 }));
    return reply.header('content-encoding', 'gzip').send(gzipped.get(path));
  }

  app.get('/', (request, reply) => send(PAGE, request, reply));
  for (const path of files.keys()) app.get(path, (request, reply) => send(path, request, reply));
  app.setNotFoundHandler((request, reply) => {
    const { method, url, headers } = request;
    const wantsPage =
      ['GET', 'HEAD'].includes(method) && (OWN_PAGES.test(url) || headers.accept?.includes('text/html'));
    return send(wantsPage ? PAGE : '', request, reply);
  });
}
