import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Caller } from '../../core/index.js';
import { PLAIN_TEXT } from '../admission/index.js';
import type { Adapter, AdapterContext } from '../contract/index.js';
import { isCompressed, NOT_COMPRESSED } from '../delivery/index.js';
import { readPost } from './body.js';
import { HookError, noSuchHook, sendError } from './errors.js';
import { guide } from './guide.js';
import { Queues } from './queues.js';

/** What is known of a request before its body is read. */
interface Sender {
  readonly caller: Caller;
  readonly contentType: string;
}

/** Serves incoming webhooks at `/hooks/TOKEN`. */
export class HooksAdapter implements Adapter {
  readonly protocol = 'hooks';
  readonly guide = guide;
  readonly #queues: Queues;

  constructor(
    private readonly context: AdapterContext,
    queuedPosts: number,
  ) {
    this.#queues = new Queues(context.guard, queuedPosts);
  }

  async mount(server: FastifyInstance): Promise<void> {
    await server.register((routes, _, done) => {
      routes.setErrorHandler((error, _, reply) => {
        sendError(this.context, error, reply);
      });
      routes.removeAllContentTypeParsers();
      routes.addContentTypeParser('*', { parseAs: 'buffer' }, (_: FastifyRequest, body: Buffer) =>
        Promise.resolve(body),
      );
      routes.decorateRequest('sender');
      routes.addHook('onRequest', async (request, reply) => {
        reply.header('cache-control', 'no-store');
        request.setDecorator('sender', await this.#admit(request));
        // Senders mislabel their bodies, and fastify would refuse a type that is malformed.
        request.headers['content-type'] = 'application/octet-stream';
      });
      routes.all<{ Body: Buffer }>('/hooks/*', async (request, reply) => {
        await this.#post(request);
        return reply.type(PLAIN_TEXT).send('ok');
      });
      done();
    });
  }

  /** Requests in flight are the HTTP server's to finish. */
  close(): Promise<void> {
    this.#queues.release();
    return Promise.resolve();
  }

  /** A valid token is never held to its address's failures: a revoked sender next to it may be retrying for ever. */
  async #admit({ method, params, headers, raw }: FastifyRequest): Promise<Sender> {
    const { core, guard, site } = this.context;
    if (method !== 'POST') throw new HookError(405, 'A webhook takes only POST');
    const token = (params as { '*': string })['*'].replace(/\/$/, '');
    // Another process may have just made it, or lifted its ban.
    await core.sync();
    const caller = core.credentials.identify(token, ['hook']);
    if (!caller) {
      guard.countFailure(site.addressOf(raw));
      throw noSuchHook();
    }
    if (isCompressed(headers)) throw new HookError(415, NOT_COMPRESSED);
    return { caller, contentType: headers['content-type'] ?? '' };
  }

  /** The body is read only in its turn, so that the limit on the rate covers that work too. */
  async #post(request: FastifyRequest<{ Body: Buffer }>): Promise<void> {
    const { caller, contentType } = request.getDecorator<Sender>('sender');
    await this.#queues.turn(caller.user, request.body.length);
    const post = await readPost(request.body, contentType);
    await this.context.core.posts.send(caller, { ...post, key: request.headers['idempotency-key']?.toString() });
  }
}
