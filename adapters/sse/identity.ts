import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { type Caller, Refusal, type SignIn } from '../../core/index.js';
import { botToken, IDENTITY_COOKIE, type Site } from '../admission/index.js';
import type { AdapterContext } from '../contract/index.js';
import { SignedOut } from './errors.js';
import { renderUser } from './render.js';
import type { User } from './shapes.js';

function bearerOf({ raw, cookies }: FastifyRequest): string | undefined {
  return botToken(raw, cookies[IDENTITY_COOKIE] !== undefined);
}

/** Who is asking: a bot by its token, or anyone by the cookie. */
export function identify({ core, guard, site }: AdapterContext, request: FastifyRequest): Caller {
  const bearer = bearerOf(request);
  const token = bearer ?? request.cookies[IDENTITY_COOKIE];
  if (token === undefined) {
    guard.countStranger(site.addressOf(request.raw));
    throw new Refusal('signed-out', 'Sign in first');
  }
  const caller = core.credentials.identify(token, [bearer === undefined ? 'login' : 'bot']);
  if (caller) return caller;
  guard.countFailure(site.addressOf(request.raw));
  throw new SignedOut(core.credentials.signOutReason(token) ?? 'expired');
}

/** A browser sends the cookie for any page that asks, so a change has to come from a page of ours. */
export function refuseForeignChange(site: Site, request: FastifyRequest): void {
  const usesCookie = request.cookies[IDENTITY_COOKIE] !== undefined && bearerOf(request) === undefined;
  if (usesCookie && request.method !== 'GET' && request.method !== 'HEAD' && site.isForeign(request.raw)) {
    throw new Refusal('forbidden', "The request's Origin is not this server; behind a proxy, set --public-url");
  }
}

/** Sets the cookie, and gives the response's body. */
export function welcome(site: Site, reply: FastifyReply, { token, user }: SignIn): z.infer<typeof User> {
  reply.setCookie(IDENTITY_COOKIE, token, site.cookieFor(reply.request.raw));
  return renderUser(user);
}

export function forget(site: Site, reply: FastifyReply): void {
  reply.clearCookie(IDENTITY_COOKIE, site.cookieFor(reply.request.raw));
}
