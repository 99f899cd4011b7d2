import { fastifyCookie } from '@fastify/cookie';
import type { FastifyInstance } from 'fastify';
import { validatorCompiler } from 'fastify-type-provider-zod';
import { setImmediate } from 'node:timers/promises';
import type { Adapter, AdapterContext, Count } from '../contract/index.js';
import type { Api, RouteContext, SseSettings } from './api.js';
import { compressJson } from './compression.js';
import { HttpError, sendError } from './errors.js';
import { EVENTS_PATH } from './framing.js';
import { guide } from './guide.js';
import { identify, refuseForeignChange } from './identity.js';
import { acceptOnlyJson } from './json-body.js';
import { describeRoutes } from './openapi.js';
import { holdBackContinue } from './raw-body.js';
import { accountRoutes } from './routes/account.js';
import { blockRoutes } from './routes/blocks.js';
import { channelRoutes } from './routes/channels.js';
import { deviceRoutes } from './routes/devices.js';
import { downloadRoutes } from './routes/downloads.js';
import { eventRoutes } from './routes/events.js';
import { historyRoutes } from './routes/history.js';
import { hookRoutes } from './routes/hooks.js';
import { invitationRoutes } from './routes/invitations.js';
import { messageRoutes } from './routes/messages.js';
import { moderationRoutes } from './routes/moderation.js';
import { notificationRoutes } from './routes/notifications.js';
import { peopleRoutes } from './routes/people.js';
import { reactionRoutes } from './routes/reactions.js';
import { readingRoutes } from './routes/reading.js';
import { serverRoutes } from './routes/server.js';
import { SETUP_PATH, signInRoutes } from './routes/sign-in.js';
import { typingRoutes } from './routes/typing.js';
import { uploadRoutes } from './routes/uploads.js';
import { PROTOCOL, Streams } from './streams.js';

const BOOT_PATH = '/api/boot';

const SIGNED_IN_ROUTES = [
  eventRoutes,
  accountRoutes,
  deviceRoutes,
  invitationRoutes,
  serverRoutes,
  channelRoutes,
  peopleRoutes,
  messageRoutes,
  reactionRoutes,
  typingRoutes,
  uploadRoutes,
  historyRoutes,
  readingRoutes,
  blockRoutes,
  notificationRoutes,
  moderationRoutes,
  hookRoutes,
];

/** Serves the Pilcrow API, and our extensions to it, under `/api`. */
export class SseAdapter implements Adapter {
  readonly protocol = PROTOCOL;
  readonly guide = guide;
  readonly #context: RouteContext;

  constructor(context: AdapterContext, settings: SseSettings) {
    this.#context = { ...context, ...settings, streams: new Streams(context, settings.heartbeatMs) };
  }

  async mount(server: FastifyInstance): Promise<void> {
    holdBackContinue(server.server);
    await server.register((api: Api) => this.#routes(api), { prefix: '/api' });
  }

  count(): Count {
    return this.#context.streams.router.count();
  }

  /** Requests in flight are the HTTP server's to finish. */
  close(): Promise<void> {
    this.#context.streams.close();
    return Promise.resolve();
  }

  async #routes(api: Api): Promise<void> {
    const context = this.#context;
    const { core, guard, httpBudget, site, about } = context;
    api.setValidatorCompiler(validatorCompiler);
    // The response schemas describe and type the responses; checking each one again would only cost time.
    api.setSerializerCompiler(() => (data) => JSON.stringify(data));
    api.setErrorHandler((error, _, reply) => {
      sendError(context, error, reply);
    });
    api.setNotFoundHandler(({ raw }) => {
      guard.countStranger(site.addressOf(raw));
      throw new HttpError(404, 'There is no such route');
    });
    acceptOnlyJson(api);
    compressJson(api);
    await api.register(fastifyCookie);
    await describeRoutes(api, about.version, site.basePath);

    // The requests of one pass of the event loop share one look at the database.
    let passEnds: Promise<void> | undefined;
    api.addHook('onRequest', async (request, reply) => {
      reply.header('cache-control', 'no-store');
      await (passEnds ??= setImmediate().then(() => (passEnds = undefined)));
      await core.sync();
      if (!core.accounts.isSetUp && request.routeOptions.url !== SETUP_PATH) {
        throw new HttpError(503, `The server is not set up yet: POST ${SETUP_PATH}`);
      }
      refuseForeignChange(site, request);
    });
    downloadRoutes(api, context);

    await api.register((open: Api, _, done) => {
      open.addHook('onRequest', ({ raw }, _, next) => {
        guard.countStranger(site.addressOf(raw));
        next();
      });
      signInRoutes(open, context);
      open.get('/openapi.json', { schema: { hide: true } }, () => api.swagger());
      done();
    });

    await api.register((signedIn: Api, _, done) => {
      signedIn.decorateRequest('caller');
      signedIn.addHook('onRequest', (request, _, next) => {
        request.caller = identify(context, request);
        guard.countCommand(request.caller.user);
        next();
      });
      signedIn.addHook('preValidation', ({ caller, bodyBytes }, _, next) => {
        guard.countBytes(caller.user, bodyBytes);
        next();
      });
      // Any read may give a page. An event stream asks the budget itself, for each page that it catches up by.
      signedIn.addHook('preHandler', ({ method, caller, routeOptions: { url } }, reply, next) => {
        if ((method !== 'GET' && method !== 'HEAD') || url === EVENTS_PATH) next();
        else
          httpBudget
            .reserve(reply, caller.user, url === BOOT_PATH ? 'boot' : 'page')
            .then(next.bind(undefined, undefined), next);
      });
      for (const routes of SIGNED_IN_ROUTES) routes(signedIn, context);
      done();
    });
  }
}
