import * as oidc from 'openid-client';
import { CLIENT_REFUSALS } from './client-secret.js';
import { IssuerMismatch } from './discovery.js';
import { AccountTurnaway, Turnaway } from './pages.js';

// What a failure in talking to the provider means: a page for the person, and a cause for the log.

const ASK_OPERATOR = 'Ask whoever runs this server. Its log has the details.';
const UNTRUSTED = "The provider's answer could not be trusted";
const CERTIFICATE_FAULT = /CERT|UNABLE_TO_VERIFY/;

export interface Cause {
  readonly cause: string;
  readonly code?: string;
  readonly status?: number;
  readonly configured?: string;
  readonly discovered?: string;
  readonly providerAheadSeconds?: number;
  readonly hint?: string;
}

/** Only the library's own words and codes: its errors also carry tokens, and whatever the other side said. */
export function causeOf(error: unknown): Cause {
  const messages = chainOf(error).flatMap((each) => (each instanceof SyntaxError ? [] : [each.message]));
  const { error: code, status, cause } = error as { error?: unknown; status?: number; cause?: unknown };
  return {
    cause: messages.join(': '),
    code: typeof code === 'string' ? /^[a-z_]{1,40}$/.exec(code)?.[0] : undefined,
    status: cause instanceof Response ? cause.status : status,
    providerAheadSeconds: clockDifferenceIn(error),
    ...(error instanceof IssuerMismatch && { configured: error.configured, discovered: error.discovered }),
    ...(isAboutCertificate(error) && { hint: 'If its authority is private, name that in NODE_EXTRA_CA_CERTS' }),
    ...(refusesClient(error) && { hint: 'Check --oidc-client-id and --oidc-client-secret' }),
    ...(code === 'invalid_scope' && { hint: 'Set --oidc-scopes to those that this client may ask for' }),
  };
}

/** For a provider whose configuration or answer did not come. */
export function unreachable(error: unknown): Turnaway {
  if (error instanceof IssuerMismatch)
    return new Turnaway(502, 'The provider is not the issuer that this server was told of', ASK_OPERATOR);
  if (isAboutCertificate(error))
    return new Turnaway(502, "This server does not trust the provider's certificate", ASK_OPERATOR);
  return new Turnaway(
    502,
    'The provider cannot be reached',
    'Try again in a moment. Whoever runs this server can also give you a link that signs you in.',
  );
}

/** For a callback that did not lead to a valid ID token. */
export function turnawayFor(error: unknown): Turnaway {
  const { code, status = 0, providerAheadSeconds: ahead } = causeOf(error);
  if (code === 'access_denied') {
    const why = 'The sign-in was cancelled, or the provider refused it';
    return new AccountTurnaway(403, why, 'Try again, or ask whoever runs this server.');
  }
  if (code === 'invalid_scope')
    return new Turnaway(502, 'The provider refused a scope that this server asks for', ASK_OPERATOR);
  if (refusesClient(error))
    return new Turnaway(502, "The provider does not accept this server's client id and secret", ASK_OPERATOR);
  if (ahead !== undefined) {
    const how = `${Math.abs(ahead)} seconds ${ahead > 0 ? 'ahead of' : 'behind'}`;
    const why = `${UNTRUSTED}: its clock seems to be ${how} this server's`;
    return new Turnaway(400, why, 'Ask whoever runs this server to set both clocks right.');
  }
  const isDown =
    error instanceof TypeError ||
    status >= 500 ||
    code === 'temporarily_unavailable' ||
    (error instanceof oidc.ClientError && /TIMEOUT|NOT_CONFORM/.test(error.code ?? ''));
  if (isDown) return unreachable(error);
  return new Turnaway(400, UNTRUSTED, "Sign in again. If it keeps happening, the server's log has the cause.");
}

function chainOf(error: unknown): Error[] {
  return error instanceof Error ? [error, ...chainOf(error.cause)] : [];
}

function isAboutCertificate(error: unknown): boolean {
  return chainOf(error).some((each) => CERTIFICATE_FAULT.test(String((each as NodeJS.ErrnoException).code)));
}

function refusesClient(error: unknown): boolean {
  const { error: code, status } = error as { error?: unknown; status?: number };
  return CLIENT_REFUSALS.includes(code) || (status === 401 && code === undefined);
}

/** If a token was refused for its dates, how far ahead of ours the clock that dated it is. */
function clockDifferenceIn(error: unknown): number | undefined {
  if (!(error instanceof oidc.ClientError) || error.code !== 'OAUTH_JWT_TIMESTAMP_CHECK_FAILED') return undefined;
  const { now, claims, tolerance } = (chainOf(error).at(-1)?.cause ?? {}) as {
    now?: number;
    tolerance?: number;
    claims?: { iat?: unknown; nbf?: unknown };
  };
  const difference = [claims?.iat, claims?.nbf].map((time) => Math.round(Number(time) - Number(now)));
  return difference.find((seconds) => Math.abs(seconds) > Number(tolerance));
}
