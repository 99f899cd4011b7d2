import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { FastifyReply } from 'fastify';
import { type Incoming, Refusal } from '../../core/index.js';
import { refuseOnSocket, withoutHurry } from '../admission/index.js';
import type { Api } from './api.js';
import { HttpError } from './errors.js';
import { refuseIfCompressed } from './json-body.js';

// The bodies of uploads, which are streamed.

const UPLOADS = /\/api\/(files|profile\/picture)\b/;
/** How long the rest of a refused upload is read, since a browser looks at no answer until it has sent it all. */
const DRAIN_MS = 30_000;

const waitingToContinue = new WeakSet<IncomingMessage>();

/** Node would tell a client that asks first to go ahead, before anything has been checked. */
export function holdBackContinue(server: Server): void {
  server.on('checkContinue', (request: IncomingMessage, response: ServerResponse) => {
    if (UPLOADS.test(request.url ?? '')) waitingToContinue.add(request);
    else response.writeContinue();
    server.emit('request', request, response);
  });
}

/** Takes a body of any type, and leaves it unread. */
export function acceptRawBodies(api: Api): void {
  api.removeAllContentTypeParsers();
  api.addContentTypeParser('*', () => Promise.resolve());
  api.addHook('onRequest', ({ headers }, _, done) => {
    refuseIfCompressed(headers);
    if (headers['content-type']?.startsWith('multipart/form-data')) {
      throw new HttpError(415, "The body must be the file's own bytes, not a form: with curl, use --data-binary");
    }
    // The type comes from the content, and fastify would refuse one that is malformed.
    headers['content-type'] = 'application/octet-stream';
    done();
  });
}

/** Hands the body to `take`. It may last as long as bytes keep coming. */
export async function receive<Result>(
  reply: FastifyReply,
  silenceMs: number,
  take: (incoming: Incoming) => Promise<Result>,
): Promise<Result> {
  const { raw: request, headers } = reply.request;
  const size = headers['transfer-encoding'] ? undefined : Number(headers['content-length'] ?? 0);
  try {
    return await withoutHurry(request.socket, () => take({ size, bytes: bytesOf(request, reply.raw, silenceMs) }));
  } finally {
    if (!request.readableEnded) drain(request);
  }
}

async function* bytesOf(request: IncomingMessage, response: ServerResponse, silenceMs: number): AsyncGenerator<Buffer> {
  const { socket } = request;
  let isAwaited = true;
  const silence = setTimeout(() => {
    if (!isAwaited) return;
    refuseOnSocket(socket, new Refusal('bad-request', `The upload was silent for ${silenceMs / 1000} seconds`), 408);
    socket.destroySoon();
  }, silenceMs);
  try {
    if (waitingToContinue.delete(request)) response.writeContinue();
    for await (const piece of request.iterator({ destroyOnReturn: false })) {
      // Time spent waiting for the disk is not the client's.
      isAwaited = false;
      yield piece as Buffer;
      isAwaited = true;
      silence.refresh();
    }
  } catch (cause) {
    throw new Refusal('bad-request', 'The upload broke off', { cause });
  } finally {
    clearTimeout(silence);
  }
}

function drain(request: IncomingMessage): void {
  const { socket } = request;
  const timer = setTimeout(() => request.complete || socket.destroy(), DRAIN_MS).unref();
  request.resume().once('close', () => {
    clearTimeout(timer);
  });
}
