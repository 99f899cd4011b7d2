import { fastifyCookie } from '@fastify/cookie';
import type { FastifyError, FastifyInstance, FastifyRequest } from 'fastify';
import { Refusal, type RefusalCode } from '../../core/index.js';
import { browserOf, HTTP_STATUS, refusalFor, retryAfter } from '../admission/index.js';
import type { Adapter, AdapterContext } from '../contract/index.js';
import { Flow, letIn } from './flow.js';
import { accountTurnawayFor, Pages, STYLE, Turnaway } from './pages.js';
import type { Provider } from './provider.js';

const REMEDIES: Partial<Record<RefusalCode, string>> = {
  'rate-limited': 'Wait a moment, and try again.',
  unavailable: 'Wait a moment, and try again.',
};

/** The ways in that a browser walks through, under `/auth`: single sign-on, and the operator's links. */
export class SignOnAdapter implements Adapter {
  readonly protocol = 'sign-on';
  readonly #pages: Pages;

  constructor(
    private readonly context: AdapterContext,
    private readonly provider: Provider | undefined,
    private readonly takesPasswords: boolean,
  ) {
    this.#pages = new Pages(context.site.basePath);
  }

  async mount(server: FastifyInstance): Promise<void> {
    await server.register((routes) => this.#routes(routes), { prefix: '/auth' });
  }

  /** Only now, so that a start that fails does not turn passwords on for the other gateways. */
  async listening(): Promise<void> {
    const { core, log } = this.context;
    if (this.takesPasswords && core.directory.server.passwordsOff)
      log.warn('Passwords were off, and are now on again for every gateway');
    await core.singleSignOn.setPolicy(this.provider?.issuer, this.takesPasswords);
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  async #routes(routes: FastifyInstance): Promise<void> {
    const { context } = this;
    const { core, guard, site } = context;
    await routes.register(fastifyCookie);
    routes.removeAllContentTypeParsers();
    routes.addContentTypeParser('*', { parseAs: 'string' }, (_: FastifyRequest, body: string) =>
      Promise.resolve(new URLSearchParams(body)),
    );
    routes.setErrorHandler((error, _, reply) => {
      if (error instanceof Refusal) reply.headers(retryAfter(error));
      return this.#pages.turnAway(reply, this.#turnawayFor(error));
    });
    routes.addHook('onRequest', async ({ raw, method }, reply) => {
      reply.header('cache-control', 'no-store');
      guard.countStranger(site.addressOf(raw));
      if (method === 'POST' && site.isForeign(raw))
        throw new Turnaway(403, 'The request came from another site', 'Behind a proxy, the server needs --public-url.');
      await core.sync();
    });

    routes.get('/style.css', (_, reply) => reply.type('text/css; charset=utf-8').send(STYLE));
    routes.get('/link/:ticket', (_, reply) => this.#pages.confirm(reply));
    routes.post<{ Params: { ticket: string } }>('/link/:ticket', async ({ raw, params }, reply) =>
      letIn(site, reply, await core.tickets.redeem(params.ticket, browserOf(raw)), `${site.basePath}/`),
    );

    const known = this.provider && new Flow(context, this.provider, this.#pages);
    const flow = (): Flow => {
      if (!known) throw new Turnaway(404, 'This server has no single sign-on', 'Sign in with your password.');
      if (!core.accounts.isSetUp)
        throw new Turnaway(409, 'This server is not set up yet', 'Make its first admin, and then try again.');
      return known;
    };
    routes.get('/oidc', (request, reply) => flow().begin(request, reply));
    routes.get('/oidc/callback', { exposeHeadRoute: false }, (request, reply) => flow().comeBack(request, reply));
    routes.post('/oidc/name', (request, reply) => flow().chooseName(request, reply));
  }

  #turnawayFor(error: unknown): Turnaway {
    const known = error instanceof Turnaway ? error : accountTurnawayFor(error);
    if (known) return known;
    const { statusCode = 500 } = error as Partial<FastifyError>;
    if (statusCode < 500) return new Turnaway(statusCode, 'The request could not be read', 'Start again.');
    const { code, message } = refusalFor(error, this.context.log);
    return new Turnaway(HTTP_STATUS[code], message, REMEDIES[code] ?? 'Start again.');
  }
}
