import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Caller, isRefusal, newToken, type SignIn } from '../../core/index.js';
import { browserOf, IDENTITY_COOKIE, type Site } from '../admission/index.js';
import type { AdapterContext } from '../contract/index.js';
import { Notes } from './notes.js';
import { accountTurnawayFor, type Pages, Turnaway } from './pages.js';
import type { Checks, Provider, RequestOptions, Vouched } from './provider.js';

const STATE = /^[0-9a-f]{32}$/;
const MAX_RETURN_LENGTH = 1000;

interface Departure extends Checks, RequestOptions {
  readonly returnTo: string;
  /** The sign-in whose account is to be linked. */
  readonly linking?: string;
}

type Newcomer = Vouched & Pick<Departure, 'state' | 'returnTo'>;

/** The steps of single sign-on: to the provider, back from it, and for a newcomer perhaps a name. */
export class Flow {
  readonly #departures: Notes<Departure>;
  readonly #newcomers: Notes<Newcomer>;
  /** Marks a browser whose account was refused. The provider would otherwise vouch for the same one without asking. */
  readonly #refusals: Notes<true>;

  constructor(
    private readonly context: AdapterContext,
    private readonly provider: Provider,
    private readonly pages: Pages,
  ) {
    this.#departures = new Notes(context, 'oidc-');
    this.#newcomers = new Notes(context, 'newcomer');
    this.#refusals = new Notes(context, 'refused');
  }

  /** Someone who is signed in links their account, which only a page of ours may ask for. */
  async begin(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const { site } = this.context;
    const returnTo = ownPath(site, queryOf(request).get('return_to') ?? `${site.basePath}/`);
    const caller = this.#callerOf(request);
    if (caller && request.headers['sec-fetch-site']?.endsWith('-site')) return reply.redirect(returnTo, 303);
    const choosesAccount =
      queryOf(request).get('prompt') === 'select_account' || (await this.#refusals.read(request)) === true;
    return this.#depart(reply, { returnTo, linking: caller?.credential, choosesAccount });
  }

  async #depart(reply: FastifyReply, purpose: Omit<Departure, keyof Checks>): Promise<FastifyReply> {
    const departure = {
      ...purpose,
      ...{ state: newToken(16), nonce: newToken(16), verifier: newToken() },
      callback: `${this.context.site.addressFor(reply.request.raw)}/auth/oidc/callback`,
    };
    const address = await this.provider.addressFor(departure);
    await this.#departures.keep(reply, departure, departure.state);
    return reply.redirect(address, 303);
  }

  async comeBack(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const query = queryOf(request);
    const state = query.get('state') ?? '';
    const departure = STATE.test(state) ? await this.#departures.read(request, state) : undefined;
    if (!departure) throw outOfDate();
    this.#departures.forget(reply, state);
    if (query.get('error') === 'invalid_scope' && !departure.omitsClaimScope && (await this.provider.claimScope()))
      return this.#depart(reply, { ...departure, omitsClaimScope: true });
    try {
      return await this.#arrive(request, reply, departure);
    } catch (error) {
      const turnaway = accountTurnawayFor(error);
      if (!turnaway) throw error;
      await this.#refusals.keep(reply, true);
      return this.pages.turnAway(reply, turnaway, departure.returnTo);
    }
  }

  async #arrive(request: FastifyRequest, reply: FastifyReply, departure: Departure): Promise<FastifyReply> {
    const { core } = this.context;
    const { state, returnTo, linking } = departure;
    const vouched = await this.provider.verify(departure, `?${queryOf(request).toString()}`);
    if (departure.choosesAccount) this.#refusals.forget(reply);
    if (linking === undefined) return this.#signIn(reply, { ...vouched, state, returnTo });

    const caller = this.#callerOf(request);
    if (caller?.credential !== linking) throw outOfDate();
    await core.singleSignOn.link({ identity: vouched.identity, once: state }, caller);
    return reply.redirect(returnTo, 303);
  }

  async chooseName(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const newcomer = await this.#newcomers.read(request);
    if (!newcomer) throw outOfDate();
    const name = request.body instanceof URLSearchParams ? request.body.get('name')?.trim() : undefined;
    return this.#signIn(reply, { ...newcomer, name: name ?? '' }, { hasAsked: true });
  }

  async #signIn(reply: FastifyReply, newcomer: Newcomer, { hasAsked = false } = {}): Promise<FastifyReply> {
    const { core, site } = this.context;
    const { identity, state, name, returnTo } = newcomer;
    try {
      const signIn = await core.singleSignOn.signIn(
        { identity, once: state, label: browserOf(reply.request.raw) },
        newcomer,
      );
      if (hasAsked) this.#newcomers.forget(reply);
      return await letIn(site, reply, signIn, returnTo);
    } catch (error) {
      if (!isRefusal(error, 'name-taken', 'bad-name')) throw error;
      if (!hasAsked) await this.#newcomers.keep(reply, newcomer);
      return this.pages.askName(reply, name, error.message);
    }
  }

  /** A banned person's cookie must not keep the next one at that browser out. */
  #callerOf({ cookies }: FastifyRequest): Caller | undefined {
    try {
      return this.context.core.credentials.identify(cookies[IDENTITY_COOKIE] ?? '', ['login']);
    } catch (error) {
      if (isRefusal(error, 'banned')) return undefined;
      throw error;
    }
  }
}

export function letIn(site: Site, reply: FastifyReply, { token }: SignIn, path: string): FastifyReply {
  return reply.setCookie(IDENTITY_COOKIE, token, site.cookieFor(reply.request.raw)).redirect(path, 303);
}

function queryOf({ url }: FastifyRequest): URLSearchParams {
  return new URLSearchParams(url.replace(/^[^?]*/, ''));
}

/** As a browser would read it. */
function ownPath({ basePath }: Site, wanted: string): string {
  const here = 'https://trivium.invalid';
  const url = wanted.startsWith('/') && URL.canParse(wanted, here) ? new URL(wanted, here) : undefined;
  const path = url?.origin === here && `${url.pathname}/`.startsWith(`${basePath}/`) ? url.pathname + url.search : '//';
  if (path.startsWith('//') || path.length > MAX_RETURN_LENGTH) {
    throw new Turnaway(400, 'The link that you followed would lead on to another site', 'Sign in from Trivium itself.');
  }
  return path;
}

function outOfDate(): Turnaway {
  const why = 'This sign-in was not started in this browser, has been used, or took over ten minutes';
  return new Turnaway(400, why, 'Start again, with cookies allowed.');
}
