import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { type Caller, Refusal, type SignIn } from '../../core/index.js';
import {
  type AdapterContext,
  bearerToken,
  COOKIE_MAX_AGE_SECONDS,
  IDENTITY_COOKIE,
  type Site,
} from '../delivery/index.js';
import { renderUser } from './render.js';
import type { User } from './shapes.js';

const COOKIE_OPTIONS = { path: '/', httpOnly: true, sameSite: 'lax' } as const;

/** Who is asking: a bot by its token, or anyone by the cookie. */
export function identify({ core, guard, site }: AdapterContext, request: FastifyRequest): Caller {
  const bearer = bearerToken(request.raw);
  const token = bearer ?? request.cookies[IDENTITY_COOKIE];
  if (token === undefined) throw new Refusal('signed-out', 'Sign in first');
  const caller = core.credentials.identify(token, [bearer === undefined ? 'login' : 'bot']);
  if (caller) return caller;
  guard.countFailure(site.addressOf(request.raw));
  throw new Refusal('signed-out', 'The token is wrong or has ended; sign in again');
}

/** A browser sends the cookie for any page that asks, so a change has to come from a page of ours. */
export function refuseForeignChange(site: Site, request: FastifyRequest): void {
  const usesCookie = request.cookies[IDENTITY_COOKIE] !== undefined && bearerToken(request.raw) === undefined;
  if (usesCookie && request.method !== 'GET' && request.method !== 'HEAD' && site.isForeign(request.raw)) {
    throw new Refusal('forbidden', "The request's Origin is not this server; behind a proxy, set --public-url");
  }
}

/** Sets the cookie, and gives the response's body. */
export function welcome(site: Site, reply: FastifyReply, { token, user }: SignIn): z.infer<typeof User> {
  const secure = site.isSecure(reply.request.raw);
  reply.setCookie(IDENTITY_COOKIE, token, { ...COOKIE_OPTIONS, secure, maxAge: COOKIE_MAX_AGE_SECONDS });
  return renderUser(user);
}

export function forget(reply: FastifyReply): void {
  reply.clearCookie(IDENTITY_COOKIE, COOKIE_OPTIONS);
}
