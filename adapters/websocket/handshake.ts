import type { IncomingMessage } from 'node:http';
import { fastifyCookie } from '@fastify/cookie';
import { type Caller, newToken, Refusal } from '../../core/index.js';
import { botToken, IDENTITY_COOKIE, type Site, TOKEN } from '../admission/index.js';
import type { AdapterContext } from '../contract/index.js';

const GUEST_COOKIE = 'guest';

/** The credentials that came with the request to open a WebSocket. */
export interface Handshake {
  /** With a bot's token, every way to authenticate signs in as that bot. */
  readonly bot?: Caller;
  readonly identity?: string;
  readonly guest?: string;
  /** What the response sets the guest cookie to. It becomes a credential only if `auth-cookie` uses it. */
  readonly newGuest?: string;
}

/** Refuses a wrong bot token. */
export function readHandshake(
  { core, guard, site }: AdapterContext,
  request: IncomingMessage,
  query: string,
): Handshake {
  const { [IDENTITY_COOKIE]: identity, [GUEST_COOKIE]: guest } = fastifyCookie.parse(request.headers.cookie ?? '');
  const inUrl = new URLSearchParams(query).get('token');
  const token = botToken(request, (inUrl ?? identity ?? guest) !== undefined) ?? inUrl;
  if (token !== null) {
    const bot = core.credentials.identify(token, ['bot']);
    if (bot) return { bot };
    guard.countFailure(site.addressOf(request));
    throw new Refusal('signed-out', 'The bot token is wrong or has been revoked');
  }
  if (site.isForeign(request)) return {};
  // A session id opens a visit too, but is short enough to guess, so it is taken only where guesses are counted.
  const isKnown = guest !== undefined && TOKEN.test(guest) && core.credentials.exists(guest);
  return isKnown ? { identity, guest } : { identity, newGuest: newToken() };
}

export function guestCookieHeader(site: Site, request: IncomingMessage, token: string): string {
  return `Set-Cookie: ${fastifyCookie.serialize(GUEST_COOKIE, token, site.cookieFor(request))}`;
}
